"""Reductions on the user's own source."""

from collections.abc import Set
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ssgviz.debugger.pasting.paste import names_text, readings_of
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.model.limits import MAX_DRAWN_VERTICES, drawable
from ssgviz.model.numbers import Number, number_text, to_number
from ssgviz.model.wording import count, shortened
from ssgviz.reductions.base import Reduction, Unsuitable
from ssgviz.reductions.clique_dag import CliqueToDag
from ssgviz.reductions.examples import EXAMPLES, Example, numbers_instance
from ssgviz.reductions.narration import can_draw, trial_trace
from ssgviz.reductions.registry import REDUCTIONS, build, target_instance
from ssgviz.reductions.trees import TREES
from ssgviz.reductions.undirected import one_arc_an_edge
from ssgviz.trace.packed import pack
from ssgviz.ui.browser.editor import editor
from ssgviz.ui.browser.persistence import share_link
from ssgviz.ui.browser.stage import below, stage
from ssgviz.ui.session import workspace
from ssgviz.ui.widgets import jobs
from ssgviz.ui.widgets.binding import Binding, choice, segments, select, text, toggle
from ssgviz.ui.widgets.controls import amount_control, budget_control, example_select
from ssgviz.ui.widgets.downloads import File, instance_files, trace_files
from ssgviz.ui.widgets.opening import open_file_button, open_in_stepper, open_instance
from ssgviz.ui.widgets.text import plain
from ssgviz.work import tasks

_VIEWS = {"steps": "Step through", "try": "Try a set", "draw": "Edit the source"}
_LINKED = ("reduction", "reduction_k", "away", "tree", "positive", "reduction_view", "tried")
_CURRENT = "current graph"


def _kind() -> str:
    return REDUCTIONS[workspace().choices.reduction].kind


def _source() -> Instance:
    return workspace().graphs[_kind()]


def _height() -> str:
    return below(14.7 if _kind() == "numbers" else 11.2)


def _k() -> Number:
    return to_number(workspace().choices.reduction_k, "k")


def _use_example(example: Example) -> None:
    workspace().open(_kind(), example.source)
    workspace().choose(reduction_k=str(example.k or 1))


def _switch(name: str, keep_source: bool = False) -> None:
    workspace().choose(reduction=name, tried=())
    if not keep_source and not workspace().is_own(_kind()):
        _use_example(EXAMPLES[name][0])


def _use_upload(instance: Instance) -> None:
    if _kind() == "undirected":
        instance = replace(instance, arcs=tuple(one_arc_an_edge(instance.arcs)))
    workspace().open(_kind(), instance)


def _use_current_graph() -> None:
    instance = workspace().instance
    _use_upload(replace(instance, arcs=(), positions={}) if _kind() == "numbers" else instance)


def source_controls() -> None:
    choices = workspace().choices
    reduction = REDUCTIONS[choices.reduction]
    names = {each.id: each.name for each in REDUCTIONS.values()}
    select("Reduction", names, Binding("reduction", choices.reduction, _switch), width=340)
    examples = {example.name: example for example in EXAMPLES[reduction.id]}
    current = next((n for n, e in examples.items() if e.source == _source() and e.k in (None, _k())), None)

    def use(name: str) -> None:
        if name == _CURRENT:
            _use_current_graph()
        elif name:
            _use_example(examples[name])

    title = shortened(" ".join(workspace().instance.title.split()), 40) or "My graph"
    sources = {name: name for name in examples}
    sources[_CURRENT] = (
        f"{'Weights of the current' if reduction.kind == 'numbers' else 'Current'} graph: {title}"
    )
    example_select(
        "Source", sources, _source().title.strip() or "My source", Binding("source", current or "", use)
    )
    if reduction.parameter:
        amount_control(
            reduction.parameter[0].upper() + reduction.parameter[1:],
            "reduction-k",
            _k(),
            lambda k: workspace().choose(reduction_k=number_text(k)),
            whole=reduction.kind != "numbers",
        )
    if reduction.kind != "undirected":
        budget_control(reduction.kind)
    open_file_button(_use_upload, weighted=reduction.kind != "undirected")


def reduction_view() -> list[File]:
    """Show the reduction, and return the files that it offers."""
    choices = workspace().choices
    try:
        reduction: Reduction | InputError = build(choices.reduction, _source(), _k(), *choices.variant)
    except InputError as error:
        reduction = error
    views = {key: label for key, label in _VIEWS.items() if key != "draw" or _kind() != "numbers"}
    if _kind() == "numbers":
        _number_controls()
    with (row := st.container(horizontal=True, vertical_alignment="center")):
        view = segments("View", views, choice("reduction_view"), label_visibility="collapsed")
        if isinstance(reduction, Reduction):
            if view == "try" and can_draw(reduction):
                _set_field()
            _target_buttons(reduction)
        elif view == "draw":
            st.caption(plain(_message(reduction)))
    files = instance_files(_source(), "Source")
    if view == "draw":
        _draw()
    elif isinstance(reduction, InputError):
        _explain(reduction)
    else:
        files = _show(reduction, view, row) + files
    return files + (
        instance_files(target_instance(reduction), "Target") if isinstance(reduction, Reduction) else []
    )


def _number_controls() -> None:
    def apply(typed: str) -> None:
        workspace().edit("numbers", numbers_instance(typed, _source().budget, "My numbers"))

    numbers = Binding(
        "numbers", " ".join(map(number_text, _source().weights.values())), apply, keep_refused=True
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Numbers", width="content")
        text("Numbers", numbers, label_visibility="collapsed", width=260)
        tree = segments("Tree", TREES, choice("tree"), label_visibility="collapsed")
        toggle("Positive weights", choice("positive"))
        if tree == "star":
            toggle("Arcs away from the root", choice("away"))


def _tried() -> set[int]:
    tried = set(workspace().choices.tried)
    return {i for i, v in enumerate(_source().vertices) if v in tried}


def _try_set(vertices: Set[int]) -> None:
    ids = _source().vertices
    workspace().choose(reduction_view="try", tried=tuple(v for i, v in enumerate(ids) if i in vertices))


def _set_field() -> None:
    """The way to try a set from the keyboard. Where a text could be names or something else, it is names."""
    ids = _source().vertices
    names = names_text(ids[v] for v in sorted(_tried()))
    field = Binding(
        "tried", names, lambda typed: _try_set(readings_of(typed, _source())[0].vertices), keep_refused=True
    )
    text(
        "Set to try",
        field,
        placeholder="Type names, or click vertices",
        label_visibility="collapsed",
        width=230,
    )


def _check_button(reduction: Reduction, chosen: Set[int]) -> None:
    if st.button(
        "Check this set", icon=":material/fact_check:", help="Open the target in Check, with its set"
    ):
        target = target_instance(reduction)
        ids = target.vertices
        open_instance(target, algorithm="auto", checked=tuple(ids[v] for v in sorted(chosen)))
        st.switch_page("pages/check.py")


def _target_buttons(reduction: Reduction) -> None:
    if st.button("Open the target in Solve", icon=":material/open_in_new:"):
        open_in_stepper(target_instance(reduction), algorithm="auto")
    if isinstance(reduction, CliqueToDag):
        st.button(
            "Chain on to Maximal SSG", icon=":material/arrow_forward:", on_click=_chain, args=(reduction,)
        )


def _chain(reduction: CliqueToDag) -> None:
    workspace().open("digraph", target_instance(reduction))
    workspace().choose(reduction="cardinality-maximal", reduction_k=str(reduction.cardinality))


def _draw() -> None:
    if drawable(len(_source().weights), len(_source().arcs)):
        editor(_kind(), _height())
    else:
        st.info(f"This source is too large to draw (the limit is {MAX_DRAWN_VERTICES} vertices).")


def _message(error: InputError) -> str:
    return error.reason if isinstance(error, Unsuitable) else str(error)


def _explain(error: InputError) -> None:
    st.warning(plain(_message(error)), icon=":material/block:")
    if isinstance(error, Unsuitable) and error.instead:
        st.button(
            f"Use {REDUCTIONS[error.instead].name}",
            type="primary",
            on_click=_switch,
            args=(error.instead, True),
        )


def _show(reduction: Reduction, view: str, row: DeltaGenerator) -> list[File]:
    choices, link = workspace().choices, share_link("reductions", _kind(), _LINKED)
    if view == "try" and can_draw(reduction):
        with row:
            _check_button(reduction, reduction.forward(_tried()))
        trace = pack(trial_trace(reduction, _tried()))
        detail = "Click vertices of the source. Point at anything to light its counterpart."
        stage(
            "stage-reduction",
            trace,
            reduction.question,
            detail,
            height=_height(),
            link=link,
            on_pick=_try_set,
        )
        return trace_files(trace, reduction.question, "")
    reduced = jobs.outcome(
        "reduce",
        tasks.reduce,
        reduction.id,
        _source(),
        _k(),
        choices.variant,
        choices.time_limit,
        patience=1.5,
    )
    if reduced is None:
        return []
    with row:
        _check_button(reduction, reduced.chosen)
    headline = f"{reduction.question} {reduced.answer.capitalize()}."
    if reduced.trace:
        stage(
            "stage-reduction",
            reduced.trace,
            headline,
            reduced.conclusion,
            height=_height(),
            link=link,
            on_pick=_try_set,
        )
    else:
        size = (
            f"{count(reduction.target.n, 'vertex', 'vertices')} and "
            f"{count(len(reduction.target.arcs), 'arc')}"
        )
        st.subheader(plain(headline), anchor=False)
        st.write(plain(f"{reduction.formula}. {reduced.conclusion}"))
        st.info(f"The target has {size}, too many to draw. Open it in Solve to browse it, or download it.")
    return trace_files(reduced.trace, headline, reduced.conclusion)
