"""Solve and step."""

import streamlit as st

from ssgviz.algorithms.registry import ALGORITHMS
from ssgviz.examples import example_of
from ssgviz.formats.writers import solution_csv
from ssgviz.model.problems import PROBLEMS
from ssgviz.ui.browser.headlines import solution_headline
from ssgviz.ui.browser.persistence import share_link
from ssgviz.ui.browser.stage import below, stage
from ssgviz.ui.session import workspace
from ssgviz.ui.views.large import large_view
from ssgviz.ui.widgets import jobs
from ssgviz.ui.widgets.downloads import File, csv_file, instance_files, trace_files
from ssgviz.ui.widgets.text import plain
from ssgviz.work import tasks


def introduction() -> None:
    problem, example = PROBLEMS[workspace().choices.problem], example_of(workspace().instance)
    lesson = f"{example.teaches} " if example and example.instance.problem == problem.id else ""
    st.caption(f'{lesson}**{problem.name}** asks for {problem.summary}. An arc u → v reads "u needs v".')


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
        link = share_link("", "instance")
        stage("stage-solve", solved.trace, headline, solution.reason, height=below(10.3), link=link)
    else:
        st.subheader(plain(headline), anchor=False)
        st.write(plain(solution.reason))
        large_view(solution.vertices)
    chosen = csv_file("Solution", "solution", lambda: solution_csv(instance, solution.vertices))
    return [*trace_files(solved.trace, headline, solution.reason), chosen, *files]


def _offer_other_algorithms() -> None:
    survey = jobs.outcome("survey", tasks.survey, workspace().instance, workspace().choices.request)
    with st.container(horizontal=True):
        for name, obstacle in survey.obstacles.items() if survey else ():
            if obstacle is None:
                algorithm = ALGORITHMS[name]
                st.button(
                    f"Use {algorithm.name}",
                    help=algorithm.summary,
                    type="primary" if name == "auto" else "secondary",
                    on_click=workspace().choose,
                    kwargs={"algorithm": name},
                )
