"""A seeded random walk over the whole app, in Chromium.

    python -m tests.browser.wanderer --seeds 1-5 --actions 200 --viewport 390x844

Each file in actions/ is one area, and is found by itself. It holds

- actions, `@action(weight, *pages)`: do one thing through `walk.user`, write what that should change into
  `walk.model`, and return a few words for the log; or return None if it cannot be done just now;
- checks, `@check(*pages)`: assert something about `walk.seen` (see probe.js) after every action;
- `follow(page, {label: key})`: the control with that label must show `walk.model.values[key]`.

A value that the model lacks is read from the page when it next shows, and must hold from then on. So an
action calls `walk.model.forget(key)` for what the app is free to decide.
"""

from tests.browser.wanderer.registry import action, check, follow

__all__ = ["action", "check", "follow"]
