"""The controls that several pages share."""

import re
from collections.abc import Callable, Mapping, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.examples import GALLERY, example_of
from ssgviz.model.instance import with_budget
from ssgviz.model.numbers import Number, number_text, to_number
from ssgviz.model.problems import PROBLEMS, Problem
from ssgviz.storage.choices import EPSILON_RANGE, MOST_K, MOST_SECONDS
from ssgviz.ui.session import workspace
from ssgviz.ui.widgets import binding
from ssgviz.ui.widgets.binding import Binding, choice, number, text
from ssgviz.ui.widgets.opening import open_example

_LARGEST_STEPPED = 10**6  # longer numbers do not fit beside the step buttons
_DECIMAL_COMMA = re.compile(r"(?![1-9]\d{0,2},\d{3}$)\d*,\d+")  # but 1,234 could be either


def bar() -> DeltaGenerator:
    """The row of controls at the top of a page. page.css packs it on a phone."""
    return st.container(horizontal=True, vertical_alignment="bottom", key="controls")


def example_select(label: str, examples: Mapping[str, str], own_title: str, current: Binding) -> None:
    """The examples, after the user's own graph if that is what is open, which is the value ""."""
    names = dict(examples)
    if not current.value:
        own = " ".join(own_title.split())[:60]
        names = {"": own} | {key: title + " (example)" * (title == own) for key, title in names.items()}
    binding.select(label, names, current, width=250)


def example_control() -> None:
    instance = workspace().instance
    example = example_of(instance)
    example_select(
        "Example",
        {each.id: each.instance.title for each in GALLERY.values()},
        instance.title.strip() or "My graph",
        Binding("example", example.id if example else "", lambda name: open_example(name) if name else None),
    )


def problem_select(problems: Sequence[Problem], current: Binding) -> str:
    """A choice of problem whose menu spells each one out."""
    explained = "\n".join(f"- **{problem.name}**: {problem.summary}." for problem in problems)
    hint = f"SSG is short for subset sum with digraph constraints, and W is for weak.\n{explained}"
    # Streamlit's options are plain text, which the closed box would have to fit as well.
    notes = (
        f'[aria-label="Problem"] > [data-key="{i}"] {{ --note: "{p.gist}" }}' for i, p in enumerate(problems)
    )
    st.html(f"<style>{' '.join(notes)}</style>")
    names = {problem.id: problem.name for problem in problems}
    return str(binding.select("Problem", names, current, help=hint, width=158))


def problem_control() -> None:
    problem_select(list(PROBLEMS.values()), choice("problem"))


def algorithm_control() -> None:
    explained = "\n".join(f"- **{algorithm.name}**. {algorithm.summary}" for algorithm in ALGORITHMS.values())
    names = {algorithm.id: algorithm.name for algorithm in ALGORITHMS.values()}
    binding.select("Algorithm", names, choice("algorithm"), help=explained, width=158)


def parameter_control(parameter: str | None) -> None:
    """The algorithm's own parameter or, if it has none, the time limit."""
    if parameter == "k":
        number("Seed size k", choice("k"), 0, MOST_K, width=125)
    elif parameter == "epsilon":
        number("Accuracy ε", choice("epsilon"), *EPSILON_RANGE, step=0.05, format="%g", width=125)
    else:
        number("Time limit (s)", choice("time_limit"), 1.0, MOST_SECONDS, step=5.0, format="%g", width=125)


def typed_amount(entered: object, what: str) -> Number:
    """A number as the user typed it, with a decimal point or a decimal comma."""
    typed = str(entered).strip()
    return to_number(typed.replace(",", ".") if _DECIMAL_COMMA.fullmatch(typed) else typed, what)


def amount_control(
    label: str, name: str, amount: Number, apply: Callable[[Number], object], *, whole: bool
) -> None:
    """An exact amount: with step buttons where only `whole` numbers matter, and otherwise as text."""

    def read(entered: object) -> None:
        apply(typed_amount(entered, label))

    if whole and isinstance(amount, int) and amount < _LARGEST_STEPPED:
        number(label, Binding(name, amount, read), 0, width=125)
    else:
        shown = number_text(amount)
        text(label, Binding(f"{name}-text", shown, read), width=max(125, 30 + 8 * len(shown)))


def budget_control(slot: str = "instance") -> None:
    space = workspace()
    amount_control(
        "Budget B",
        "budget",
        space.graphs[slot].budget or 0,
        lambda budget: space.edit(slot, with_budget(space.graphs[slot], budget)),
        whole=all(isinstance(weight, int) for weight in space.graphs[slot].weights.values()),
    )


def instance_controls() -> None:
    example_control()
    problem_control()
    budget_control()
