"""Comparisons on the current instance."""

from collections.abc import Sequence

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS, why_not
from ssgviz.algorithms.running.base import Run
from ssgviz.debugger.report import overlay
from ssgviz.experiments.comparisons import (
    SECONDS_A_RUN,
    Trial,
    compare_accuracy,
    compare_algorithms,
    sweep_budget,
)
from ssgviz.model.instance import indices_of, with_budget
from ssgviz.model.limits import drawable
from ssgviz.model.numbers import number_text
from ssgviz.model.problems import PROBLEMS
from ssgviz.trace.packed import pack
from ssgviz.ui.browser.stage import below, stage
from ssgviz.ui.session import current_graph, workspace
from ssgviz.ui.views.charts import chart, guarantee, series
from ssgviz.ui.widgets import controls, jobs
from ssgviz.ui.widgets.binding import select, setting
from ssgviz.ui.widgets.downloads import data_button


def _name(trial: Trial) -> str:
    algorithm, request = ALGORITHMS[trial.request.algorithm], trial.request
    settings = {"k": f", k = {request.k}", "epsilon": f", ε = {request.epsilon:g}"}
    return algorithm.name + settings.get(algorithm.parameter or "", "")


def _rows(trials: Sequence[Trial]) -> list[dict[str, object]]:
    return [
        {
            "algorithm": _name(trial),
            "value": number_text(trial.solution.weight),
            "ratio": round(trial.ratio, 4),
            "guarantee": "exact" if trial.guarantee == 1 else f"{float(trial.guarantee):.4g}",
            "proved": "yes" if trial.solution.optimal else "no",
            "time (ms)": round(1000 * trial.seconds, 2),
        }
        for trial in trials
    ]


def _ratio_caption(trials: Sequence[Trial]) -> None:
    standard = (
        "the optimum" if trials[0].against_optimum else "the best value found, as no run proved the optimum"
    )
    st.caption(
        f"Ratios are to {standard}. Each run has {SECONDS_A_RUN:g} s; a guarantee holds "
        "for a run that finishes."
    )


def algorithms_view() -> None:
    with controls.bar():
        controls.instance_controls()
        controls.parameter_control("k")
        controls.parameter_control("epsilon")
    instance, choices = workspace().instance, workspace().choices
    trials = jobs.outcome("compare", compare_algorithms, instance, choices.request)
    if not trials:
        return
    table, drawing = st.columns(2)
    with table:
        st.dataframe(_rows(trials), hide_index=True)
        _ratio_caption(trials)
        named = {_name(trial): trial for trial in trials}
        times = [1000 * trial.seconds for trial in trials]
        chart(
            "times",
            [series(0, "time", times, list(named), mode="markers")],
            "time (ms)",
            "",
            height=210,
            xaxis_type="log",
            xaxis_dtick=1,
            yaxis_autorange="reversed",
            yaxis_dtick=1,
        )
        data_button("algorithms", _rows(trials))
    with drawing:
        if not drawable(len(instance.weights), len(instance.arcs)):
            st.info("This graph is too large to draw, so solutions cannot be overlaid.")
            return
        names = {trial.request.algorithm: name for name, trial in named.items()}
        differing = [t for t in trials if t.solution.vertices != trials[0].solution.vertices]
        other = (differing or trials[1:] or trials)[0].request.algorithm
        with st.container(horizontal=True):
            first = names[select("Overlay", names, setting("overlay", None, of_graph=True))]
            second = names[select("with", names, setting("overlay-with", other, of_graph=True))]
        sets = [(name, indices_of(instance, named[name].solution.vertices)) for name in (first, second)]
        stage("stage-overlay", pack(overlay(current_graph(), *sets)), "Two solutions", height=below(16))


def accuracy_view() -> None:
    with controls.bar():
        controls.instance_controls()
    instance, problem = workspace().instance, workspace().choices.problem
    trials = jobs.outcome("compare", compare_accuracy, instance, problem)
    if not trials:
        return
    schemes = [algorithm for algorithm in ALGORITHMS.values() if algorithm.parameter]
    for column, algorithm in zip(st.columns(len(schemes)), schemes, strict=True):
        with column:
            st.subheader(algorithm.name, anchor=False)
            own = [trial for trial in trials if trial.request.algorithm == algorithm.id]
            if not own:
                st.info(
                    why_not(algorithm, current_graph(), Run(PROBLEMS[problem]))
                    or "It was stopped before its turn."
                )
                continue
            values = [f"{getattr(trial.request, algorithm.parameter or ''):g}" for trial in own]
            achieved = series(
                0,
                "achieved",
                values,
                [trial.ratio for trial in own],
                customdata=[[i] for i in range(len(own))],
            )
            promised = guarantee(values, [float(trial.guarantee) for trial in own])
            symbol = "k" if algorithm.parameter == "k" else "ε"
            if point := chart(
                algorithm.id,
                [achieved, promised],
                symbol,
                "ratio to the optimum",
                clickable=True,
                height=400,
                xaxis_type="category",
            ):
                request = own[point[0]].request
                workspace().choose(algorithm=algorithm.id, k=request.k, epsilon=request.epsilon)
                st.switch_page("pages/solve.py")
    _ratio_caption(trials)
    data_button("accuracy", _rows(trials))


def sweep_view() -> None:
    with controls.bar():
        controls.example_control()
        st.caption(
            "The four optima as the budget grows. Click a point to step through that run; a "
            "faint one is not proved."
        )
    instance = workspace().instance
    points = jobs.outcome("compare", sweep_budget, with_budget(instance, 0))
    if not points:
        return
    traces = []
    for number, problem in enumerate(PROBLEMS.values()):
        own = {i: point for i, point in enumerate(points) if point.problem == problem.id}
        budgets, weights = ([float(getattr(p, name)) for p in own.values()] for name in ("budget", "weight"))
        # Later problems get smaller marks, so that equal optima stay visible inside one another.
        marker = {"size": (17, 11, 9, 6)[number], "opacity": [1 if p.optimal else 0.3 for p in own.values()]}
        traces.append(
            series(number, problem.name, budgets, weights, marker=marker, customdata=[[i] for i in own])
        )
    if clicked := chart("sweep", traces, "budget B", "optimum", clickable=True, height=500):
        point = points[clicked[0]]
        workspace().edit("instance", with_budget(instance, point.budget))
        workspace().choose(problem=point.problem, algorithm="auto")
        st.switch_page("pages/solve.py")
    data_button(
        "sweep",
        [
            {"problem": p.problem, "budget": p.budget, "optimum": p.weight, "proved": p.optimal}
            for p in points
        ],
    )
