"""Beat the algorithm."""

import streamlit as st

from ssgviz.api import Request
from ssgviz.debugger.report import picture
from ssgviz.model.checker import faults
from ssgviz.model.instance import graph_of, indices_of
from ssgviz.model.limits import drawable
from ssgviz.model.problems import MAXIMAL_SSG, SSG
from ssgviz.teaching.challenge import challenge, seed_of
from ssgviz.teaching.course import note
from ssgviz.trace.packed import pack
from ssgviz.ui.browser.persistence import share_link
from ssgviz.ui.browser.stage import below, stage
from ssgviz.ui.session import workspace
from ssgviz.ui.views.learn import text_and_stage
from ssgviz.ui.widgets import jobs
from ssgviz.ui.widgets.binding import Binding, number, setting, toggle
from ssgviz.ui.widgets.controls import problem_select
from ssgviz.ui.widgets.opening import open_in_stepper
from ssgviz.work import tasks


def challenge_view() -> None:
    space = workspace()
    known = space.graphs.get("challenge")
    if known is None or not drawable(len(known.weights), len(known.arcs)):
        space.graphs["challenge"] = challenge(1, SSG.id)
    instance = space.graphs["challenge"]
    problem, seed = MAXIMAL_SSG if instance.problem == MAXIMAL_SSG.id else SSG, seed_of(instance)
    graph, ids = graph_of(instance), instance.vertices
    chosen = {i for i, v in enumerate(ids) if v in space.choices.attempt}
    text, side = text_and_stage(note("challenge"))
    with text:
        with st.container(horizontal=True):
            problems = Binding(
                "challenge-problem", problem.id, lambda p: space.open("challenge", challenge(seed, p))
            )
            problem_select((SSG, MAXIMAL_SSG), problems)
            seeds = Binding(
                "challenge-seed", seed, lambda s: space.open("challenge", challenge(s, problem.id))
            )
            number("Number", seeds, 0, 10**9 - 1, width=135)
        greedy, best = (
            jobs.outcome(name, tasks.solve, instance, Request(problem.id, name, k=0), patience=3)
            for name in ("ptas", "auto")
        )
        if greedy is None or best is None:
            return
        st.markdown(f"Find {problem.summary}. **Greedy gets {greedy.solution.weight}.**")
        weight = graph.value(graph.weight(chosen))
        gain = (greedy.solution.weight - weight) * (1 if problem.maximal else -1)
        with st.container(key="standing"):
            if not chosen or faults(graph, problem, chosen):
                st.info(
                    "Your set breaks a rule; the stage says which." if chosen else "Click a vertex to begin."
                )
            elif weight == best.solution.weight:
                st.success(f"{weight} is the optimum. You beat the algorithm!", icon=":material/trophy:")
            elif gain > 0:
                st.success(f"{weight} beats greedy, and there is a better set still.")
            else:
                st.info(
                    f"{weight} obeys every rule, but is {'behind' if gain else 'only level with'} greedy."
                )
        reveal = toggle("Show an optimal set", setting(f"reveal-{seed}-{problem.id}", False))
        if st.button("Watch greedy on this graph"):
            open_in_stepper(instance, algorithm="ptas", k=0)

    def pick(vertices: set[int]) -> None:
        space.choose(attempt=tuple(v for i, v in enumerate(ids) if i in vertices))

    with side:
        optimal = indices_of(instance, best.solution.vertices) if reveal else None
        trace = pack(picture(graph, problem, chosen, optimal, other_name="this optimal set"))
        link = share_link("learn", "challenge", ("lesson",))
        stage("stage-challenge", trace, instance.title, height=below(6.8), link=link, on_pick=pick)
