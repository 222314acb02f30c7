import random

import pytest

from ssgviz import InputError, Instance
from ssgviz.debugger.pasting.paste import names_text, readings_of
from ssgviz.formats.writers import solution_csv

ODD = ["a", "b", "a,b", "Floor plan", "(x)"]
WORDS = ["load", "parse", "sort", "Floor plan"]
FROM_0 = ["0", "1", "2", "3", "4"]
FROM_1 = ["1", "2", "3", "4", "5"]


def read(text, ids):
    instance = Instance(dict.fromkeys(ids, 1))
    return {each.key: {ids[v] for v in each.vertices} for each in readings_of(text, instance)}


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("a,b", {"a,b"}),
        ('"a,b", a', {"a,b", "a"}),
        ("{a, b}", {"a", "b"}),
        ("['a', 'Floor plan']", {"a", "Floor plan"}),
        ("a b", {"a", "b"}),
        ("a Floor plan b", {"a", "Floor plan", "b"}),
        ("a\r\nFloor plan\tb; (x)", {"a", "Floor plan", "b", "(x)"}),
        ("frozenset({'a', 'b'})", {"a", "b"}),
        ("S = {a, b}", {"a", "b"}),
        ("a, a", {"a"}),
        *((empty, set()) for empty in (" ", "∅", "{}", "[]", "set()")),
    ],
)
def test_names(text, names):
    assert read(text, ODD) == {"names": names}


@pytest.mark.parametrize(
    "text",
    [
        "[1, 0, 0, 1, 1]",
        "1 0 0 1 1",
        "1,0,0,1,1",
        "1\n0\n0\n1\n1\n",
        "10011",
        "(True, False, False, True, True)",
        "[true,false,false,true,true]",
        "[0.9999999, -0.0, 1e-09, 1.0000001, 1.0]",
        "[1. 0. 0.\n 1. 1.]",
        "array([1., 0., 0., 1., 1.], dtype=float32)",
        "[np.int64(1), np.int64(0), np.False_, np.True_, np.float64(1.0)]",
        "x = [1, 0, 0, 1, 1];",
        "x[0] 1\nx[1] 0\nx[3] 1\nx[4] 1",
        "x0=1, x3=1, x4=1",
        "x(0) = 1.0\nx(3) = 1.0\nx(4) = 1.0",
        "0 1\n1 0\n2 0\n3 1\n4 1",
        "0: 1\n1: 0\n3: 1\n4: 1",
        "{0: 1, 1: 0, 3: 1, 4: True}",
        '{"x": [1, 0, 0, 1, 1]}',
        "[0, 3, 4]",
    ],
)
def test_numbered_vertices(text):
    for pasted in (text, text.replace("\n", " ")):
        assert list(read(pasted, FROM_0).values()) == [{"0", "3", "4"}]


@pytest.mark.parametrize(
    "text",
    [
        "x_load = 0\nx_sort = 1\nx_Floor_plan = 0.99999",
        "# Objective value = 13\nx[load] 0\nx[sort] 1\nx[Floor plan] 1",
        "objective value: 13\nx_sort   1  (obj:3)\nx_Floor_plan   1  (obj:10)",
        "Optimal - objective value 13.0\n  2 x_sort  1  3\n  3 x_Floor_plan  1  10",
        "x['sort'] = True\nx['Floor plan'] = True\nslack_1 = 4.5",
        "sort: 1\nFloor plan: 1\nload: 0",
        "sort\tyes\nFloor plan\tyes\nload\tno",
        '{"sort": true, "Floor plan": 1, "load": 0}',
        '{"vertices": ["sort", "Floor plan"], "weight": 1, "optimal": true}',
        "SSG: weight 2 (optimal)\nvertices: sort, Floor plan\nalgorithm: auto. It fits: 1",
        "x[1] 0\nx[2] 0\nx[3] 1\nx[4] 1",
        "x[0] 0\nx[1] 0\nx[2] 1\nx[3] 1",
        "3 4",
    ],
)
def test_named_vertices(text):
    for pasted in (text, text.replace("\n", " "))[: 1 if "\t" in text else 2]:
        assert list(read(pasted, WORDS).values()) == [{"sort", "Floor plan"}]


@pytest.mark.parametrize(
    ("text", "ids", "readings"),
    [
        ("[1, 0]", ["0", "1"], {"names": {"0", "1"}, "vector": {"0"}}),
        ("1 1 0", ["3", "1", "2"], {"vector": {"3", "1"}, "sorted-vector": {"1", "2"}}),
        ("x[2] 1", WORDS, {"x-from-1": {"parse"}, "x-from-0": {"sort"}}),
        ("1 2", WORDS, {"from-1": {"load", "parse"}, "from-0": {"parse", "sort"}}),
        ("x_load 1\ny_sort 1", WORDS, {"x": {"load"}, "y": {"sort"}}),
        ("3 1\n4 0", FROM_0, {"names": {"0", "1", "3", "4"}, "values": {"3"}}),
    ],
)
def test_two_readings_are_both_offered_and_a_key_chooses(text, ids, readings):
    assert read(text, ids) == readings
    for key, chosen in readings.items():
        assert read(f"{key}: {text}", ids) == {key: chosen}


@pytest.mark.parametrize(
    ("text", "ids", "words"),
    [
        ("Flor plan", WORDS, 'no vertex "Flor plan". The nearest is "Floor plan"'),
        ("[1, 0, 0, 1]", FROM_0, "4 values and the graph has 5 vertices"),
        ("[1, 0, 0.5, 1, 1]", FROM_0, 'Value 3 is "0.5"'),
        ("x_load = 0.5\nx_sort = 1", WORDS, '"x_load" is "0.5"'),
        ("x_load = 0,5\nx_sort = 1", WORDS, '"x_load" has no value'),
        ("x_load = 1\nx_srot = 1", WORDS, 'no vertex "srot"'),
        ("load = 1\nsrot = 1", WORDS, 'no vertex "srot"'),
        ("load 1, sort", WORDS, '"sort" has no value'),
        ("x_load 1\nx_load 0", WORDS, "both 0 and 1"),
        ("x[0] 1\nx[3] 1", FROM_1, 'no vertex "0"'),
        ("0 3", FROM_1, 'no vertex "0"'),
        ('{"vertices": null}', WORDS, '"null"'),
        ('{"weight": 3}', WORDS, "no list"),
        ("[" * 5000, WORDS, "no vertex"),
        ("id,label,weight,chosen\nload,load,1,maybe", WORDS, "row 2"),
    ],
)
def test_refusals_name_the_cause(text, ids, words):
    with pytest.raises(InputError) as refusal:
        read(text, ids)
    assert words in str(refusal.value)


def test_all_that_we_print_reads_back():
    ids = ["=1+1", "Design, phase 1", 'the "big" one', "Phase", "Phase 1", "x_a", "a", "é ü", "1", "0"]
    instance = Instance(dict.fromkeys(ids, 1))
    for seed in range(200):
        chosen = [v for v in ids if random.Random(f"{seed}{v}").random() < 0.3]
        table = "\ufeff" + solution_csv(instance, chosen)
        line = f"vertices: {names_text(chosen) or 'none'}"
        for text in (names_text(chosen), table, table.replace("\r\n", " "), line):
            assert list(read(text, ids).values()) == [set(chosen)], text


def test_any_text_is_read_or_refused():
    pieces = [*"[]{}(),;:=\n\r\t '\"\0-", "x_", "x[", "load", "1", "0", "1e999", "²", "vertices:", "set()"]
    pieces += ["id,label,weight,chosen\n", "yes", '"x": ']
    rng = random.Random(0)
    for _ in range(3000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 8)))
        try:
            assert read(text, rng.choice([WORDS, FROM_0, []]))
        except InputError as refusal:
            assert str(refusal).endswith(".")
