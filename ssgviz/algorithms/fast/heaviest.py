"""SSG and SSGW: reach the bound, or lower it."""

import math

from ssgviz.algorithms.fast.allowance import listing_steps, quick_steps
from ssgviz.algorithms.fast.attain import attain
from ssgviz.algorithms.fast.effort import Effort
from ssgviz.algorithms.fast.growth import Growth, complement_growth, strong_growth, weak_growth
from ssgviz.algorithms.fast.listing import Listing
from ssgviz.algorithms.fast.relaxation import nearest_total
from ssgviz.algorithms.fast.standing import Goal, Standing

_MOST_ATTEMPTS = 8
_MOST_PROMISING_ATTEMPTS = 1000
_MOST_MISSED_HITS = 16.0  # so many expected hits and no real one mean that the weights have a pattern


def close_in(standing: Standing) -> None:
    """Run the quick stages until one proves the optimum or all have had their turn."""
    growth, goal = start(standing)
    attain(growth, goal, goal.bound)
    if not standing.proved:
        relax(standing)
    if not standing.proved:
        list_sets(growth, goal, quick_steps(standing.graph) // 4)
    if not standing.proved:
        persist(growth, goal, goal.bound)
    if not standing.proved:
        list_sets(growth, goal, listing_steps(standing.graph))


def start(standing: Standing) -> tuple[Growth, Goal]:
    """Build the set, or what it leaves out if that is lighter."""
    graph, weak, effort = standing.graph, standing.problem.weak, Effort(math.inf, standing.run.control)
    if graph.sinks_first is not None and 2 * graph.budget > graph.total:
        return complement_growth(graph, weak, effort), Goal(standing, mirrored=True)
    return (weak_growth if weak else strong_growth)(graph, effort), Goal(standing)


def relax(standing: Standing) -> None:
    bound = nearest_total(standing.graph.weights, standing.bound, upward=False)
    assert bound is not None
    standing.tighten(bound, f"even without the arcs, no total within budget exceeds {standing.text(bound)}")


def persist(growth: Growth, goal: Goal, target: int) -> None:
    """Try again for `target`: a few times in any case, and for as long as the odds are fair."""
    graph = goal.standing.graph
    growth.effort.left = quick_steps(graph) + 2 * graph.n
    missed_hits, idle = 0.0, 0
    for attempt in range(1, _MOST_PROMISING_ATTEMPTS):
        growth.effort.control.check()
        hits = attain(growth, goal, target, attempt)
        missed_hits, idle = missed_hits + min(hits, 2), idle + (not hits)
        spent = idle >= _MOST_ATTEMPTS or growth.effort.left <= 0
        hopeful = 0 < missed_hits < _MOST_MISSED_HITS and 4 * idle <= 3 * attempt
        if goal.best == target or (spent and not hopeful) or missed_hits >= _MOST_MISSED_HITS:
            return


def list_sets(growth: Growth, goal: Goal, steps: float) -> None:
    """List what could beat the best, if that takes no more than `steps`."""
    standing, listing = goal.standing, Listing(growth, goal)
    growth.effort.left = steps
    if goal.narrator:
        goal.narrator.listing()
    if standing.problem.maximal and standing.problem.weak:
        finished = listing.lightest_weakly_maximal()
    elif standing.problem.maximal:
        finished = listing.lightest(standing.bound, maximal_within=standing.graph.budget)
    else:
        finished = listing.lightest(goal.bound) if goal.mirrored else listing.heaviest()
    if finished:
        proof = "so few closed sets could beat the best that all were listed, and none does"
        standing.tighten(standing.weight, proof, "list")
    elif goal.narrator and not standing.proved:
        goal.narrator.listing_abandoned(listing.count)
