"""The text pane: a drawing as text, and back."""

import random
from decimal import Decimal

import pytest

from ssgviz import Instance
from ssgviz.formats.reading import read_bytes
from ssgviz.formats.typed.pane import retyped, write

EMPTY = Instance({}, budget=5)
NAMES = [
    *("x takes", "x", "a blocks b", "a after b", "a leads to b", "Tasks"),
    *(
        "a",
        "b",
        "a b",
        "a 3",
        "1",
        "2",
        "1 2",
        "1.",
        "3.1",
        "budget",
        "Budget",
        "na",
        "-",
        "none",
        "a -> b",
        "x:y",
    ),
    *(
        "a, b",
        'say "hi"',
        "it's",
        "# no",
        "c#",
        "a needs b",
        "Task 1",
        "3 days",
        "(x)",
        "a (3)",
        "back\\",
        "é",
    ),
    *("two\nlines", " a ", "<b>", "=1+1", "a-b", "a - b", "任务", "x.", "a;b", "a/b", "a // b", "%", "", "d"),
]


@pytest.mark.parametrize("seed", range(100))
def test_a_drawing_survives_its_own_text(seed):
    rng = random.Random(seed)
    names = rng.sample(NAMES, rng.randint(1, 14))
    drawing = Instance(
        {name: rng.choice([0, 3, 1200, Decimal("1.125")]) for name in names},
        tuple((u, v) for u in names for v in names if u != v and rng.random() < 0.2),
        budget=7,
        positions={name: (index, 0) for index, name in enumerate(names)},
    )
    assert retyped(write(drawing), drawing) == (drawing, [])


def test_the_three_forms_and_a_weight_of_1_by_default():
    graph, _ = retyped("a 3\na -> b, c\nd:5 -> b:4", EMPTY)
    assert graph == Instance({"a": 3, "b": 4, "c": 1, "d": 5}, (("a", "b"), ("a", "c"), ("d", "b")), 5)
    assert retyped("", graph) == (EMPTY, [])


def test_ids_labels_and_places_outlast_an_edit():
    drawing = Instance(
        {"1": 2, "x": 3}, (("x", "1"),), 4, labels={"1": "Dig"}, positions={"1": (0, 0), "x": (9, 9)}
    )
    assert write(drawing) == "Dig 2\nx 3\n\nx -> Dig\n\nbudget 4\n"
    edited, _ = retyped("Dig 7\nSow 3\nSow -> Dig\nbudget 6", drawing)
    assert edited == Instance(
        {"1": 7, "Sow": 3}, (("Sow", "1"),), 6, labels={"1": "Dig"}, positions={"1": (0, 0), "Sow": (9, 9)}
    )


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("b ->", "between two names"),
        ("b -3", "negative"),
        ("b:x -> a", "followed by a weight"),
        ("a 4", "already weighs 3, in line 1"),
        ("b -> b", "need itself"),
        ('"b -> a', "not closed"),
        ("b 1,250", "decimal or 1250"),
        ("budget -1", "negative"),
    ],
)
def test_faults_are_on_their_line(line, words):
    _, [(number, message)] = retyped(f"a 3\n\n{line}\nc -> a", EMPTY)
    assert number == 3
    assert words in message


def test_a_graph_too_large_to_draw_is_sent_to_the_importer():
    many = ", ".join(f"v{i}" for i in range(400))
    for text in ("\n".join(f"v{i} 1" for i in range(501)), f"{many} -> {many.replace('v', 'w')}"):
        _, [(number, message)] = retyped(text, EMPTY)
        assert (number, "Open file" in message) == (0, True)


def test_a_faulty_line_lets_the_others_add_but_takes_nothing_away():
    drawing, _ = retyped("a 3\na -> b", EMPTY)
    assert retyped("a 3\na ->", drawing)[0] == retyped('a:"\na -> b', drawing)[0] == drawing
    assert retyped("a 3\na -> b, c\nc ->", drawing)[0].vertices == ("a", "b", "c")


def test_arcs_may_come_after_thousands_of_weights():
    graph = Instance({f"v{i}": 2 for i in range(2500)}, (("v1", "v2"), ("v1", "v3")))
    assert read_bytes(write(graph).encode()).instance == graph
