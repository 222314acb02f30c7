from dataclasses import replace

import pytest

import ssgviz
from ssgviz.algorithms.running.control import Control
from ssgviz.examples import GALLERY
from ssgviz.model.classes import is_tournament
from ssgviz.model.instance import graph_of
from ssgviz.model.problems import PROBLEMS
from ssgviz.teaching.challenge import challenge, seed_of
from ssgviz.teaching.course import LESSONS
from ssgviz.teaching.errata import ERRATA, erratum_trace
from ssgviz.teaching.results import MAP, STATEMENTS
from ssgviz.trace.replay import pictures
from ssgviz.work import tasks
from tests.exhaustive import PROBLEM_IDS, optimum, subsets


@pytest.mark.parametrize(
    ("erratum", "printed", "true", "objection"),
    [
        (ERRATA[0], {"a"}, 0, "a is in S and needs b"),
        (ERRATA[1], {"b", "e"}, 8, "{a} can be added"),
        (ERRATA[2], {"a"}, 0, "b is not in S, but is forced"),
    ],
)
def test_printed_rules_fail_on_their_witnesses(erratum, printed, true, objection):
    witness = erratum.witness
    assert {witness.vertices[v] for v in erratum.printed(graph_of(witness)).chosen} == printed
    assert optimum(witness, witness.problem) == true
    headline, trace = erratum_trace(erratum)
    assert headline.endswith(f"corrected {true}")
    assert any(objection in picture.text for picture in pictures(trace))


def test_every_numbered_statement_is_listed():
    numbers = {"Theorem": 5, "Proposition": 4, "Lemma": 4, "Corollary": 3}
    expected = [f"{kind} {i + 1}" for kind, many in numbers.items() for i in range(many)]
    assert [entry.demo.label for entry in STATEMENTS] == expected


def test_the_gallery_teaches_what_it_says():
    def greedy_and_best(name):
        instance = GALLERY[name].instance
        return ssgviz.solve(instance, None, "ptas", k=0).weight, optimum(instance, instance.problem)

    assert greedy_and_best("greedy-half") == (51, 100)
    assert greedy_and_best("greedy-double") == (100, 51)
    assert greedy_and_best("release-plan") == (14, 15)
    assert len({optimum(GALLERY["four-answers"].instance, problem) for problem in PROBLEM_IDS}) == 4
    for example in GALLERY.values():
        solution = ssgviz.solve(example.instance, None, example.algorithm, example.k, example.epsilon)
        assert ssgviz.check(example.instance, None, solution.vertices).feasible


def test_the_lessons_exercises_hold():
    four = GALLERY["four-answers"].instance
    weak_answer = ssgviz.solve(four, "ssgw", "tree-dp").vertices
    assert [violation.kind for violation in ssgviz.check(four, "ssg", weak_answer).violations] == ["arc"]


@pytest.mark.parametrize("name", LESSONS)
def test_every_beat_finds_its_step_or_draws_any_set(name):
    for beat in LESSONS[name].beats:
        demo, choices = beat.demo, beat.demo.choices
        if beat.picture:
            graph = graph_of(demo.graph, needs_budget=False)
            for chosen in subsets(range(min(graph.n, 4))):
                assert beat.picture(graph, PROBLEMS[choices.problem], chosen)["steps"]
        elif demo.page == "solve":
            assert beat.first_step(tasks.solve(demo.graph, choices.request, Control()).trace), beat.title


def test_the_lessons_show_the_interesting_case():
    def beat(lesson, title):
        demo = next(each.demo for each in LESSONS[lesson].beats if each.title == title)
        return demo.graph, tasks.solve(demo.graph, demo.choices.request, Control())

    graph, solved = beat("tree-dp", "Greedy falls short")
    assert solved.solution.weight < optimum(graph, "ssg")
    assert beat("ptas", "Try every start")[1].solution.weight == 100
    for lesson, title in [
        ("ptas", "Slice the optimum"),
        ("ptas", "The same for the lazy"),
        ("fptas", "One total for each bucket"),
    ]:
        assert "Another graph" not in beat(lesson, title)[1].trace.text


def test_no_cell_of_the_map_is_left_out_and_hidden_numbers_keep_their_optimum():
    assert all(cell and "studied" not in cell[0].claim for cells in MAP.values() for cell in cells)
    for beat in LESSONS["beyond"].beats[:4]:
        instance, problem = beat.demo.graph, beat.demo.choices.problem
        assert ("tournament" in beat.text) == is_tournament(graph_of(instance))
        [figure] = beat.picture(graph_of(instance), PROBLEMS[problem], set())["figures"]
        assert figure["claims"] == [
            f"{optimum(instance, problem)} = {optimum(replace(instance, arcs=()), problem)}"
        ]
        assert optimum(instance, problem) == optimum(replace(instance, arcs=()), problem)


@pytest.mark.parametrize("problem", ["ssg", "maximal-ssg"])
def test_a_challenge_can_always_be_won(problem):
    for seed in range(5):
        instance = challenge(seed, problem)
        assert (instance, seed) == (challenge(seed, problem), seed_of(instance))
        assert ssgviz.solve(instance, problem, "ptas", k=0).weight != optimum(instance, problem)
