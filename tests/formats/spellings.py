"""fixtures/spellings.txt: under each "=> result", one file a line, with line ends and tabs escaped."""

from tests.exhaustive import FIXTURES

_BLOCKS = (FIXTURES / "spellings.txt").read_text(encoding="utf-8").strip().split("\n\n")
SPELLINGS = [
    (line.replace("\\n", "\n").replace("\\t", "\t"), result.removeprefix("=> "))
    for result, *lines in (block.split("\n") for block in _BLOCKS)
    for line in lines
]


def summary(instance):
    """Weights, arcs and budget by the names shown, in alphabetical order."""
    names = {v: instance.labels.get(v, v) for v in instance.weights}
    weights = " ".join(f"{names[v]}={instance.weights[v]}" for v in sorted(names, key=names.get))
    arcs = " ".join(sorted(f"{names[u]}>{names[v]}" for u, v in instance.arcs))
    budget = "" if instance.budget is None else f" B{instance.budget}"
    return f"{weights} | {arcs}{budget}".strip(" |")
