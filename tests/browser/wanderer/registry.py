"""What the files in actions/ declare. Pages go by their titles, and none means all."""

from collections import defaultdict

PAGES = ("Solve", "Graph", "Check", "Reductions", "Compare", "Learn")
ACTIONS = defaultdict(list)
CHECKS = defaultdict(list)
FOLLOWED = defaultdict(dict)


def action(weight, *pages):
    def register(function):
        for page in pages or PAGES:
            ACTIONS[page].append((function, weight))
        return function

    return register


def check(*pages):
    def register(function):
        for page in pages or PAGES:
            CHECKS[page].append(function)
        return function

    return register


def follow(page, keys, view=None):
    """`keys` maps labels to the model's keys. With `view`, only while that option of a button group is on."""
    FOLLOWED[page].setdefault(view, {}).update(keys)
