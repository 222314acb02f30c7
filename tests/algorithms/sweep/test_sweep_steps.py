"""What the sweep shows: the sets behind its cells, its keys, its questions and its argument."""

import pytest

import ssgviz
from ssgviz.algorithms.running.control import Control
from ssgviz.api import Request, solve_traced
from ssgviz.examples import GALLERY
from ssgviz.model.generators import generate
from ssgviz.teaching.lessons.sweep import LESSON
from ssgviz.trace.packed import pack
from ssgviz.trace.replay import pictures, witness
from tests.claims import argument, checked_claims
from tests.exhaustive import PROBLEM_IDS, random_instance, satisfies_arcs, subsets, weight


def traced(instance, problem, algorithm="sweep-dp"):
    return solve_traced(instance, Request(problem, algorithm), Control())[1]


def ids(instance, vertices):
    return frozenset(instance.vertices[v] for v in vertices)


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_each_cell_has_a_set_of_its_total_that_leaves_the_rows_key(problem):
    for seed in range(40):
        instance = random_instance(seed, "dag", heaviest=[6, 300][seed % 2])
        for table in traced(instance, problem)["tables"]:
            assert len({row["label"] for row in table["rows"]}) == len(table["rows"])
            for number, row in enumerate(table["rows"]):
                marks = {key: ids(instance, vertices) for key, vertices in row["marks"].items()}
                for column in row["cells"]:
                    chosen = ids(instance, witness(table, number, column))
                    assert str(weight(instance, chosen)) == table["columns"][column]
                    assert chosen <= marks["decided"]
                    out = marks["decided"] - chosen
                    if problem == "ssgw":
                        fed = {v for u, v in instance.arcs if u in out}
                        assert marks.get("excused", set()) == fed - marks["decided"]
                    elif not problem.endswith("w"):
                        barred = out | marks.get("ruled_out", set())
                        for v in marks.get("ruled_out", ()):
                            assert any(needed in barred for u, needed in instance.arcs if u == v)
                    if row is table["rows"][-1]:
                        assert satisfies_arcs(instance, chosen, problem.endswith("w"))


@pytest.mark.parametrize("problem", ["ssg", "ssgw"])
def test_the_last_row_holds_exactly_the_reachable_totals(problem):
    for seed in range(50):
        instance = random_instance(seed, "dag")
        closed = [s for s in subsets(instance.vertices) if satisfies_arcs(instance, s, problem == "ssgw")]
        (table,) = traced(instance, problem)["tables"]
        totals = {int(table["columns"][column]) for column in table["rows"][-1]["cells"]}
        assert totals == {w for s in closed if (w := weight(instance, s)) <= instance.budget}


@pytest.mark.parametrize("problem", PROBLEM_IDS)
def test_the_sets_of_the_argument_can_be_completed_as_it_says(problem):
    twins = rivals = 0
    for seed in range(30):
        instance = generate("DAG", 8, seed, max_weight=9, density=0.3, budget_share=0.6)
        trace, weak = traced(instance, problem), problem.endswith("w")
        chains = checked_claims(trace)
        for picture in (own for own in argument(trace) if own.display["scenes"] == [0]):
            first, second, added, failing = (
                ids(instance, picture.sets.get((0, key), ()))
                for key in ("first", "second", "added", "failing")
            )
            if "obeys the arcs after both" in picture.text:
                completed = [first | added, second | added]
                assert first != second and all(satisfies_arcs(instance, each, weak) for each in completed)
                assert chains[0] == sorted([instance.budget, *(weight(instance, each) for each in completed)])
                twins += 1
            if "has another key" in picture.text:
                assert not satisfies_arcs(instance, failing, weak)
                rivals += 1
    # A high threshold leaves few choices, so many tables have just one row for each vertex.
    assert twins > 20 and rivals > (4 if problem.startswith("maximal") else 15)


def test_a_large_table_gets_a_step_for_each_vertex_and_writes_each_row_once():
    trace = traced(generate("DAG", 30, 3, max_weight=9), "ssgw")
    written = [row for step in trace["steps"] for row in step.get("written", ())]
    assert sorted(written) == list(range(len(trace["tables"][0]["rows"])))
    assert len(trace["steps"]) < 75 < len(written)


def test_predict_asks_what_a_key_allows():
    steps = traced(GALLERY["diamond"].instance, "ssg")["steps"]
    asked = [step["question"] for step in steps if "Next is" in step.get("question", {}).get("prompt", "")]
    answers = {question["choices"][question["answers"][0]]: question["explanation"] for question in asked}
    assert "needs a vertex that is out" in answers["Leave it out only"]
    assert "Take it only" not in answers


@pytest.mark.parametrize("problem", ["ssgw", "maximal-ssgw"])
def test_a_weak_arc_never_reads_needs(problem):
    trace = traced(GALLERY["diamond"].instance, problem)
    assert not [picture.text for picture in pictures(trace) if "needs" in picture.text]


def test_the_lesson_opens_at_its_steps_and_the_cut_diamond_misleads():
    for beat in LESSON.beats[1:]:
        assert beat.first_step(pack(traced(beat.demo.graph, "ssg", beat.demo.choices.algorithm))), beat.title
    wrong = ssgviz.solve(LESSON.beats[1].demo.graph, "ssg", "tree-dp").vertices
    (violation,) = ssgviz.check(GALLERY["diamond"].instance, "ssg", wrong).violations
    assert violation.arcs == (("trips", "login"),)
