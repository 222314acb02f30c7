import pytest
from playwright.sync_api import expect, sync_playwright

from ssgviz.storage import link
from ssgviz.storage.workspace import content_of
from tests.browser.harness import TIMEOUT, Server, Visitor, launch

expect.set_options(timeout=TIMEOUT)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="package")
def server():
    with Server() as running:
        yield running
        assert "Traceback" not in running.log(), running.log()


@pytest.fixture
def visit(browser, server):
    """Opens fresh browser profiles, and fails the test if one logs an error or reaches another host."""
    visitors = []

    def open_profile(path="/", url=server.url, **options):
        visitors.append(visitor := Visitor(browser, url, **options))
        if path:
            visitor.open(path)
        return visitor

    yield open_profile
    faults = [fault for visitor in visitors for fault in visitor.faults]
    faults += [
        "an exception is on the page" for v in visitors if v.page.get_by_test_id("stException").count()
    ]
    for visitor in visitors:
        visitor.context.close()
    assert not faults


@pytest.fixture
def address():
    """The path of a share link."""
    return lambda page, instance, slot="instance", **choices: (
        f"/{page}?s={link.encode(content_of({slot: instance}, choices))}"
    )
