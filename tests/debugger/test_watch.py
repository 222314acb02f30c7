import functools
import html
import re
from decimal import Decimal

import pytest

import ssgviz
from ssgviz import InputError, Instance
from ssgviz.model.limits import MAX_STEPS
from ssgviz.trace.replay import pictures
from tests.debugger import solvers

TRAP = Instance({"a": 1, "b": 4, "c": 3, "d": 3}, (), budget=7)
CHAIN = Instance({"a": 1, "b": 2, "c": 4}, (("a", "b"), ("b", "c")), budget=4)


def steps(run):
    """For each step: the lit line, the marks on the first graph by label, the phase and the sentence."""
    trace = run._showing.trace
    names, lines = [node["name"] for node in trace["scenes"][0]["nodes"]], trace["code"][0]["lines"]
    return [
        (
            lines[picture.step["line"]].strip(),
            {
                trace["sets"][key]["label"]: {names[v] for v in members if v < len(names)}
                for (scene, key), members in picture.sets.items()
                if scene == 0
            },
            picture.step.get("phase"),
            picture.text,
        )
        for picture in pictures(trace)
    ]


def mistake(run):
    [(line, marks, _, text)] = [step for step in steps(run) if step[2] == "Gone wrong"]
    return line, marks.get("the mistake"), text


def in_order(graph, budget):
    chosen = []
    for v in graph:
        if solvers.weight(graph, [*chosen, v]) <= budget:
            chosen.append(v)
    return chosen


def test_each_line_is_a_step_with_its_variables_marked():
    run = ssgviz.show(Instance({"a": 1, "b": 9}, (), 1), "ssg", in_order)
    condition = "if solvers.weight(graph, [*chosen, v]) <= budget:"
    assert [(line, marks, text) for line, marks, _, text in steps(run)[1:-2]] == [
        ("chosen = []", {}, "chosen is now []."),
        ("for v in graph:", {"v": {"a"}}, "v is now a."),
        (condition, {"v": {"a"}}, "The condition is true."),
        ("chosen.append(v)", {"v": {"a"}, "chosen": {"a"}}, "chosen gains {a}."),
        ("for v in graph:", {"v": {"b"}, "chosen": {"a"}}, "v is now b."),
        (condition, {"v": {"b"}, "chosen": {"a"}}, "The condition is false."),
        ("for v in graph:", {"v": {"b"}, "chosen": {"a"}}, "The loop has no more items."),
    ]
    assert steps(run)[-1][::2] == ("return chosen", "Verdict")
    assert repr(run) == "<Run: Optimal, weight 1>"


def test_the_mistake_is_the_first_choice_that_loses_the_optimum():
    line, marked, text = mistake(ssgviz.show(TRAP, "ssg", in_order))
    assert (line, marked) == ("chosen.append(v)", {"b"})  # {a} was fine, by way of {a, c, d}
    assert "holds {a, b}. The best set like that weighs 5, but the optimum is 7." in text


def test_the_mistake_is_the_fault_that_is_never_mended():
    line, marked, text = mistake(ssgviz.show(CHAIN, "ssg", in_order))
    assert (line, marked) == ("chosen.append(v)", {"c"})  # a lacked b too, but only for a while
    assert "chosen gains {b}. From here on chosen holds {b}, which forces c" in text


def test_a_set_that_is_whittled_down_goes_wrong_where_it_drops():
    def drop_heaviest(graph, budget):
        kept = set(graph)
        while solvers.weight(graph, kept) > budget:
            kept.remove(max(sorted(kept), key=lambda v: graph.nodes[v]["weight"]))
        return kept

    line, marked, text = mistake(ssgviz.show(Instance({"a": 2, "b": 2, "c": 3}, (), 5), "ssg", drop_heaviest))
    assert (line[:11], marked) == ("kept.remove", {"c"})
    assert "lacks {c}" in text


def test_stopping_early_goes_wrong_at_the_return():
    def first_only(graph, budget):
        chosen = {"a"}
        return chosen

    for problem in ("ssg", "maximal-ssg"):
        line, _, text = mistake(ssgviz.show(TRAP, problem, first_only))
        assert (line, "too soon" in text) == ("return chosen", True)


def test_helpers_are_followed_and_iterators_left_alone():
    def grow(graph, room, waiting):
        taken = dict.fromkeys(graph, False)
        for v in waiting:
            taken[v] = graph.nodes[v]["weight"] <= room
        return [v for v in taken if taken[v]]

    def solve(graph, budget, first):
        waiting = iter([first])
        return grow(graph, budget, waiting)

    run = ssgviz.show(TRAP, "ssg", functools.partial(solve, first="c"))
    assert {"v (in grow)": {"c"}, "taken (in grow)": {"c"}, "first": {"c"}} in [
        marks for _, marks, _, _ in steps(run)
    ]
    assert repr(run) == "<Run: Weight 3, optimum 7>"


def yielding(graph, budget):
    for v in graph:
        if v in ("b", "c"):
            yield v


class Callable:
    def __call__(self, graph, budget):
        return {"b", "c"}


def recursive(graph, budget, left=("b", "c")):
    if not left:
        return set()
    rest = recursive(graph, budget, left[1:])
    return rest | {left[0]}


@pytest.mark.parametrize(
    ("solve", "line"),
    [
        (yielding, "yield v"),
        (Callable(), 'return {"b", "c"}'),
        (functools.cache(recursive), "return set()"),
        (lambda graph, budget: ["b", "c"], "(lambda graph, budget"),
    ],
)
def test_any_callable_plays(solve, line):
    run = ssgviz.show(TRAP, "ssg", solve)
    assert repr(run) == "<Run: Optimal, weight 7>"
    assert any(lit.startswith(line) for lit, *_ in steps(run))


def test_a_crash_ends_on_its_line():
    run = ssgviz.show(Instance({"a": 0}, (), 0), "ssg", solvers.divides_by_weight)
    line, _, phase, text = steps(run)[-1]
    assert (line[:7], phase) == ("sorted(", "Verdict")
    assert "ZeroDivisionError" in text


def test_a_long_run_is_thinned_and_an_endless_one_stopped():
    def long(graph, budget):
        for _ in range(2 * MAX_STEPS):
            chosen = {"b", "c"}
        return chosen

    run = ssgviz.show(TRAP, "ssg", long, time_limit=60)
    assert 100 < len(steps(run)) <= MAX_STEPS
    assert "stands for up to 10 of its lines" in run._showing.trace["notes"][0]
    assert repr(run) == "<Run: Optimal, weight 7>"
    circuit = Instance({"a": 1, "b": 1}, (("a", "b"), ("b", "a")), 1)
    assert repr(ssgviz.show(circuit, "ssg", solvers.waits_for_a_circuit, time_limit=0.2)) == "<Run: Timeout>"


def test_decimal_weights_stay_exact():
    instance = Instance({"a": Decimal("0.1"), "b": Decimal("0.2")}, (), Decimal("0.3"))
    assert repr(ssgviz.show(instance, "ssg", in_order)) == "<Run: Optimal, weight 0.3>"


def test_a_function_without_source_still_plays():
    namespace = {}
    exec("def solve(graph, budget):\n    chosen = {'b'}\n    return chosen", namespace)
    assert [line for line, *_ in steps(ssgviz.show(TRAP, "ssg", namespace["solve"]))][:2] == [
        "line 1",
        "line 2",
    ]


def test_a_set_stands_beside_a_best_one():
    trace = ssgviz.show(CHAIN, "ssg", {"a"})._showing.trace
    [picture] = pictures(trace)
    assert picture.display["scenes"] == [0, 1]
    assert picture.sets == {
        (0, "picked"): {0},
        (0, "fault"): {1, 3},
        (0, "lost"): {0},
        (1, "picked"): {2},
        (1, "gained"): {2},
    }


def test_a_notebook_gets_the_saved_page_in_a_frame(tmp_path):
    run = ssgviz.show(Instance({'"><b>': 1}, (), 1, title="<i>"), "ssg", "ptas", k=1)
    run.save(tmp_path / "run.html")
    [inside] = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', run._repr_html_()).groups()
    assert html.unescape(inside) == (tmp_path / "run.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("instance", "what", "words"),
    [
        (TRAP, 3, "Pass an algorithm"),
        (TRAP, "ptsa", "no algorithm"),
        (TRAP, {"z"}, 'no vertex "z"'),
        ("file.json", "auto", "Pass an Instance"),
        (Instance(dict.fromkeys(map(str, range(501)), 1), (), 1), in_order, "500 vertices"),
    ],
)
def test_bad_arguments(instance, what, words):
    with pytest.raises(InputError, match=words):
        ssgviz.show(instance, "ssg", what)
