"""What people call their columns and attributes, in order of preference."""

import re
import unicodedata
from collections.abc import Sequence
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
        predecesseur anteriorites antecedents vorganger vorgaenger voorgangers 前置任务 предшественники""",
    "successors": """successors successor succ succs neededby requiredby blocks before precedes followedby
        dependents sucesores sucesoras successeurs nachfolger 后续任务""",
    "source": "source from src tail u node1 vertex1 fromnode sourceid fromid origin origen von quelle",
    "target": "target to dst dest head v node2 vertex2 tonode targetid toid destination destino nach ziel",
}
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


def fit(heading: str, role: str) -> int | None:
    """How well a heading names a role: lower is better, and None is not at all."""
    ranks, words = _RANKS[role], _words(heading)
    for whole in (folded(heading), folded(re.sub(r"[(\[].*", "", heading[:100]))):
        if whole in ranks:
            return ranks[whole]
    if len(words) > 4 or (role == "weight" and _NOT_IN_WEIGHTS.intersection(words)):
        return None
    telling = [w for w in (*words, "".join(words[:2])) if w not in _WEAK_WORDS and (len(w) > 2 or w == "id")]
    return min((1000 + ranks[word] for word in telling if word in ranks), default=None)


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


def take_attributes(draft: Draft, attributes: dict[str, dict[str, object]], options: ReadOptions) -> None:
    """Set weights and labels from a graph file's node attributes, given as {name: {vertex: value}}."""
    names = draft.columns = list(attributes)
    for role, wanted, usual in (
        ("weight", options.weight_column, _WEIGHT_ATTRIBUTES),
        ("label", options.label_column, ["label", "name"]),
    ):
        if wanted is None:
            index = next((i for word in usual for i, name in enumerate(names) if folded(name) == word), None)
        else:
            index = column_named(wanted, names)
        if index is None:
            continue
        draft.taken[role] = names[index]
        for vertex, value in attributes[names[index]].items():
            if isinstance(value, dict | list) or (role == "label" and isinstance(value, bool)):
                kind = "a number" if role == "weight" else "text"
                raise InputError(f"The {role} of {quoted(vertex)} must be {kind}.")
            if role == "weight":
                draft.weights[vertex] = value
            elif value is not None:
                draft.labels[vertex] = str(value) if draft.exact else " ".join(str(value).split())
    weight = draft.taken.get("weight", "weight")
    if options.weight_column is None and not options.ignore_weights and folded(weight) != "weight":
        draft.notices.append(f"The attribute {quoted(weight)} is taken as the weight.")
