import pytest

from ssgviz.algorithms.running.control import Control


@pytest.mark.parametrize("keep_largest", [False, True])
def test_trimming_during_a_long_sumset_keeps_what_trimming_after_it_would(keep_largest):
    import numpy as np

    from ssgviz.algorithms.tree.trimmed import TrimmedRows

    rng, budget = np.random.default_rng(1), 15 * 10**11
    first, second = (np.unique(rng.integers(0, 10**12, 700)) for _ in range(2))
    rows, sums = (
        TrimmedRows(budget, 1e-3, keep_largest, Control(), 1e9),
        np.unique(np.add.outer(first, second)),
    )
    assert rows.sumset(first, second).tolist() == rows.trim(sums[sums <= budget]).tolist()
