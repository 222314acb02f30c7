"""Sorting totals that come as sorted runs, in whichever of numpy's two ways this processor does faster."""

from functools import cache
from timeit import repeat

import numpy as np
from numpy.typing import NDArray

_FEW_RUNS = 4
_SHORT = 1 << 12  # totals; either way takes microseconds


def sort_runs(totals: NDArray[np.int64], runs: int) -> None:
    """In place. The stable sort merges the runs, which for a few takes linear time."""
    merging = runs <= _FEW_RUNS or (len(totals) > _SHORT and _merging_is_faster())
    totals.sort(kind="stable" if merging else None)


@cache
def _merging_is_faster() -> bool:
    """The vector sort mostly wins, but on AMD's Zen 4 it is five times slower than elsewhere."""
    sample = np.sort((np.arange(1 << 13) ** 2 * 2654435761 % 2**32).reshape(16, -1)).ravel()  # scattered runs
    merge, vector = (
        min(repeat(sort, number=1, repeat=3))
        for sort in (lambda: np.sort(sample, kind="stable"), lambda: np.sort(sample))
    )
    return merge < vector
