"""What the stage is given to draw: the gallery, and each reduction's target as Solve opens it."""

import math
from dataclasses import replace
from pathlib import Path

import pytest

import ssgviz
from ssgviz.layout.footprints import footprint
from ssgviz.layout.tidy import Drawing
from ssgviz.model.instance import graph_of
from ssgviz.reductions.examples import EXAMPLES
from ssgviz.reductions.registry import build, target_instance
from ssgviz.trace.recorder import Recorder
from tests.layout.test_layout import assert_nothing_overlaps, plain

GALLERY = sorted((Path(ssgviz.__file__).parent / "examples").glob("*.json"))


def undirected(edges):
    arcs = tuple(tuple(edge) for edge in edges.split())
    return ssgviz.Instance(dict.fromkeys(sorted(set(edges) - {" "}), 1), arcs)


def scene_of(graph, prepare=lambda scene: None):
    recorder = Recorder("")
    prepare(recorder.add_scene(graph, ""))
    return recorder.finish()["scenes"][0]


def points_of(scene):
    return [(node["x"], node["y"]) for node in scene["nodes"]]


def assert_clear(scene):
    room = [footprint(node.get("caption", node["name"]), node.get("size", 20)) for node in scene["nodes"]]
    assert_nothing_overlaps(Drawing(points_of(scene), beside=scene.get("beside")), room)
    if turned := scene.get("turned"):
        points = list(zip(turned["points"][::2], turned["points"][1::2], strict=True))
        assert_nothing_overlaps(Drawing(points, beside=turned["beside"]), room)


@pytest.mark.parametrize("path", GALLERY, ids=lambda path: path.stem)
def test_nothing_overlaps_in_the_gallery(path):
    assert_clear(scene_of(graph_of(ssgviz.load(path))))


def test_nothing_overlaps_in_a_target_whether_in_its_proof_or_in_solve():
    prism = undirected("ab bc ca de ef fd ad be cf")
    complete = undirected("ab ac ad ae bc bd be cd ce de")
    reductions = [
        build(name, source, 3) for name in ("clique-ssg", "clique-dag") for source in (prism, complete)
    ]
    reductions += [build(name, each.source, each.k) for name, own in EXAMPLES.items() for each in own]
    for reduction in reductions:
        assert_clear(scene_of(reduction.target, lambda scene, own=reduction: own.decorate(scene.record)))
        assert_clear(scene_of(graph_of(target_instance(reduction))))
        if points := list(target_instance(reduction).positions.values()):
            assert min(math.dist(p, q) for i, p in enumerate(points) for q in points[:i]) > 40


def test_positions_of_its_own_stay_even_if_a_forest_is_hung():
    points = [(300, 0), (0, 40), (120, -200)]
    scene = scene_of(replace(plain(3, [(0, 1), (2, 1)]), positions=points), lambda scene: scene.hang([0]))
    assert points_of(scene) == points
    assert "turned" not in scene


def test_a_hung_forest_is_never_turned():
    scene = scene_of(plain(3, [(0, 1), (2, 1)]), lambda scene: scene.hang([2]))
    assert scene["nodes"][2]["y"] < scene["nodes"][1]["y"] < scene["nodes"][0]["y"]
    assert "turned" not in scene
