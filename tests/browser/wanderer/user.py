"""The harness's visitor, waiting on the app's own messages and not on the clock."""

import json
import time
from pathlib import Path

from tests.browser.harness import TIMEOUT, Visitor


class User(Visitor):
    def __init__(self, browser, url, width, height, lag=0):
        super().__init__(browser, url, width, height, reduced_motion="reduce")
        self.context.add_init_script(f"window.wandererLag = {lag}")
        self.context.add_init_script(path=Path(__file__).with_name("probe.js"))

    def settle(self):
        # A solve may take its whole time limit.
        self.page.evaluate("ms => wanderer.idle(ms)", 2 * TIMEOUT)

    def see(self):
        return self.page.evaluate("wanderer.see()")

    def comes_to_see(self, test):
        """Drawing goes on for a moment after a run has ended."""
        end = time.monotonic() + TIMEOUT / 6000
        while not test(seen := self.see()):
            assert time.monotonic() < end, seen
            self.settle()

    # Selectors by attribute cost far less than those by role.

    def pick(self, label, rng):
        """Choose one of a selectbox's options at random, and return its text."""
        self.field(label).evaluate("field => field.scrollIntoView({ block: 'center' })")
        self.field(label).click(trial=True)  # a toast may lie over it, and waiting for that scrolls
        self.settle()  # scrolling closes the list
        self.field(label).click()
        options = self.page.locator("[role=listbox] [role=option]")
        options.first.wait_for()
        for _ in range(rng.choice([0, 0, 1])):
            self.page.keyboard.press("End")
        text = rng.choice(options.all_text_contents())
        options.get_by_text(text, exact=True).first.click()
        self.settle()
        return text

    def switch(self, label, rng):
        """The same for a group of buttons."""
        options = self.page.locator(f"[role=radiogroup][aria-label={json.dumps(label)}] [role=radio]")
        texts = options.all_text_contents()
        options.nth(number := rng.randrange(len(texts))).click()
        self.settle()
        return texts[number]

    def click_vertex(self, name, scene=0):
        graph = self.page.locator(".ssg-graph").nth(scene)
        graph.evaluate("root => (root.scrollIntoView({ block: 'center' }), root.view.fit())")
        super().click_vertex(name, scene)

    def press(self, name):
        self.page.locator("button:visible").filter(has=self.page.get_by_text(name, exact=True)).or_(
            self.page.locator(f".ssg button:text-is({json.dumps(name, ensure_ascii=False)}):visible")
        ).first.click()
        self.settle()

    def close_menu(self):
        menu = self.page.get_by_test_id("stPopoverBody")
        if menu.count():
            self.page.keyboard.press("Escape")
            menu.wait_for(state="detached")
