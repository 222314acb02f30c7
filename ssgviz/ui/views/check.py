"""The solution debugger."""

from collections.abc import Set

import streamlit as st

from ssgviz.debugger.forcing import Best
from ssgviz.debugger.pasting.paste import readings_of
from ssgviz.debugger.repairs import REPAIRS
from ssgviz.debugger.report import cost_text, difference_text, distance_text, picture
from ssgviz.debugger.starter import FILE_NAME, starter_text
from ssgviz.formats.writers import solution_csv
from ssgviz.model.checker import Fault, faults
from ssgviz.model.errors import InputError
from ssgviz.model.graph import Graph
from ssgviz.model.instance import indices_of
from ssgviz.model.limits import drawable
from ssgviz.model.problems import MAXIMAL_SSG, MAXIMAL_SSGW, PROBLEMS, Problem
from ssgviz.trace.packed import pack
from ssgviz.ui.browser.persistence import share_link
from ssgviz.ui.browser.stage import below, stage
from ssgviz.ui.session import current_graph, session, workspace
from ssgviz.ui.views.large import large_view
from ssgviz.ui.widgets import jobs
from ssgviz.ui.widgets.binding import Binding, choice, segments, select, setting, text
from ssgviz.ui.widgets.checked_set import choose_set, how_it_was_read, undo
from ssgviz.ui.widgets.downloads import File, csv_file, download_button, instance_files
from ssgviz.ui.widgets.text import plain
from ssgviz.work import tasks

_Others = dict[str, tuple[str, Set[int]]]  # the sets to compare with: by key, a name and the set

_MOST_LISTED = 30
_BRIEFLY = {
    "arc": "lacks what it forces",
    "forced": "lacks what it forces",
    "budget": "over budget",
    "not-maximal": "not maximal",
}


def check_files() -> list[File]:
    instance, checked = workspace().instance, workspace().choices.checked
    return [csv_file("Set S", "solution", lambda: solution_csv(instance, checked)), *instance_files(instance)]


def debugger_view() -> None:
    instance, choices = workspace().instance, workspace().choices
    graph, problem = current_graph(), PROBLEMS[choices.problem]
    chosen, drawn = indices_of(instance, choices.checked), drawable(graph.n, len(graph.arcs))
    drawing, side = st.columns([3, 2])
    with side.container(key="findings", gap="xsmall"):
        found = {each: faults(graph, each, chosen) for each in PROBLEMS.values()}
        _verdicts(problem, found)
        _repairs(graph, problem, chosen, found[MAXIMAL_SSGW if problem.weak else MAXIMAL_SSG])
        others = _optimum(graph, problem, chosen)
        subject = _why_not(graph, problem, chosen, others)
        name, other = _comparison(graph, chosen, others, drawn)
        _own_solver(problem)
    with drawing:
        if not drawn:
            large_view(set(choices.checked))
            return
        stage(
            "stage-check",
            pack(picture(graph, problem, chosen, other, subject, name)),
            f"w(S) = {graph.text(graph.weight(chosen))}",
            "Click a vertex to add or drop it.",
            height=below(8.4),
            link=share_link("check", "instance", ("problem", "checked", "compared", "asked")),
            on_pick=choose_set,
        )


def _comparison(graph: Graph, chosen: Set[int], others: _Others, drawn: bool) -> tuple[str, Set[int] | None]:
    """The set that the user wants beside S, with its name."""
    if not others:
        return "", None
    offers = {key: name for key, (name, _) in others.items()}
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        if (key := segments("Compare S with", offers, _optional("compared"), required=False)) is None:
            return "", None
        name, other = others[key]
        st.button("Make that set S", disabled=other == chosen, on_click=choose_set, args=(other,))
    if not drawn:
        st.markdown(plain(difference_text(graph, chosen, other, name)))
    return name, other


def _optional(name: str) -> Binding:
    """A choice that is "" when the control has nothing selected."""
    stored = choice(name)
    return Binding(name, stored.value or None, lambda value: stored.apply(value or ""))


def _own_solver(problem: Problem) -> None:
    with st.popover("Debug your own solver", icon=":material/bug_report:", type="tertiary"):
        st.markdown(
            "`ssgviz hunt` finds the smallest graph on which your program fails, and `ssgviz watch` plays a "
            "Python function on the graph, line by line. Both run on your own machine, in a terminal."
        )
        download_button(File("Starter file", FILE_NAME, "text/x-python", lambda: starter_text(problem)))
        hunt = f"--problem {problem.id}"
        st.code(f"ssgviz hunt {FILE_NAME} {hunt}", language=None, wrap_lines=True)
        st.markdown(
            "In any other language, read `n m B`, then the n weights, then m arcs `u v`, and print the "
            "chosen vertices. They are numbered from 1."
        )
        st.code(f'ssgviz hunt --command "./a.out" {hunt}', language=None, wrap_lines=True)


def _verdicts(problem: Problem, found: dict[Problem, list[Fault]]) -> None:
    badges = []
    for each, broken in found.items():
        reasons = ", ".join(dict.fromkeys(_BRIEFLY[fault.kind] for fault in broken))
        badges.append(
            f":red-badge[✗ {each.name}: {reasons}]" if broken else f":green-badge[✓ {each.name}: feasible]"
        )
    st.container(key="verdicts").markdown(f"{badges[0]} {badges[1]}  \n{badges[2]} {badges[3]}")
    with st.container(key="violations", height=150, gap="xsmall"):
        if reading := how_it_was_read():
            st.caption(plain(reading))
        _list_faults(problem, found[problem])


def _list_faults(problem: Problem, broken: list[Fault]) -> None:
    if not broken:
        st.markdown(f"S breaks no constraint of {problem.name}.")
        return
    # The budget comes last in the list, and must not be cut off with it.
    ordered = sorted(broken, key=lambda fault: fault.kind != "budget")
    lines = [f"- {plain(fault.message)}" for fault in ordered[:_MOST_LISTED]]
    st.markdown(
        "\n".join(lines + [f"- and {len(broken) - _MOST_LISTED:,} more"] * (len(broken) > _MOST_LISTED))
    )


def _repairs(graph: Graph, problem: Problem, chosen: Set[int], broken: list[Fault]) -> None:
    kinds = {fault.kind for fault in broken}
    offers = (
        ("close", "Add what S forces", "Add vertices until no arc's rule is broken", {"arc", "forced"}),
        ("trim", "Trim to budget", "Drop as little weight as possible", {"budget"}),
        ("extend", "Extend to maximal", "Add vertices until none fits", {"not-maximal"}),
    )

    def repair(name: str) -> None:
        choose_set(REPAIRS[name](graph, problem, chosen))

    with st.container(horizontal=True, gap="xsmall"):
        for name, label, hint, mends in offers:
            needed = kinds & mends and (name != "extend" or problem.maximal)
            st.button(
                label,
                help=hint,
                type="primary" if needed else "secondary",
                disabled=not kinds & mends,
                on_click=repair,
                args=(name,),
            )
        st.button("Undo", disabled=not session().check_history, on_click=undo)
        st.button("Clear", disabled=not chosen, on_click=choose_set, args=((),))


def _optimum(graph: Graph, problem: Problem, chosen: Set[int]) -> _Others:
    """Say how far the set is from the optimum. Returns the sets on offer for comparison."""
    st.subheader("Distance from the optimum", anchor=False)
    seconds = workspace().choices.time_limit
    best = jobs.outcome("optimum", tasks.optimum, workspace().instance, problem.id, seconds, patience=0.2)
    if best is None or best.chosen is None:
        return {}
    st.container(key="distance").markdown(plain(distance_text(graph, problem, chosen, best)))
    return {"best": ("an optimal set" if best.proved else "the best known", best.chosen)}


def _why_not(graph: Graph, problem: Problem, chosen: Set[int], others: _Others) -> int | None:
    """Explain one vertex, and add its best sets to `others`."""
    instance, label = workspace().instance, "Why is this vertex chosen, or not?"
    if drawable(graph.n, 0):
        names = dict(zip(instance.vertices, graph.names, strict=True))
        name = select(label, names, _optional("asked"), placeholder="Choose a vertex")
        vertex = None if name is None else instance.vertices.index(name)
    else:
        typed = text(label, setting("why-text", "", of_graph=True))
        try:
            vertex = min(readings_of(typed, instance)[0].vertices, default=None)
        except InputError as error:
            st.warning(plain(str(error)))
            return None
    if vertex is None:
        return None
    with st.container(key="why", gap="xsmall"):
        st.markdown(plain(cost_text(graph, problem, chosen, vertex)))
        seconds = workspace().choices.time_limit
        if both := jobs.outcome("forced", tasks.forced, instance, problem.id, vertex, seconds, patience=0.5):
            sides = dict(zip(("with", "without"), both, strict=True))
            st.markdown(
                "\n".join(
                    f"- Best {side} it: {plain(_best_text(graph, best))}" for side, best in sides.items()
                )
            )
            others |= {
                side: (f"the best {side} it", best.chosen)
                for side, best in sides.items()
                if best.chosen is not None
            }
    return vertex


def _best_text(graph: Graph, best: Best) -> str:
    if best.chosen is None:
        return "there is no feasible set." if best.proved else "none was found in time."
    standing = "" if best.proved else " (not proved best)"
    return f"{graph.set_text(best.chosen)}, of weight {graph.text(graph.weight(best.chosen))}{standing}."
