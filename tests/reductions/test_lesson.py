import ssgviz
from ssgviz.algorithms.running.control import Control
from ssgviz.teaching.course import LESSONS
from ssgviz.work import tasks
from tests.exhaustive import feasible_sets, weight

BEATS = LESSONS["hardness"].beats


def test_only_the_triangle_hits_the_budget_and_greedy_misses_it():
    puzzle = BEATS[0].demo.graph
    hits = [set(chosen) for chosen in feasible_sets(puzzle, "ssg") if weight(puzzle, chosen) == 93]
    assert hits == [{"c", "d", "e", "c–d", "c–e", "d–e"}]
    assert ssgviz.solve(puzzle, "ssg", "ptas", k=0).weight == 65


def test_every_beat_on_a_reduction_finds_its_step():
    for beat in BEATS[3:]:
        choices = beat.demo.choices
        k = int(choices.reduction_k)
        reduced = tasks.reduce(choices.reduction, beat.demo.graph, k, choices.variant, 30, Control())
        assert beat.first_step(reduced.trace) > 1, beat.title
