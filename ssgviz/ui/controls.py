"""Widgets that show and change the workspace."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.examples import GALLERY, example_of
from ssgviz.model.errors import InputError
from ssgviz.model.instance import with_budget
from ssgviz.model.numbers import number_text
from ssgviz.model.problems import PROBLEMS
from ssgviz.storage.choices import EPSILON_RANGE, MOST_K, MOST_SECONDS
from ssgviz.ui.opening import open_example
from ssgviz.ui.session import session, workspace

_LARGEST_STEPPED = 10**9


def bound(key: str, value: object, apply: Callable[[Any], object]) -> dict[str, Any]:
    """Arguments for a widget that shows `value` and hands each change to `apply`, which may refuse it."""

    def changed() -> None:
        try:
            apply(st.session_state[key])
            session().complaint = None
        except InputError as error:
            session().complaint = str(error)

    st.session_state[key] = value
    return {"key": key, "on_change": changed}


def choice(name: str) -> dict[str, Any]:
    """Arguments for a widget that is bound to one of the workspace's choices."""
    return bound(name, getattr(workspace().choices, name), lambda value: workspace().choose(**{name: value}))


def select(label: str, names: Mapping[Any, str], **arguments: Any) -> Any:
    return st.selectbox(label, list(names), format_func=names.__getitem__, **arguments)


def example_control() -> None:
    example, title = example_of(workspace().instance), workspace().instance.title
    names = {"": title[:60] or "My graph"} if example is None else {}
    names |= {
        each.id: each.instance.title + " (example)" * (each.instance.title == title and not example)
        for each in GALLERY.values()
    }
    select(
        "Example",
        names,
        width=250,
        **bound("example", example.id if example else "", lambda name: open_example(name) if name else None),
    )


def problem_control() -> None:
    explained = "\n".join(f"- **{problem.name}**: {problem.summary}." for problem in PROBLEMS.values())
    names = {problem.id: problem.name for problem in PROBLEMS.values()}
    select(
        "Problem", names, help=f'An arc u → v reads "u needs v".\n{explained}', width=158, **choice("problem")
    )


def algorithm_control() -> None:
    explained = "\n".join(f"- **{algorithm.name}**. {algorithm.summary}" for algorithm in ALGORITHMS.values())
    names = {algorithm.id: algorithm.name for algorithm in ALGORITHMS.values()}
    select("Algorithm", names, help=explained, width=158, **choice("algorithm"))


def parameter_control(parameter: str | None) -> None:
    """The algorithm's own parameter or, if it has none, the time limit."""
    if parameter == "k":
        st.number_input("Seed size k", 0, MOST_K, width=125, **choice("k"))
    elif parameter == "epsilon":
        st.number_input("Accuracy ε", *EPSILON_RANGE, step=0.05, format="%g", width=125, **choice("epsilon"))
    else:
        st.number_input(
            "Time limit (s)", 1.0, MOST_SECONDS, step=5.0, format="%g", width=125, **choice("time_limit")
        )


def budget_control(slot: str = "instance") -> None:
    instance = workspace().graphs[slot]
    budget = instance.budget or 0

    def apply(value: object) -> None:
        workspace().edit(slot, with_budget(workspace().graphs[slot], value))

    if (
        all(isinstance(amount, int) for amount in (budget, *instance.weights.values()))
        and budget < _LARGEST_STEPPED
    ):
        st.number_input("Budget B", min_value=0, width=125, **bound("budget", budget, apply))
    else:
        st.text_input("Budget B", width=125, **bound("budget-text", number_text(budget), apply))


def instance_controls() -> None:
    example_control()
    problem_control()
    budget_control()
