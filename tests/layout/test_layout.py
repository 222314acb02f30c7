import cmath
import math
import random
from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from ssgviz.layout import clock, engine, layers
from ssgviz.layout.footprints import footprint, wrapped
from ssgviz.layout.spacing import roomy
from ssgviz.layout.springs import crossings
from ssgviz.layout.tidy import Drawing, drawings, hung, tidy_layout
from ssgviz.model.generators import FAMILIES, generate
from ssgviz.model.graph import Graph
from ssgviz.model.instance import graph_of

WORDS = ["Review", "the", "wiring_diagram", "7", "(2.4)", "試験計画", "Inbetriebnahmeprotokoll", "a"]


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """On a busy machine the quick drawing would stand in for Graphviz's at random."""
    monkeypatch.setattr(clock, "WAIT_SECONDS", 60)
    monkeypatch.setattr(clock, "MOST_SECONDS", 60)


def samples(family, count=12):
    for seed in range(count):
        rng = random.Random(seed)
        n = rng.choice([1, 2, 5, 9, 20, 30] if family == "tournament" else [1, 2, 5, 9, 20, 40, 90])
        graph = graph_of(generate(family, n, seed, density=rng.choice([0.3, 0.8, 1.2, 2])))
        names = [" ".join(rng.choices(WORDS, k=rng.randint(1, 6))) for _ in range(n)]
        yield replace(graph, names=names) if seed % 2 else graph


def plain(n, arcs):
    return Graph([str(v) for v in range(n)], [1] * n, list(arcs), 1)


def room(graph):
    return [footprint(wrapped(name)) for name in graph.names]


def inked(drawing, footprints):
    """(vertex, left, top, right, bottom) for each circle and each caption."""
    for v, ((x, y), (r, width, height)) in enumerate(zip(drawing.points, footprints, strict=True)):
        yield v, x - r, y - r, x + r, y + r
        left, top = (x + 1.3 * r, y - height / 2) if drawing.beside else (x - width / 2, y + 1.3 * r)
        yield v, left, top, left + width, top + height


def assert_nothing_overlaps(drawing, footprints):
    for a, b in combinations(inked(drawing, footprints), 2):
        assert a[0] == b[0] or a[3] <= b[1] or b[3] <= a[1] or a[4] <= b[2] or b[4] <= a[2], (a, b)


def courses(graph, drawing):
    for i, (u, v) in enumerate(graph.arcs):
        yield [drawing.points[u], *drawing.bends.get(i, ()), drawing.points[v]]


def assert_arcs_keep_clear(graph, drawing):
    captions = list(inked(drawing, room(graph)))[1::2]
    for arc, course in zip(graph.arcs, courses(graph, drawing), strict=True):
        for (x0, y0), (x1, y1) in pairwise(course):
            count = int(math.dist((x0, y0), (x1, y1)) / 12) + 1
            spots = [(x0 + (x1 - x0) * i / count, y0 + (y1 - y0) * i / count) for i in range(count)]
            for v, left, top, right, bottom in captions:
                if top - 60 < max(y0, y1) and bottom + 60 > min(y0, y1):
                    assert v in arc or all(math.dist(spot, drawing.points[v]) > 24 for spot in spots)
                    assert not any(left < x < right and top < y < bottom for x, y in spots)


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("family", list(FAMILIES))
def test_every_vertex_gets_a_place_of_its_own_and_the_same_one_each_time(family, directed):
    for graph in samples(family):
        layout = tidy_layout(graph, directed)
        clock._started.cache_clear()
        assert layout == tidy_layout(graph, directed)
        assert len(layout) == graph.n
        assert all(math.dist(p, q) > 44 for p, q in combinations(layout, 2))
        if directed:
            assert_nothing_overlaps(Drawing(layout), room(graph))
        for drawing in drawings(graph, room(graph), directed):
            assert_nothing_overlaps(drawing, room(graph))


@pytest.mark.parametrize("in_time", [True, False])
def test_in_a_dag_every_arc_runs_one_way_and_round_the_vertices(in_time, monkeypatch):
    if not in_time:
        monkeypatch.setattr(layers, "graphviz", lambda *_, **__: None)
    chain, complete = plain(100, pairwise(range(100))), plain(9, combinations(range(9), 2))
    for graph in [*samples("DAG"), *samples("tree", 4), chain, complete]:
        across, down = sorted(drawings(graph, room(graph)), key=lambda drawing: drawing.beside)
        assert all(p[0] > q[0] for course in courses(graph, across) for p, q in pairwise(course))
        assert all(p[1] < q[1] for course in courses(graph, down) for p, q in pairwise(course))
        for drawing in (across, down):
            assert_nothing_overlaps(drawing, room(graph))
            assert_arcs_keep_clear(graph, drawing)


def test_a_hung_forest_has_children_below_fathers_and_no_crossing():
    for seed in range(24):
        rng, n = random.Random(seed), [12, 30, 120][seed % 3]
        fathers = {v: rng.randrange(min(v, 4) if seed % 2 else v) for v in range(2, n)}
        number = rng.sample(range(n), n)
        family = [(number[father], number[child]) for child, father in fathers.items()]
        graph = plain(n, (arc[:: rng.choice([1, -1])] for arc in family))
        drawing = hung(graph, number[:2], room(graph))
        assert all(drawing.points[father][1] < drawing.points[child][1] for father, child in family)
        ends = [
            complex(*end) for course in courses(graph, drawing) for leg in pairwise(course) for end in leg
        ]
        legs = [(i, i + 1) for i in range(0, len(ends), 2)]
        assert not [
            (a, b)
            for a, b in crossings(ends, legs)
            if not any(cmath.isclose(ends[i], ends[j]) for i in a for j in b)
        ], seed
        assert_nothing_overlaps(drawing, room(graph))


def test_many_leaves_stand_in_several_rows():
    star = plain(61, ((v, 0) for v in range(1, 61)))
    box = hung(star, [0], room(star)).box(room(star))
    assert box.right - box.left < 0.7 * 60 * (40 + room(star)[-1].width + 10)


def test_positions_that_leave_room_stay_and_cramped_ones_keep_their_shape():
    points, footprints = [(0, 0), (90, 7), (-3, 200.5)], [footprint("abc")] * 3
    assert roomy(points, footprints) == points
    enlarged = roomy([(x / 500, y / 500) for x, y in points], footprints)
    assert_nothing_overlaps(Drawing(enlarged), footprints)
    zoom = enlarged[1][0] / 90
    assert enlarged == [pytest.approx((x * zoom, y * zoom)) for x, y in points]


def test_a_pile_is_spread_and_the_others_stay():
    points, footprints = [(900, 900), *[(0, 0)] * 40], [footprint("a long name")] * 41
    spread = roomy(points, footprints)
    assert spread[:2] == points[:2]
    assert_nothing_overlaps(Drawing(spread), footprints)


def test_other_weights_or_another_budget_need_no_second_layout(monkeypatch):
    graph = graph_of(generate("DAG", 30, 5))
    first = drawings(graph, room(graph))
    monkeypatch.setattr(engine, "attribute_after_layout", None)
    monkeypatch.setattr(clock.subprocess, "run", None)
    assert drawings(replace(graph, weights=[3] * 30, budget=7), room(graph)) == first


def test_graphviz_in_a_process_answers_in_full_or_is_ended_by_the_clock(monkeypatch):
    def ranks(body):
        return clock.graphviz([body], "dot", "rank", small=False, expired=clock.never)

    assert ranks("phase=1;0->1;1->2;0->2;") == [["0", "1", "2"]]
    monkeypatch.setattr(clock, "MOST_SECONDS", 0.3)
    assert ranks("".join(f"{u}->{v};" for u, v in combinations(range(90), 2))) is None


def test_a_caller_whose_time_is_up_does_not_wait_and_the_next_finds_the_answer(monkeypatch):
    monkeypatch.setattr(clock, "_GRACE_SECONDS", 0)
    body = ["phase=1;1->0;"]
    assert clock.graphviz(body, "dot", "rank", small=False, expired=lambda: True) is None
    with monkeypatch.context() as hurried:
        hurried.setattr(clock, "WAIT_SECONDS", 0)
        assert clock.graphviz(["phase=1;2->0;"], "dot", "rank", small=False, expired=clock.never) is None
    assert clock.graphviz(body, "dot", "rank", small=False, expired=clock.never) == [["1", "0"]]
