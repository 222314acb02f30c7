"""Reads the arguments of a trace as a visitor sees them."""

import operator
from fractions import Fraction

from ssgviz.trace.replay import pictures

RELATIONS = {"<": operator.lt, "≤": operator.le, "=": operator.eq, "≥": operator.ge, ">": operator.gt}


def argument(trace):
    """The pictures that show a proof."""
    shown = ((picture, picture.display.get("figure")) for picture in pictures(trace))
    return [picture for picture, figure in shown if figure is not None and trace["figures"][figure]["proof"]]


def checked_claims(trace):
    """Asserts that Why leads to a proof, and that each comparison on show is true. Returns their numbers."""
    assert next(step for step in trace["steps"] if step.get("why")) is argument(trace)[0].step
    chains = []
    for figure in trace["figures"]:
        written = {shape.get("text") for shape in figure["shapes"]}
        for claim in figure["claims"]:
            parts = claim.split()
            assert written >= set(parts), claim
            chains.append(numbers := [Fraction(part) for part in parts[::2]])
            for left, relation, right in zip(numbers, parts[1::2], numbers[1:], strict=False):
                assert RELATIONS[relation](left, right), claim
    return chains
