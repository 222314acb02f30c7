"""Ways to hold a row, which is a set of totals."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

R = TypeVar("R")


class Rows(Protocol[R]):
    """The operations that filling a table needs. No row holds a total above the budget."""

    def single(self, total: int) -> R: ...

    def is_empty(self, row: R) -> bool: ...

    def union(self, first: R, second: R) -> R: ...

    def sumset(self, first: R, second: R) -> R: ...

    def trim(self, row: R) -> R:
        """The row as it is to be stored."""
        return row

    def split(self, left: R, right: R, total: int) -> int | None:
        """The least a in `left` with total − a in `right`, if there is one."""

    def least(self, row: R, above: int = -1) -> int | None: ...

    def byte_size(self, row: R) -> int: ...


class FullRows(Rows[R], Protocol[R]):
    """Rows that can also be searched and shown."""

    def totals(self, row: R) -> list[int]: ...

    def count(self, row: R) -> int: ...

    def greatest(self, row: R) -> int: ...

    def splits(self, left: R, right: R, totals: Iterable[int]) -> dict[int, int]:
        """`split` for many totals at once; those with no split are left out."""
