"""Subset sum problems with digraph constraints. These names are the public interface; modules are not."""

from ssgviz.api import Solution, Verdict, Violation, check, solve
from ssgviz.formats.reading import load
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance

__all__ = ["InputError", "Instance", "Solution", "Verdict", "Violation", "check", "load", "solve"]
