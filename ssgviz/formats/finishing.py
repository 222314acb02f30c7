"""From a draft to an instance: the checks and notices that all formats share."""

from dataclasses import dataclass, field
from itertools import islice

from ssgviz.formats.amounts import read_weights
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import FORMAT_NAMES, ChoiceNeeded, ReadOptions
from ssgviz.formats.tables.headings import is_among
from ssgviz.formats.tables.outline import fold_summaries
from ssgviz.formats.tables.predecessors import relaxed_name
from ssgviz.formats.tables.stated_budget import take_budget
from ssgviz.formats.tables.vocabulary import TERMINALS
from ssgviz.model.instance import Instance
from ssgviz.model.numbers import Number, number_text, to_number
from ssgviz.model.wording import count, listing, quoted


@dataclass(frozen=True)
class Reading:
    """An instance and how it was read. `columns` maps a role, such as "weight", to the column taken."""

    instance: Instance
    notices: list[str]
    format_name: str
    undirected: bool = False
    columns: dict[str, str] = field(default_factory=dict)


def assemble(draft: Draft, options: ReadOptions) -> Reading:
    """Check a draft and apply the options that do not depend on its format."""
    draft.check_ends()
    if not draft.exact:
        _note_near_twins(draft)
    if not options.keep_summaries:
        fold_summaries(draft)
    take_budget(draft)
    weights = dict.fromkeys(draft.weights, 1) if options.ignore_weights else _weights(draft, options)
    instance = Instance(
        weights=weights,
        arcs=_simple_arcs(draft, options),
        budget=None if draft.budget is None else to_number(draft.budget, "The budget"),
        problem=draft.problem,
        title=draft.title,
        labels={v: label for v, label in draft.labels.items() if draft.exact or label not in ("", v)},
        positions=draft.positions,
    )
    return Reading(instance, draft.notices, FORMAT_NAMES[draft.format], draft.undirected, draft.taken)


def _note_near_twins(draft: Draft) -> None:
    """ "Sow" and "sow." stay two vertices, but one is likely a slip."""
    seen: dict[str, str] = {}
    for vertex in islice(draft.weights, 5000):
        plain = relaxed_name(vertex).rstrip(".,;:")
        if len(vertex) > 2 and (twin := seen.setdefault(plain, vertex)) != vertex:
            draft.notices.append(f"{quoted(twin, 30)} and {quoted(vertex, 30)} are read as two vertices.")
            return


def _weights(draft: Draft, options: ReadOptions) -> dict[str, Number]:
    given = read_weights(draft, options)
    missing = [v for v in draft.weights if v not in given]
    stated = options.default_weight
    default = 1 if stated is None else to_number(stated, "The default weight")
    if missing and not given and draft.span and stated is None:
        raise ChoiceNeeded(
            f"No column holds weights, though {draft.span} tell when each task runs. Add a column of "
            "durations, or give every task a default weight.",
            "default_weight",
            "1",
        )
    if missing and not given:
        draft.notices.append(f"No weights were found, so each vertex weighs {number_text(default)}.")
    elif missing:
        names = listing([quoted(v, 30) for v in missing], 3)
        subject = f"{names} has" if len(missing) == 1 else f"{len(missing):,} vertices ({names}) have"
        # A diagram's Start and End are no work.
        if stated is None and all(is_among(draft.labels.get(v, v), TERMINALS) for v in missing):
            default = 0
        elif stated is None:
            raise ChoiceNeeded(
                f"{draft.at(draft.lines.get(missing[0], 0))}{subject} no weight, though others have one. "
                "Give a default weight.",
                "default_weight",
                "0",
                ("default_weight", "1"),
            )
        draft.notices.append(f"{subject} the default weight, {number_text(default)}.")
    return {v: given.get(v, default) for v in draft.weights}


def _simple_arcs(draft: Draft, options: ReadOptions) -> tuple[tuple[str, str], ...]:
    kept, loops, repeats, undirected = draft.arcs, draft.loops, draft.repeats, draft.undirected
    if undirected:
        kept = {}
        for u, v in draft.arcs:
            if (v, u) in kept:
                repeats.append((u, v))
            else:
                kept[u, v] = None
    if loops:
        draft.notices.append(f"Dropped {count(len(loops), 'loop')}, starting at {quoted(loops[0])}.")
    if repeats:
        u, v = repeats[0]
        dropped = count(len(repeats), "repeated edge" if undirected else "repeated arc")
        draft.notices.append(f"Dropped {dropped}, starting with {quoted(u)} to {quoted(v)}.")
    # Those who ignore weights want the bare graph, in which direction plays no part.
    if undirected and kept and not options.ignore_weights:
        needs = "second vertex needs the first" if options.reverse else "first vertex needs the second"
        draft.notices.append(f"The edges are undirected. Each is read in the order listed: the {needs}.")
    return tuple((v, u) for u, v in kept) if options.reverse else tuple(kept)
