"""Instances that the command line hands to the app. Each stays in memory, under a secret in its address."""

import secrets
from dataclasses import dataclass

from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance
from ssgviz.storage.choices import Choices


@dataclass(frozen=True)
class Opening:
    """An instance with a budget. With `checked`, its ids, the app opens on Check and not on Solve."""

    instance: Instance
    problem: str | None = None
    checked: tuple[str, ...] | None = None

    @property
    def choices(self) -> Choices:
        problem = self.problem or self.instance.problem or Choices.problem
        compared = "" if self.checked is None else "best"
        return Choices(problem=problem, algorithm="auto", checked=self.checked or (), compared=compared)


_offered: dict[str, Opening] = {}


def offer(opening: Opening) -> str:
    """The page and query that lead to it."""
    secret = secrets.token_urlsafe(12)
    _offered[secret] = opening
    return f"{'' if opening.checked is None else 'check'}?open={secret}"


def find(secret: str) -> Opening:
    if secret not in _offered:
        raise InputError("It is from an earlier run of ssgviz open. Run that again, or use Open file.")
    return _offered[secret]
