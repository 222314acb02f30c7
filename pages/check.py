"""Debug a solution."""

from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.check import check_files, debugger_view
from ssgviz.ui.widgets import controls
from ssgviz.ui.widgets.checked_set import set_field
from ssgviz.ui.widgets.downloads import download_menu
from ssgviz.ui.widgets.opening import open_file_button

enter_shell(__file__)
with controls.bar():
    controls.instance_controls()
    set_field()
    open_file_button()
    download_menu(check_files())
debugger_view()
