"""What people call their columns and attributes, in order of preference."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ssgviz.formats.draft import Draft
from ssgviz.formats.options import NO_COLUMN, ReadOptions
from ssgviz.model.errors import InputError
from ssgviz.model.wording import listing, quoted

_NAMES = {
    "id": """id taskid activityid nodeid jobid itemid tid uid key issuekey code activitycode taskcode codigo
        wbsid # no nr num number taskno tasknumber jobnr numero nummer ref wbs 编号""",
    "label": """label name taskname activityname task activity job item node vertex title summary package
        course feature step project operation module nombre tarea actividad nom tache activite aufgabe
        vorgang vorgangsname bezeichnung nome tarefa atividade attivita description desc descripcion
        descricao beschreibung 任务 名称 任务名称 задача название""",
    "weight": """weight weights w duration durations dur du cost costs time tasktime processingtime days hours
        weeks months minutes effort estimate work points storypoints credits size price value amount length
        peso duracion duracao durata dias horas semanas tiempo tempo costo coste custo poids duree jours cout
        temps gewicht dauer tage stunden kosten zeit aufwand duur 工期 权重 вес длительность""",
    "predecessors": """predecessors predecessor immediatepredecessors pred preds pr needs dependson depends
        dependencies dependency deps requires required requirements prerequisites prerequisite prereqs prereq
        after precededby precedence precedents blockedby previous predecesores predecesoras predecesor
        predecesora precedentes dependencias predecessores predecessoras predecessori predecesseurs
        predecesseur anteriorites antecedents vorganger vorgaenger voorgangers 前置任务 предшественники
        dependenton follows successorof isblockedby inwardissuelinkblocks""",
    "successors": """successors successor succ succs neededby requiredby blocks before precedes followedby
        dependents sucesores sucesoras successeurs nachfolger 后续任务 blocking predecessorof prerequisitefor
        prerequisiteof requiredfor neededfor dependencyof outwardissuelinkblocks""",
    "source": """source from src tail u node1 vertex1 fromnode fromnodeid sourceid fromid origin origen von
        parent""",
    "target": """target to dst dest head v node2 vertex2 tonode tonodeid targetid toid destination destino
        nach child""",
}
_OPPOSITE = {"predecessors": "successors", "successors": "predecessors"}
_PARTIAL_FIT = 1000
_RANKS = {role: {name: i for i, name in enumerate(text.split())} for role, text in _NAMES.items()}
# In a longer heading these say too little: "Start time" and "Work package" are not weights.
_NOT_IN_WEIGHTS = {"start", "end", "finish", "date", "due", "lag", "slack", "float", "id", "name", "package"}
_WEAK_WORDS = {"after", "before", "required", "previous", "no", "key", "from", "to", "head", "work", "value"}
# Graph tools use other weight-like names, such as "length", for drawing.
_WEIGHT_ATTRIBUTES = ["weight", "w", "duration", "cost", "time", "effort", "size", "value"]


@lru_cache(maxsize=4096)
def _words(heading: str) -> tuple[str, ...]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100]).replace("(s)", "s")
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    return tuple(re.findall(r"[^\W_]+|^#$", "".join(c for c in letters if not unicodedata.combining(c))))


def folded(heading: str) -> str:
    """A heading without case, accents, spaces or punctuation.

    >>> folded(" Durée_(s) ")
    'durees'
    """
    return "".join(_words(heading))


@lru_cache(maxsize=4096)
def fit(heading: str, role: str) -> int | None:
    """How well a heading names a role: lower is better, and None is not at all."""
    ranks, words = _RANKS[role], _words(heading)
    for whole in (folded(heading), folded(re.sub(r"[(\[].*", "", heading[:100]))):
        if whole in ranks:
            return ranks[whole]
        # "Prerequisite for" holds the word of one role and means the other.
        if role in _OPPOSITE and whole in _RANKS[_OPPOSITE[role]]:
            return None
    if len(words) > 4 or (role == "weight" and _NOT_IN_WEIGHTS.intersection(words)):
        return None
    telling = [w for w in (*words, "".join(words[:2])) if w not in _WEAK_WORDS and (len(w) > 2 or w == "id")]
    return min((_PARTIAL_FIT + ranks[word] for word in telling if word in ranks), default=None)


def names_exactly(heading: str, role: str) -> bool:
    """Whether the whole heading, not just one of its words, names the role."""
    rank = fit(heading, role)
    return rank is not None and rank < _PARTIAL_FIT


def roles_named(cells: Sequence[str]) -> int:
    """How many of a row's cells read as headings."""
    return sum(any(fit(cell, role) is not None for role in _RANKS) for cell in cells[:50] if len(cell) < 60)


def column_named(wanted: str, columns: Sequence[str]) -> int | None:
    """The column that a user asks for, by heading or by number; None for `NO_COLUMN`."""
    if wanted in columns:
        return columns.index(wanted)
    if wanted == NO_COLUMN:
        return None
    for index, column in enumerate(columns):
        if folded(wanted) and folded(column) == folded(wanted):
            return index
    if re.fullmatch("[0-9]{1,6}", wanted) and 1 <= int(wanted) <= len(columns):
        return int(wanted) - 1
    known = listing([quoted(column, 30) for column in columns]) or "none"
    raise InputError(f"There is no column or attribute {quoted(wanted)}; the file has {known}.")


def take_attributes(
    draft: Draft,
    attributes: dict[str, dict[str, object]],
    options: ReadOptions,
    defaults: Mapping[str, str] | None = None,
) -> None:
    """Set weights, labels and positions from a graph file's node attributes, as {name: {vertex: value}}."""
    xs, ys = attributes.pop("x", {}), attributes.pop("y", {})
    for vertex in xs | ys:
        if xs.get(vertex) is not None or ys.get(vertex) is not None:
            draft.place(vertex, xs.get(vertex), ys.get(vertex))
    draft.columns = list(attributes)

    def values(role: str, usual: list[str]) -> dict[str, object]:
        name = _attribute_for(options.columns.get(role), usual, draft.columns)
        if name is None:
            return {}
        draft.taken[role] = name
        found = dict.fromkeys(draft.weights, defaults[name]) if defaults and name in defaults else {}
        merged = found | attributes[name]
        for vertex, value in merged.items():
            if isinstance(value, dict | list) or (role == "label" and isinstance(value, bool)):
                kind = "one number" if role == "weight" else "text"
                raise InputError(
                    f"{draft.at(draft.lines.get(vertex, 0))}The {role} of {quoted(vertex)} must be {kind}."
                )
        return {vertex: value for vertex, value in merged.items() if value is not None}

    for vertex, label in values("label", ["label", "name"]).items():
        draft.labels[vertex] = str(label) if draft.exact else " ".join(str(label).split())
    if not options.ignore_weights:
        draft.weights.update(values("weight", _WEIGHT_ATTRIBUTES))
    if "weight" not in options.columns and folded(name := draft.taken.get("weight", "weight")) != "weight":
        draft.notices.append(f"The attribute {quoted(name)} is taken as the weight.")


def _attribute_for(wanted: str | None, usual: list[str], names: list[str]) -> str | None:
    if wanted is None:
        return next((name for word in usual for name in names if folded(name) == word), None)
    index = column_named(wanted, names)
    return None if index is None else names[index]
