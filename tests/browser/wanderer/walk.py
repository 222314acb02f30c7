"""One walk: act, wait, compare with the model, and so on."""

import importlib
import pkgutil
import random
import re
import time
from pathlib import Path

from tests.browser.harness import TIMEOUT
from tests.browser.wanderer.model import Model, Tab, same
from tests.browser.wanderer.registry import ACTIONS, CHECKS, FOLLOWED
from tests.browser.wanderer.user import User

for _area in pkgutil.iter_modules([str(Path(__file__).with_name("actions"))]):
    importlib.import_module(f"{__package__}.actions.{_area.name}")

_LOGGED_FAULT = re.compile(r"Traceback|Exception|Error|WARNING|worker failed")


class Walk:
    """`seen` is what the page showed at the last check."""

    def __init__(self, browser, server, seed, viewport=(1366, 768), favoured=None, lag=0):
        self.server, self.seed, self.viewport, self.favoured = server, seed, viewport, favoured
        self.rng, self.log, self.lag = random.Random(seed), [], lag
        self.user = User(browser, server.url, *viewport, lag)
        self.tab = Tab(self.user.page, Model())
        self.tabs = [self.tab]
        self._log_start = len(server.log())

    @property
    def model(self):
        return self.tab.model

    def use(self, tab):
        self.tab, self.user.page = tab, tab.page
        tab.page.bring_to_front()

    def run(self, count, screenshot=None):
        """Take that many actions. A failure carries the whole walk."""
        try:
            self.user.open("/")
            self._verify()
            while len(self.log) < count:
                self._act()
        except Exception as error:
            if screenshot:
                self.user.page.screenshot(path=screenshot)
            steps = "\n".join(f"{number:4} {line}" for number, line in enumerate(self.log, 1))
            again = "--seeds {} --viewport {}x{} --lag {}".format(self.seed, *self.viewport, self.lag)
            error.add_note(f"The walk ({again}):\n{steps}\nThe browser logged: {self.user.faults}")
            raise
        finally:
            self.user.context.close()

    def keys(self):
        """The model's key for each followed control on the page."""
        shown, views = self.seen["controls"], FOLLOWED[self.model.page]
        return {
            label: key
            for view, keys in views.items()
            if view is None or view in shown.values()
            for label, key in keys.items()
            if label in shown
        }

    def _act(self):
        page = self.model.page
        functions, weights = zip(*ACTIONS[page], strict=True)
        if self.favoured:
            weights = [w * (20 if f.__module__.endswith(self.favoured) else 1) for f, w in ACTIONS[page]]
        [function] = self.rng.choices(functions, weights)
        self.log.append(f"{page}: {function.__name__}")
        if (words := function(self)) is None:
            self.log.pop()
        else:
            self.log[-1] += f" {words}"
            self._verify()

    def _verify(self):
        """Drawing goes on for a moment after a run has ended, so a check may fail for a while."""
        before, end = self.model, None
        while True:
            self.user.settle()
            self.seen, self.tab.model = self.user.see(), before.copy()
            try:
                self._check()
                break
            except AssertionError:
                end = end or time.monotonic() + TIMEOUT / 6000
                if time.monotonic() > end:
                    raise
        assert not self.user.faults, self.user.faults
        logged = self.server.log()[self._log_start :]
        assert not _LOGGED_FAULT.search(logged), logged

    def _check(self):
        seen, model = self.seen, self.model
        assert not seen["errors"], seen["errors"]
        assert seen["page"] == model.page, f"the page is {seen['page']}, not {model.page}"
        assert not seen["blank"], f"blank: {seen['blank']}"
        assert (
            any(seen[part] for part in ("stage", "drawing", "tables", "alerts")) or model.page == "Learn"
        ), "the page is empty"
        assert not seen["sticksOut"], f"wider than the window: {seen['sticksOut']}"
        for label, key in self.keys().items():
            shown = seen["controls"][label]
            expected = model.values.setdefault(key, shown)
            assert same(shown, expected), f"{label} shows {shown!r}, not {expected!r}"
        for function in CHECKS[model.page]:
            function(self)
