import pytest

from tests.browser.wanderer.walk import Walk


@pytest.mark.parametrize(("seed", "viewport"), [(1, (1366, 768)), (2, (390, 844))])
def test_a_short_walk(browser, server, seed, viewport):
    Walk(browser, server, seed, viewport).run(40)
