"""Subset sum problems with digraph constraints. These names are the public interface; modules are not."""

from ssgviz.api import Solution, Verdict, Violation, check, solve
from ssgviz.debugger.hunting.counterexample import Counterexample
from ssgviz.debugging import Run, hunt, show
from ssgviz.formats.reading import load
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance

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
