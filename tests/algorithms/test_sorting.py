import numpy as np
import pytest

from ssgviz.algorithms import sorting


@pytest.mark.parametrize("merging", [True, False])
@pytest.mark.parametrize(("runs", "length"), [(1, 0), (2, 50), (40, 300)])
def test_either_way_sorts_rising_and_falling_runs(merging, runs, length, monkeypatch):
    monkeypatch.setattr(sorting, "_merging_is_faster", lambda: merging)
    rows = np.sort(np.random.default_rng(runs).integers(-500, 2**60, (runs, length)))
    totals = np.concatenate([row[:: (-1) ** i] for i, row in enumerate(rows)])
    expected = sorted(totals.tolist())
    sorting.sort_runs(totals, runs)
    assert totals.tolist() == expected
