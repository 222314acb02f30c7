"""Tops, circuits and condensation."""

from ssgviz.teaching import trials
from ssgviz.teaching.beats import Beat, Lesson
from ssgviz.teaching.demos import check, run, small

LESSON = Lesson(
    "Tops and circuits",
    (
        Beat(
            "A vertex costs more than its weight",
            "Choosing a vertex means paying for all that it needs. Click search, and then index: the "
            "second click costs nothing.\n\nThe members that no other member needs are the set's **tops**, "
            "which the paper calls its kernel. They alone decide the set.",
            check("", "release-plan", "ssg"),
            picture=trials.with_all_needed,
        ),
        Beat(
            "Try a graph with circuits",
            "A **circuit** is a path of arcs that returns to where it began. Build the heaviest allowed "
            "set.\n\nCan you take only a part of a circuit?",
            check("", "circuits", "ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "One at a time is not enough",
            "To see whether a set can grow, one would try each vertex alone. Here neither a nor b can join "
            "the empty set alone, and yet the pair fits.\n\nTrying single vertices is right only when "
            "there is no circuit (Lemma 3).",
            check("", small("A pair", "a1 b1 c3", "ab ba", 2), "maximal-ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "Merge each circuit",
            "Vertices that need each other come together or not at all, so they may as well be one vertex. "
            "The merged graph, the **condensation**, has no circuit and the same allowed sets (Lemma "
            "2).\n\nThis fails under the weak rule, which can split a circuit.",
            run("", "circuits"),
            "becomes one vertex",
        ),
        Beat(
            "All or nothing",
            "If everything needs everything, the condensation is a single vertex. Only two sets are "
            "allowed, so one comparison solves the problem (Lemma 1).",
            run("", "round-trip"),
            "Why:",
        ),
    ),
)
