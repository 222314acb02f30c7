"""The solution debugger."""

from collections.abc import Iterable, Set

import streamlit as st

from ssgviz.debugger.forcing import Best
from ssgviz.debugger.repairs import REPAIRS
from ssgviz.debugger.report import cost_text, difference_text, distance_text, picture, split_names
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
from ssgviz.ui.widgets.binding import Binding, segments, select, setting, text
from ssgviz.ui.widgets.text import plain
from ssgviz.work import tasks

_MOST_UNDOS = 50
_MOST_LISTED = 30
_MOST_NAMES_IN_FIELD = 2000
_BRIEFLY = {
    "arc": "not closed",
    "forced": "not closed",
    "budget": "over budget",
    "not-maximal": "not maximal",
}


def _set(vertices: Iterable[int]) -> None:
    """Make these the set under test, so that it can be undone."""
    state, ids = session(), workspace().instance.vertices
    state.check_history[:] = [*state.check_history[1 - _MOST_UNDOS :], workspace().choices.checked]
    workspace().choose(checked=tuple(ids[v] for v in sorted(vertices) if 0 <= v < len(ids)))


def _undo() -> None:
    if history := session().check_history:
        workspace().choose(checked=tuple(v for v in history.pop() if v in workspace().instance.weights))


def set_field() -> None:
    """The set as text. A list with an unknown name stays in the field, to be corrected."""
    instance, checked = workspace().instance, workspace().choices.checked
    quoted = ('"' + v.replace('"', '""') + '"' if set(v) & set(',"') else v for v in checked)
    names = ", ".join(quoted) if len(checked) <= _MOST_NAMES_IN_FIELD else ""
    field = Binding(
        "names",
        names,
        lambda typed: _set(indices_of(instance, split_names(typed, instance))),
        keep_refused=True,
    )
    text("Set S", field, placeholder="Click vertices, or paste names and press Enter")


def debugger_view() -> None:
    instance, choices = workspace().instance, workspace().choices
    graph, problem = current_graph(), PROBLEMS[choices.problem]
    chosen = indices_of(instance, choices.checked)
    drawing, side = st.columns([3, 2])
    with side.container(key="findings", gap="xsmall"):
        found = {each: faults(graph, each, chosen) for each in PROBLEMS.values()}
        _verdicts(problem, found)
        _repairs(graph, problem, chosen, found[MAXIMAL_SSGW if problem.weak else MAXIMAL_SSG])
        others = _optimum(graph, problem, chosen)
        subject = _why_not(graph, problem, chosen, others)
        highlight = setting("difference", None, of_graph=True)
        label, offers = "Highlight the difference to", {name: name for name in others}
        shown = segments(label, offers, highlight, required=False) if others else None
        if shown in others:
            if not drawable(graph.n, len(graph.arcs)):
                st.markdown(plain(difference_text(graph, chosen, others[shown])))
            st.button("Make that set S", on_click=_set, args=(others[shown],))
    with drawing:
        if not drawable(graph.n, len(graph.arcs)):
            large_view(set(choices.checked))
            return
        trace = pack(picture(graph, problem, chosen, others.get(shown or ""), subject))
        link = share_link("check", "instance", ("problem", "checked"))
        headline = f"w(S) = {graph.text(graph.weight(chosen))}"
        stage(
            "stage-check",
            trace,
            headline,
            "Click a vertex to add or drop it.",
            height=below(8.4),
            link=link,
            on_pick=_set,
        )


def _verdicts(problem: Problem, found: dict[Problem, list[Fault]]) -> None:
    badges = []
    for each, broken in found.items():
        reasons = ", ".join(dict.fromkeys(_BRIEFLY[fault.kind] for fault in broken))
        badges.append(
            f":red-badge[✗ {each.name}: {reasons}]" if broken else f":green-badge[✓ {each.name}: feasible]"
        )
    st.container(key="verdicts").markdown(f"{badges[0]} {badges[1]}  \n{badges[2]} {badges[3]}")
    with st.container(key="violations", height=150):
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
        ("close", "Close", "Add all that S forces", {"arc", "forced"}),
        ("trim", "Trim to budget", "Drop as little weight as possible", {"budget"}),
        ("extend", "Extend to maximal", "Add vertices until none fits", {"not-maximal"}),
    )

    def repair(name: str) -> None:
        _set(REPAIRS[name](graph, problem, chosen))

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
        st.button("Undo", disabled=not session().check_history, on_click=_undo)
        st.button("Clear", disabled=not chosen, on_click=_set, args=((),))


def _optimum(graph: Graph, problem: Problem, chosen: Set[int]) -> dict[str, Set[int]]:
    """Say how far the set is from the optimum. Returns the sets on offer for comparison."""
    st.subheader("Distance from the optimum", anchor=False)
    seconds = workspace().choices.time_limit
    best = jobs.outcome("optimum", tasks.optimum, workspace().instance, problem.id, seconds, patience=0.2)
    if best is None or best.chosen is None:
        return {}
    st.container(key="distance").markdown(plain(distance_text(graph, problem, chosen, best)))
    return {"an optimal set" if best.proved else "the best known": best.chosen}


def _why_not(graph: Graph, problem: Problem, chosen: Set[int], others: dict[str, Set[int]]) -> int | None:
    """Explain one vertex, and add its best sets to `others`."""
    instance, label = workspace().instance, "Why is this vertex chosen, or not?"
    if drawable(graph.n, 0):
        names = dict(zip(instance.vertices, graph.names, strict=True))
        name = select(label, names, setting("why", None, of_graph=True), placeholder="Choose a vertex")
        vertex = None if name is None else instance.vertices.index(name)
    else:
        typed = text(label, setting("why-text", "", of_graph=True))
        try:
            vertex = min(indices_of(instance, split_names(typed, instance)), default=None)
        except InputError as error:
            st.warning(plain(str(error)))
            return None
    if vertex is None:
        return None
    with st.container(key="why", gap="xsmall"):
        st.markdown(plain(cost_text(graph, problem, chosen, vertex)))
        seconds = workspace().choices.time_limit
        if both := jobs.outcome("forced", tasks.forced, instance, problem.id, vertex, seconds, patience=0.5):
            sides = dict(zip(("with it", "without it"), both, strict=True))
            st.markdown(
                "\n".join(f"- Best {side}: {plain(_best_text(graph, best))}" for side, best in sides.items())
            )
            others |= {
                f"the best {side}": best.chosen for side, best in sides.items() if best.chosen is not None
            }
    return vertex


def _best_text(graph: Graph, best: Best) -> str:
    if best.chosen is None:
        return "there is no feasible set." if best.proved else "none was found in time."
    standing = "" if best.proved else " (not proved best)"
    return f"{graph.set_text(best.chosen)}, of weight {graph.text(graph.weight(best.chosen))}{standing}."
