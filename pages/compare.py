"""Compare algorithms, accuracies and budgets."""

import streamlit as st

from ssgviz.ui.shell import enter_shell
from ssgviz.ui.views.compare import accuracy_view, algorithms_view, sweep_view
from ssgviz.ui.views.experiments import family_view, worst_case_view

enter_shell(__file__)
VIEWS = {
    "Algorithms": algorithms_view,
    "Ratio against k and ε": accuracy_view,
    "Budget sweep": sweep_view,
    "Random family": family_view,
    "Worst case": worst_case_view,
}
view = st.segmented_control(
    "Comparison", list(VIEWS), default="Algorithms", required=True, label_visibility="collapsed"
)
VIEWS[view]()
