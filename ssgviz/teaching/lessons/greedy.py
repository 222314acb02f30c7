"""The two approximation schemes."""

from ssgviz.teaching import trials
from ssgviz.teaching.beats import Beat, Lesson
from ssgviz.teaching.demos import check, run, small

_SLICED = small("Greedy misses a top", "a7 b3 c5 d4 e4 f9", "ab fa", 18)
_STRAYING = small("Greedy strays", "a6 b3 c5 d5 e6", "ab", 19)

LESSON = Lesson(
    "Greedy with seeds",
    (
        Beat(
            "Try it first",
            "Four vertices and a budget of 100. Find the heaviest allowed set.",
            check("", "greedy-half", "ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "Greedy gets half",
            "**Greedy** takes the vertex that brings the most weight, if it fits. Here its first pick "
            "leaves too little room for any other, and it ends at 51.\n\nOne large choice went wrong.",
            run("", "greedy-half"),
            "the best so far",
        ),
        Beat(
            "Try every start",
            "So do not trust greedy with the large choices. Try every **seed** of up to k vertices, let "
            "greedy finish each, and keep the best.\n\nWith k = 1, one seed is enough to rescue this graph. "
            "Drag k to see how many seeds that takes.",
            run("", "greedy-half", k=1),
            "Seed {c}:",
        ),
        Beat(
            "Slice the optimum",
            "Why is some seed always good? Cut an optimum into slices, one for each of its **tops**: the "
            "members that no other member needs.\n\nStep forward: nothing above a top is in it, and few "
            "slices can be long.",
            run("", _SLICED, "ssg", "ptas", k=1),
            "Why:",
        ),
        Beat(
            "Only a short piece is refused",
            "The seed holds the long slices. If greedy then refuses a top, the room left is less than a "
            "short slice (Theorem 4). For k ≥ 1:\n\n$$\\text{answer} \\ge "
            "\\frac{k}{k+1}\\cdot\\text{optimum}$$\n\nAt k = 0 the ratio is 1/2, as at k = 1. "
            "Drag k, and the ruler for a short slice shrinks.",
            run("", _SLICED, "ssg", "ptas", k=1),
            "is unused",
        ),
        Beat(
            "The same for the lazy",
            "For Maximal SSG, greedy takes the lightest vertex that it may. Its first wrong pick is light, "
            "and yet the optimum has no room for it (Theorem 5). For k ≥ 1:\n\n$$\\text{answer} \\le "
            "\\frac{k+1}{k}\\cdot\\text{optimum}$$\n\nAt k = 0 the ratio is 2. Each fixed k takes "
            "polynomial time, which is what **PTAS** means: a polynomial-time approximation scheme.",
            run("", _STRAYING, "maximal-ssg", "ptas", k=1),
            "So B itself",
        ),
    ),
)
