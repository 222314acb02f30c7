"""Seeded plain files that hold no summary, total or title. Weights are small, so sums often coincide."""

import random
from string import ascii_lowercase, ascii_uppercase

_WORDS = """Design,Build,Test,Deploy,Review,Plan,Research,Budget,Paint,Roof,Walls,Foundation,Plumbing,Wiring
Order parts,Write report,Pour concrete,Hire staff,Launch,Training,QA,Docs,Setup,Survey,Summary,Start,Finish
Stage lights,Count stock,Tax return,Balance books,Phase out,Media,Rest,Work,Schedule,Estimate,Requirements
DEMO,HVAC,Part list,Total station survey,Sum up,Cost review,Dig,Sow""".replace("\n", ",").split(",")
_EXTRAS = {
    "Owner": ["Ann", "Bob", "Cy"],
    "Priority": "123",
    "Workers": "1234",
    "Level": "123",
    "Risk": "123",
    "Status": ["open", "done"],
    "Phase": "123",
}


def innocent_file(seed):
    """A text, the weight of each name in it, and its arcs."""
    rng = random.Random(seed)
    n = rng.randint(2, 12)
    weights = rng.choices(range(rng.choice([0, 1, 1, 1]), rng.choice([3, 4, 6, 10])), k=n)
    density = rng.choice([0.5, 1, 2.5]) / n
    arcs = [(u, v) for u in range(n) for v in range(u) if rng.random() < density] or [(n - 1, n - 2)]
    if rng.random() < 0.2:
        order = rng.sample(range(n), n)
        arcs = sorted((order[u], order[v]) for u, v in arcs)
    numbers = [str(i + 1) for i in range(n)]
    words = rng.sample(_WORDS, n)
    coded = [rng.choice(["T", "Task ", "v", "Part ", "Stage "]) + "{}"] * n
    names = rng.choice(
        [ascii_lowercase, ascii_uppercase, numbers, words, words, map(str.format, coded, numbers)]
    )
    write = rng.choice([_tasks] * 6 + [_edges, _edges, _contest, _typed])
    text, names, weights = write(rng, list(names)[:n], weights, arcs)
    weighed = {name: weight for name, weight in zip(names, weights, strict=True) if weight is not None}
    return text + "\n", weighed, {(names[u], names[v]) for u, v in arcs}


def _tasks(rng, names, weights, arcs):
    has_ids = not names[0].isdigit() and rng.random() < 0.4
    ids = [str(i + 1) for i in range(len(names))] if has_ids else names
    none, unit = rng.choice(["", "", "-"]), rng.choice(["", "", "", " days", "h"])
    links = rng.choice(["Predecessors", "Depends on", "Needs", "After", "Prerequisites", "Successors"])
    is_headed = rng.random() < 0.8
    if links == "Successors" and is_headed:
        arcs = [(v, u) for u, v in arcs]
    separator = rng.choice(",,;\t")
    joiner = ";" if separator == "," else ","
    columns = {"ID": ids} if has_ids else {}
    columns[rng.choice(["Task", "Name", "Activity"])] = names
    columns[rng.choice(["Duration", "Weight", "Cost", "Time"])] = [f"{weight}{unit}" for weight in weights]
    columns[links] = [joiner.join(ids[v] for u, v in arcs if u == i) or none for i in range(len(names))]
    listed = list(columns.items())
    if is_headed and rng.random() < 0.4:
        extra = rng.choice(list(_EXTRAS))
        listed.insert(
            rng.randint(1 + has_ids, len(listed)), (extra, rng.choices(_EXTRAS[extra], k=len(names)))
        )
    rows = zip(*([heading] * is_headed + cells for heading, cells in listed), strict=True)
    return "\n".join(map(separator.join, rows)), names, weights


def _edges(rng, names, weights, arcs):
    separator = rng.choice(",\t" if " " in "".join(names) else ", \t")
    width = rng.choice([2, 2, 3])
    rows = rng.choice([[], [["source", "target", "weight"]], [["from", "to", "weight"]]])
    rows += [[names[u], names[v], str(rng.randint(1, 5))] for u, v in arcs]
    ends = {end for arc in arcs for end in arc}
    text = "\n".join(separator.join(row[:width]) for row in rows)
    return text, names, [1 if i in ends else None for i in range(len(names))]


def _contest(rng, names, weights, arcs):
    lines = [f"{len(names)} {len(arcs)}", " ".join(map(str, weights)), *(f"{u + 1} {v + 1}" for u, v in arcs)]
    return "\n".join(lines), [str(i + 1) for i in range(len(names))], weights


def _typed(rng, names, weights, arcs):
    # In this notation, "budget 3" is the budget.
    names = [name.replace("Budget", "Costing") for name in names]
    form = rng.choice(["{} {}", "{}: {}", "{} = {}"])
    lines = [*map(form.format, names, weights), *(f"{names[u]} -> {names[v]}" for u, v in arcs)]
    return "\n".join(lines), names, weights


def is_written_graph(instance, weights, arcs):
    names = {v: v if v in weights else instance.labels.get(v) for v in instance.weights}
    found = {names[v]: weight for v, weight in instance.weights.items()}
    return (found, {(names[u], names[v]) for u, v in instance.arcs}) == (weights, arcs)
