"""The sweep, grown from the textbook subset-sum table by adding one arc at a time."""

from dataclasses import replace

from ssgviz.examples import GALLERY
from ssgviz.teaching import trials
from ssgviz.teaching.beats import Beat, Lesson
from ssgviz.teaching.demos import Demo, check, run


def _with_arcs(arcs: int, title: str, algorithm: str = "sweep-dp") -> Demo:
    diamond = GALLERY["diamond"].instance
    return run("", replace(diamond, arcs=diamond.arcs[:arcs], title=title), "ssg", algorithm)


LESSON = Lesson(
    "The sweep",
    (
        Beat(
            "Try it first",
            "Two paths lead from trips down to base. Such a **diamond** is enough to make a graph no forest, "
            "and most real plans have many.\n\nFind the heaviest allowed set within the budget.",
            check("", "diamond", "ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "Tree DP cannot take it",
            "Tree DP refuses a diamond, for its subtrees must touch the rest in one arc. Cut the arc from "
            "trips to login, and it runs.\n\nBut its answer holds trips without login, which the real graph "
            "does not allow.",
            _with_arcs(3, "A diamond, cut open", "tree-dp"),
            "Answer:",
        ),
        Beat(
            "No arcs: the textbook table",
            "Start again with no arcs. Decide one vertex at a time, and keep one **row** of the totals "
            "reached so far. Leaving a vertex out copies the row, and taking it shifts the row by its "
            "weight.\n\n$$R' = R \\cup (R + w)$$",
            _with_arcs(0, "No arcs"),
            "The line passes login",
        ),
        Beat(
            "One arc splits a row",
            "Now maps needs base. A total no longer says enough, for a set without base may not take "
            "maps.\n\nSo there are two rows. Each has a **key**: the later vertices that its sets have "
            "**ruled out**.",
            _with_arcs(1, "One arc"),
            "base may stay out",
        ),
        Beat(
            "The rows join again",
            "Once the **line** has passed maps, no arc crosses it. It no longer matters who took base, so "
            "both rows have the same key, and they become one.\n\nA row forgets all that the later vertices "
            "cannot ask about.",
            _with_arcs(1, "One arc"),
            "The line passes maps",
        ),
        Beat(
            "A second arc",
            "Now login needs base too. Leaving base out rules out both, yet there are still only two "
            "rows.\n\nIt is the number of different keys that counts, not the number of arcs.",
            _with_arcs(2, "Two arcs"),
            "base may stay out",
        ),
        Beat(
            "A third arc",
            "Now trips needs maps. Leaving base out rules out trips as well, through maps.\n\nPress "
            "**Predict**, and fill the next rows yourself.",
            _with_arcs(3, "Three arcs"),
            "base may stay out",
        ),
        Beat(
            "Close the diamond",
            "The arc that stopped Tree DP changes little here. Whether maps or login stays out, trips is "
            "ruled out, so those sets share a row.\n\nClick any cell to see a set that reaches it, and its "
            "key on the graph.",
            run("", "diamond"),
            "Deciding login",
        ),
        Beat(
            "Why nothing is missed",
            "Sets with the same key can be completed in the same ways, so only their totals need be kept. "
            "Step forward to see it.\n\nWith $c$ arcs across the line there are at most $2^c$ keys. So the "
            "sweep is quick on a long, narrow plan, and hopeless on a wide tangle.",
            run("", "diamond"),
            "Why:",
        ),
    ),
)
