"""Compare algorithms, accuracies and budgets."""

from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.compare import accuracy_view, algorithms_view, sweep_view
from ssgviz.ui.views.experiments import family_view, worst_case_view
from ssgviz.ui.widgets.binding import segments, setting

enter_shell(__file__)
VIEWS = {
    "Algorithms": algorithms_view,
    "Ratio against k and ε": accuracy_view,
    "Budget sweep": sweep_view,
    "Random family": family_view,
    "Worst case": worst_case_view,
}
view = segments(
    "Comparison", {name: name for name in VIEWS}, setting("comparison", None), label_visibility="collapsed"
)
VIEWS[view]()
