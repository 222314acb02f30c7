"""The map of results, and the paper's numbered statements, each with a run that shows it."""

from dataclasses import dataclass

from ssgviz.teaching.demos import Demo, check, lesson, reduce, run
from ssgviz.teaching.lessons.beyond import ONE_WEIGHT


@dataclass(frozen=True)
class Entry:
    """`beyond` marks a result that the paper does not prove."""

    claim: str
    demo: Demo
    beyond: bool = False


def _hidden_numbers(beat: int) -> list[Entry]:
    return [Entry("NP-hard", lesson("hidden numbers", "beyond", beat), True)]


def _trees(hardness: Demo, table: Demo, beyond: bool, problem: str) -> list[Entry]:
    return [
        Entry("NP-hard", hardness),
        Entry("Pseudo-polynomial", table, beyond),
        Entry("FPTAS", run("trimmed rows", "huge-weights", problem), True),
    ]


_IS = [Entry("Hard to approximate", reduce("Theorem 3.1", "is-ssgw"))]
_ISDS = [Entry("Hard to approximate", reduce("Theorem 3.2", "isds-maximal-ssgw"))]
_THEOREM_2 = Entry("Strongly NP-hard", reduce("Theorem 2", "cardinality-maximal"))

# For each graph class, the entries for SSG, SSGW, Maximal SSG and Maximal SSGW.
MAP: dict[str, list[list[Entry]]] = {
    "Any digraph": [
        [
            Entry("Strongly NP-hard", reduce("Theorem 1", "clique-ssg")),
            Entry("PTAS", run("Lemma 2, Theorem 4", "circuits", "ssg", "ptas")),
        ],
        _IS,
        [_THEOREM_2, Entry("PTAS", run("Lemma 2, Theorem 5", "circuits", "maximal-ssg", "ptas"))],
        _ISDS,
    ],
    "DAG": [
        [
            Entry("Strongly NP-hard", reduce("Theorem 1, Lemma 2", "clique-dag")),
            Entry("PTAS", run("Theorem 4", "release-plan")),
        ],
        _IS,
        [_THEOREM_2, Entry("PTAS", run("Theorem 5", "greedy-double", k=1))],
        _ISDS,
    ],
    "Oriented forest": [
        _trees(reduce("Proposition 1", "subset-sum-tree"), run("Proposition 2", "scheduling"), False, "ssg"),
        _trees(
            reduce("Proposition 1", "subset-sum-tree"),
            run("Prop. 4, extended", "module-update"),
            True,
            "ssgw",
        ),
        _trees(
            reduce("Proposition 1", "lazy-tree"),
            run("Prop. 3, corrected", "lazy-bureaucrat"),
            False,
            "maximal-ssg",
        ),
        _trees(
            reduce("Proposition 1", "lazy-tree"),
            run("tree DP", "module-update", "maximal-ssgw"),
            True,
            "maximal-ssgw",
        ),
    ],
    "Tournament": [
        [Entry("Polynomial", run("Lemma 4", "tournament"))],
        _hidden_numbers(0),
        [Entry("Polynomial", run("Lemma 4", "tournament", "maximal-ssg"))],
        _hidden_numbers(1),
    ],
    "Eulerian": [
        [Entry("Polynomial", run("Lemma 1", "round-trip"))],
        _hidden_numbers(2),
        [Entry("Polynomial", run("as Lemma 1", "round-trip", "maximal-ssg"), True)],
        _hidden_numbers(3),
    ],
    "DAG with one weight": [
        [Entry("Polynomial", run("Remark 1", "equal-weights"))],
        *(
            [Entry("Polynomial", run("by Lemma 3", ONE_WEIGHT, problem, "uniform"), True)]
            for problem in ("ssgw", "maximal-ssg", "maximal-ssgw")
        ),
    ],
}

STATEMENTS = (
    Entry("SSG is strongly NP-hard even with three arcs at every vertex.", reduce("Theorem 1", "clique-ssg")),
    Entry("Maximal SSG is strongly NP-hard on DAGs with one sink and three weights.", _THEOREM_2.demo),
    Entry(
        "The weak problems contain independent set problems, on DAGs of in-degree 2.",
        reduce("Theorem 3", "is-ssgw"),
    ),
    Entry("Seeds and greedy completion come within k/(k + 1) for SSG.", run("Theorem 4", "release-plan")),
    Entry("They come within (k + 1)/k for Maximal SSG.", run("Theorem 5", "greedy-double", k=1)),
    Entry("A star is enough to make all four problems NP-hard.", reduce("Proposition 1", "subset-sum-tree")),
    Entry("A table of totals solves SSG on oriented trees.", run("Proposition 2", "scheduling")),
    Entry(
        "Tables solve Maximal SSG on oriented trees; here, one for each threshold.",
        run("Proposition 3", "lazy-bureaucrat"),
    ),
    Entry(
        "A table solves SSGW on trees whose arcs all point one way.", run("Proposition 4", "module-update")
    ),
    Entry("With two arcs in and two out everywhere, SSG is all or nothing.", run("Lemma 1", "round-trip")),
    Entry("Merging circuits changes neither SSG nor Maximal SSG.", reduce("Lemma 2", "condensation")),
    Entry(
        "On a DAG, trying single vertices is enough to test maximality.",
        check("Lemma 3", "lazy-bureaucrat", "maximal-ssg", "file", "stamp"),
    ),
    Entry("Tournaments are easy for SSG and Maximal SSG.", run("Lemma 4", "tournament")),
    Entry(
        "Cardinality SSG is strongly NP-complete with two weights.", reduce("Corollary 1", "clique-ssg", 2)
    ),
    Entry("That stays true on DAGs.", reduce("Corollary 2", "clique-dag")),
    Entry("The weak problems have no PTAS unless P = NP.", reduce("Corollary 3", "isds-maximal-ssgw")),
)
