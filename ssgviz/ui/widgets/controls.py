"""Widgets that show and change the workspace."""

import secrets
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
from ssgviz.ui.session import session, workspace
from ssgviz.ui.widgets.opening import open_example

_LARGEST_STEPPED = 10**6  # longer numbers do not fit beside the step buttons


def bound(
    name: str, value: object, apply: Callable[[Any], object], keep_refused: bool = False
) -> dict[str, Any]:
    """Arguments for a widget that shows `value` and hands each change to `apply`, which may refuse it.

    When `value` changes other than through the widget, the widget gets a new key. With the old key, a
    browser that had not yet seen the change would send the old value back, as if the user had chosen it.
    """
    shown = session().widgets
    key, last = shown.get(name, ("", None))
    if last != value or key not in st.session_state:
        key = f"{name}-{secrets.token_hex(4)}"
        st.session_state[key] = value
    shown[name] = key, value

    def changed() -> None:
        if shown[name][0] != key or (entered := st.session_state[key]) == shown[name][1]:
            return
        try:
            apply(entered)
        except InputError as error:
            session().complaint = str(error)
            shown[name] = key, value if keep_refused else entered
        else:
            session().complaint = None
            shown[name] = key, entered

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
