"""Subset sum problems with digraph constraints. These names are the public interface; modules are not."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Counterexample",
    "InputError",
    "Instance",
    "Run",
    "Solution",
    "Verdict",
    "Violation",
    "check",
    "hunt",
    "load",
    "show",
    "solve",
]

if TYPE_CHECKING:
    from ssgviz.api import Solution, Verdict, Violation, check, solve
    from ssgviz.debugger.hunting.counterexample import Counterexample
    from ssgviz.debugging import Run, hunt, show
    from ssgviz.formats.reading import load
    from ssgviz.model.errors import InputError
    from ssgviz.model.instance import Instance
else:
    # Names load on first use, so that the process that runs a user's solver starts without our algorithms.
    _HOMES = {
        "api": ("Solution", "Verdict", "Violation", "check", "solve"),
        "debugger.hunting.counterexample": ("Counterexample",),
        "debugging": ("Run", "hunt", "show"),
        "formats.reading": ("load",),
        "model.errors": ("InputError",),
        "model.instance": ("Instance",),
    }

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"ssgviz.{home}"), name))
        raise AttributeError(f"module 'ssgviz' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
