"""One visitor's graphs and choices, and their stored form."""

import secrets
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from ssgviz.examples import GALLERY, example_of
from ssgviz.formats.instance_file import from_document, to_document
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.model.numbers import number_text
from ssgviz.reductions.examples import EXAMPLES
from ssgviz.storage.choices import Choices, updated

# The explorer's instance, one source for each kind of reduction, and the challenge.
SLOTS = ("instance", "undirected", "numbers", "digraph", "challenge")
_SELECTIONS = {"instance": "checked", "challenge": "attempt"}


def _token() -> str:
    return secrets.token_hex(6)


def _first_graphs() -> dict[str, Instance]:
    return {
        "instance": GALLERY["scheduling"].instance,
        "undirected": EXAMPLES["clique-ssg"][0].source,
        "numbers": EXAMPLES["subset-sum-tree"][0].source,
        "digraph": EXAMPLES["condensation"][0].source,
    }


def example_titles() -> set[str]:
    sources = (example.source for examples in EXAMPLES.values() for example in examples)
    return {graph.title for graph in (*sources, *(example.instance for example in GALLERY.values()))}


@dataclass
class Workspace:
    """`id` names the autosave entry. It changes when the user's own graph is replaced, so that graph stays
    saved. `revision` changes whenever a graph changes other than in the editor. A `borrowed` workspace came
    from a link, and is not saved until a graph in it changes. Only the tab keeps the `settings`.
    """

    graphs: dict[str, Instance] = field(default_factory=_first_graphs)
    choices: Choices = field(default_factory=Choices)
    id: str = field(default_factory=_token)
    revision: str = field(default_factory=_token)
    borrowed: bool = False
    settings: dict[str, Any] = field(default_factory=dict)
    graph_settings: dict[str, Any] = field(default_factory=dict)

    @property
    def instance(self) -> Instance:
        return self.graphs["instance"]

    def is_own(self, slot: str) -> bool:
        """Whether the slot holds the user's work, and not a built-in example."""
        graph = self.graphs.get(slot)
        if graph is None or slot == "challenge":
            return False
        if slot == "instance":
            return example_of(graph) is None
        return all(graph != example.source for examples in EXAMPLES.values() for example in examples)

    def choose(self, **changes: Any) -> None:
        self.choices = replace(self.choices, **changes)

    def edit(self, slot: str, graph: Instance, *, in_editor: bool = False) -> None:
        """Change a graph in place."""
        self.graphs[slot], self.borrowed = graph, False
        if not in_editor:
            self.revision = _token()
        self._drop_unknown_names()

    def open(self, slot: str, graph: Instance) -> None:
        """Put another graph in a slot."""
        if self.is_own(slot):
            self.id = _token()
        if slot == "instance":
            self.choose(compared="", asked="", root="")
            self.graph_settings.clear()
        self.choose(**{_SELECTIONS.get(slot, "tried"): ()})
        self.edit(slot, graph)

    def take(self, content: object, saved_as: str | None) -> None:
        """Open the content of an autosave entry, or with no id that of a link. Errors change nothing."""
        if not isinstance(content, dict):
            raise InputError("Its content is not a JSON object.")
        graphs = {slot: from_document(content[slot]) for slot in SLOTS if slot in content}
        for slot, graph in graphs.items():
            if graph.budget is None and slot != "undirected":
                raise InputError("Its graph has no budget.")
        self.adopt(graphs, updated(self.choices, content.get("choices", {})), saved_as)

    def adopt(self, graphs: Mapping[str, Instance], choices: Choices, saved_as: str | None) -> None:
        self.choices = choices
        if graphs:
            self.graphs |= graphs
            self.graph_settings.clear()
            self.id, self.revision, self.borrowed = saved_as or _token(), _token(), saved_as is None
        self._drop_unknown_names()

    def content(self, slots: Iterable[str] = SLOTS, choices: Iterable[str] | None = None) -> dict[str, Any]:
        """The stored form of some or all of the workspace."""
        chosen = asdict(self.choices)
        graphs = {slot: self.graphs[slot] for slot in slots if slot in self.graphs}
        return content_of(graphs, chosen if choices is None else {name: chosen[name] for name in choices})

    def _drop_unknown_names(self) -> None:
        known = self.instance.weights
        self.choose(checked=tuple(v for v in self.choices.checked if v in known))
        self.choose(**{name: "" for name in ("asked", "root") if getattr(self.choices, name) not in known})


def content_of(graphs: Mapping[str, Instance], choices: Mapping[str, object]) -> dict[str, Any]:
    return {slot: browser_document(graph) for slot, graph in graphs.items()} | {"choices": dict(choices)}


def browser_document(instance: Instance) -> dict[str, Any]:
    """The instance file with its amounts as text, because JavaScript would round them."""
    document = to_document(instance)
    for holder, key in [(document, "budget"), *((node, "weight") for node in document["nodes"])]:
        if key in holder:
            holder[key] = number_text(holder[key])
    return document
