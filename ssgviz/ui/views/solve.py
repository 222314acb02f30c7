"""Solve and step."""

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.examples import example_of
from ssgviz.formats.writers import solution_csv
from ssgviz.model.problems import PROBLEMS
from ssgviz.ui.browser.headlines import solution_headline
from ssgviz.ui.browser.persistence import share_link
from ssgviz.ui.browser.stage import LAST_STEP, below, stage
from ssgviz.ui.session import workspace
from ssgviz.ui.views.large import large_view
from ssgviz.ui.views.what_if import turn, what_if
from ssgviz.ui.widgets import jobs
from ssgviz.ui.widgets.downloads import File, csv_file, instance_files, trace_files
from ssgviz.ui.widgets.text import plain
from ssgviz.work import tasks


def introduction() -> None:
    problem, example = PROBLEMS[workspace().choices.problem], example_of(workspace().instance)
    with st.container(
        key="welcome", horizontal=True, vertical_alignment="center", width="content", gap="xsmall"
    ):
        st.markdown("**ssgviz** shows how subset sum on a graph is solved, and why.", width="content")
        if st.button("First lesson", icon=":material/school:"):
            workspace().choose(lesson="problems", beat=0, attempt=())
            st.switch_page("pages/learn.py")
    lesson = f" {example.teaches}" if example and example.instance.problem == problem.id else ""
    st.container(key="asks").caption(
        f"**{problem.name}** ({problem.spelled_out}) asks for {problem.summary}.{lesson}"
    )


def run_view() -> list[File]:
    """Show the run, and return the files that it offers."""
    instance, choices = workspace().instance, workspace().choices
    files = instance_files(instance)
    if not instance.weights:
        st.info("The graph is empty, so the only set is ∅, of weight 0. Draw a graph, or choose an example.")
        st.page_link("pages/graph.py", label="Draw a graph", icon=":material/draw:")
        return files
    solved = jobs.outcome("solve", tasks.solve, instance, choices.request)
    if solved is None:
        if jobs.refused("solve"):
            _offer_other_algorithms()
        return files
    solution, headline = solved.solution, solution_headline(solved.solution)
    if solved.trace:
        offer, change = what_if(instance, choices.request, solution)
        stage(
            "stage-solve",
            solved.trace,
            headline,
            f"{change} {solution.reason}".strip(),
            height=below(10.3),
            link=share_link("", "instance", ("root",)),
            # An example is there to be stepped through; of their own graph, people first want the answer.
            start=LAST_STEP if change or not example_of(instance) else None,
            what_if=(offer, turn),
        )
    else:
        st.subheader(plain(headline), anchor=False)
        st.write(plain(solution.reason))
        large_view(solution.vertices)
    chosen = csv_file("Solution", "solution", lambda: solution_csv(instance, solution.vertices))
    return [*trace_files(solved.trace, headline, solution.reason), chosen, *files]


def _offer_other_algorithms() -> None:
    survey = jobs.outcome("survey", tasks.survey, workspace().instance, workspace().choices.request)
    offers = [name for name, obstacle in survey.obstacles.items() if obstacle is None] if survey else []
    # Whoever asked for a table is best served by the other table.
    first = (
        "sweep-dp"
        if workspace().choices.algorithm in ("tree-dp", "fptas") and "sweep-dp" in offers
        else "auto"
    )
    with st.container(horizontal=True):
        for name in sorted(offers, key=lambda name: name != first):
            algorithm = ALGORITHMS[name]
            st.button(
                f"Use {algorithm.name}",
                help=algorithm.summary,
                type="primary" if name == first else "secondary",
                on_click=workspace().choose,
                kwargs={"algorithm": name},
            )
