"""Debug a solution."""

from ssgviz.ui.session import workspace
from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.check import debugger_view, set_field
from ssgviz.ui.widgets import controls
from ssgviz.ui.widgets.downloads import download_menu, instance_files
from ssgviz.ui.widgets.opening import open_file_button

enter_shell(__file__)
with controls.bar():
    controls.instance_controls()
    set_field()
    open_file_button()
    download_menu(instance_files(workspace().instance))
debugger_view()
