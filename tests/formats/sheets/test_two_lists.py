"""A list of vertices and a list of arcs in one text, under titles or headings that may be comments."""

import random

import pytest

from ssgviz.formats.reading import read_bytes

NAMES = ("1 2 3 4 5 6", "0 1 2 3 4 5", "a b c d e f", "u v w x y z", "Dig Sow Fence Water Weed Reap")
TITLES = [("nodes", "edges"), ("Vertices:", "Arcs:"), ("weights", "dependencies"), ("NODES", "LINKS")]
HEADINGS = [("id weight", "from to"), ("name cost", "source target")]


def two_lists(seed):
    chance = random.Random(seed)
    names = chance.choice(NAMES).split()[: chance.randint(3, 6)]
    arcs = chance.sample([(u, v) for u in names for v in names if u != v], chance.randint(1, 6))
    separator, mark = chance.choice(" ,\t;"), chance.choice(["", "# ", "% ", "// "])
    tops = chance.choice(TITLES + HEADINGS)
    is_weighed = tops in HEADINGS or tops[0] == "weights" or chance.random() < 0.7
    weights = {name: chance.randint(1, 9) if is_weighed else 1 for name in names}
    lists = [[f"{v} {w}" if is_weighed else v for v, w in weights.items()], [f"{u} {v}" for u, v in arcs]]
    blocks = [
        mark + "\n".join([top, *rows]).replace(" ", separator) for top, rows in zip(tops, lists, strict=True)
    ]
    chance.shuffle(blocks)
    return chance.choice(["", "# my graph\n"]) + chance.choice(["\n", "\n\n"]).join(blocks), weights, arcs


def test_both_lists_are_read_in_either_order():
    wrong = []
    for text, weights, arcs in map(two_lists, range(1500)):
        instance = read_bytes(text.encode()).instance
        if (dict(instance.weights), sorted(instance.arcs)) != (weights, sorted(arcs)):
            wrong.append(text)
    assert not wrong


@pytest.mark.parametrize("separator", ",;\t ")
def test_headings_in_a_comment_say_which_way_the_links_run(separator):
    text = "# " + "task,duration,successors\na,3,b\nb,4,c\nc,5,-".replace(",", separator)
    assert sorted(read_bytes(text.encode()).instance.arcs) == [("b", "a"), ("c", "b")]


@pytest.mark.parametrize("comment", ["tasks and their cost", "Cost,5,Time", "from to weight of the edge"])
def test_other_comments_stay_comments(comment):
    reading = read_bytes(f"# {comment}\na,3,\nb,4,a\nc,5,b".encode())
    assert reading.instance == read_bytes(b"a,3,\nb,4,a\nc,5,b").instance
