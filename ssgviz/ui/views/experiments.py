"""The greedy schemes over many instances."""

import random
from collections.abc import Sequence
from statistics import fmean

import streamlit as st

from ssgviz.algorithms.greedy.ptas import ratio
from ssgviz.experiments.families import Sample, run_family, search_worst
from ssgviz.model.generators import FAMILIES
from ssgviz.model.problems import MAXIMAL_SSG, PROBLEMS, SSG
from ssgviz.ui.views.charts import chart, guarantee, series
from ssgviz.ui.widgets import controls, jobs
from ssgviz.ui.widgets.binding import number, select, setting
from ssgviz.ui.widgets.downloads import data_button
from ssgviz.ui.widgets.opening import open_in_stepper


def _problem() -> str:
    return str(
        select(
            "Problem", {p.id: p.name for p in (SSG, MAXIMAL_SSG)}, setting("trial-problem", None), width=170
        )
    )


def _rows(samples: Sequence[Sample], counter: str) -> list[dict[str, object]]:
    return [
        {counter: s.number, "k": s.k, "greedy": s.weight, "optimum": s.optimum, "ratio": round(s.ratio, 4)}
        for s in samples
    ]


def _open(sample: Sample, problem: str) -> None:
    open_in_stepper(sample.instance, problem=problem, algorithm="ptas", k=sample.k)


def family_view() -> None:
    with controls.bar():
        problem = _problem()
        family = select(
            "Family", {name: name for name in FAMILIES}, setting("trial-family", list(FAMILIES)[1]), width=150
        )
        n = number("Vertices", setting("trial-vertices", 10), 2, 60, width=135)
        size = number("Instances", setting("trial-instances", 60), 1, 1000, step=20, width=135)
        seed = number("First graph no.", setting("trial-seed", 1), 0, 10**9, width=135)
        st.caption(
            "Weights run from 1 to 100, and B is a third of their sum. Click a point to step through it."
        )
    samples = jobs.outcome("compare", run_family, family, n, size, seed, problem)
    if not samples:
        return
    maximal, traces, summary, jitter = PROBLEMS[problem].maximal, [], [], random.Random(0)
    for k in sorted({sample.k for sample in samples}):
        own = {i: sample for i, sample in enumerate(samples) if sample.k == k}
        ratios = [sample.ratio for sample in own.values()]
        spread = [k + jitter.uniform(-0.25, 0.25) for _ in own]
        seeds = [f"graph no. {sample.number}" for sample in own.values()]
        traces.append(
            series(
                k,
                f"k = {k}",
                spread,
                ratios,
                mode="markers",
                text=seeds,
                hoverinfo="text+y",
                customdata=[[i] for i in own],
            )
        )
        worst, optimal = (max if maximal else min)(ratios), ratios.count(1) / len(ratios)
        summary.append(
            {
                "k": k,
                "optimal": f"{optimal:.0%}",
                "mean": round(fmean(ratios), 4),
                "worst": round(worst, 4),
                "guarantee": str(ratio(k, maximal)),
            }
        )
    ks = range(len(traces))
    traces.append(
        guarantee(
            [k + side for k in ks for side in (-0.5, 0.5)],
            [float(ratio(k, maximal)) for k in ks for _ in "lr"],
        )
    )
    plot, side = st.columns([5, 2])
    with plot:
        if point := chart(
            "family", traces, "seed size k", "greedy ÷ optimum", clickable=True, height=520, xaxis_dtick=1
        ):
            _open(samples[point[0]], problem)
    with side:
        st.dataframe(summary, hide_index=True)
        st.caption(f"Over the {len(samples) // len(summary)} instances whose optimum was proved.")
        data_button("family", _rows(samples, "seed"))


def worst_case_view() -> None:
    with controls.bar():
        problem = _problem()
        k = number("Seed size k", setting("worst-k", 0), 0, 3, width=135)
        n = number("Vertices", setting("worst-vertices", 5), 3, 12, width=135)
        tries = number("Tries", setting("worst-tries", 2000), 100, 50_000, step=500, width=135)
        seed = number("Search no.", setting("worst-seed", 1), 0, 10**9, width=135)
        st.caption("Changes one small DAG at random, and keeps each change that does not help greedy.")
    records = jobs.outcome("compare", search_worst, n, k, tries, seed, problem)
    if not records:
        return
    worst, promised = records[-1], ratio(k, PROBLEMS[problem].maximal)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**Worst found: ratio {worst.ratio:.3f}**, with greedy at {worst.weight} and the optimum at "
            f"{worst.optimum}. The guarantee is {promised}.",
            width="content",
        )
        if st.button("Open it in the stepper", type="primary"):
            _open(worst, problem)
        data_button("worst-case", _rows(records, "try"))
    found = series(
        0,
        "worst so far",
        [r.number for r in records],
        [r.ratio for r in records],
        shape="hv",
        customdata=[[i] for i in range(len(records))],
    )
    if point := chart(
        "worst",
        [found, guarantee([1, tries], [float(promised)] * 2)],
        "try",
        "greedy ÷ optimum",
        clickable=True,
        height=480,
    ):
        _open(records[point[0]], problem)
