"""The tree DP; the rows that the other problems add; and trimming."""

from ssgviz.teaching import trials
from ssgviz.teaching.beats import Beat, Lesson
from ssgviz.teaching.demos import check, run, small

_FEEDERS = small("Two feeders", "v5 a2 b3", "av bv", 6)
_CLOSE = small("Close totals", "a1 b100 c104 d109 e215 f330", "ba ca da ea fa", 640)

TABLE = Lesson(
    "Tree DP",
    (
        Beat(
            "Try it first",
            "Ignore the directions, and this graph has no cycle: it is a **forest** of trees. Find its "
            "heaviest allowed set within the budget.",
            check("", "scheduling", "ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "Greedy falls short",
            "Taking whatever brings the most weight, as long as it fits, ends below the optimum here. A good "
            "choice now can spoil a better one later.\n\nSo keep **every** total that might still be useful.",
            run("", "scheduling", algorithm="ptas", k=0),
            "the best so far",
        ),
        Beat(
            "Hang the tree from a root",
            "Pick any vertex as the **root**, and let the tree hang from it. The vertices just below a "
            "vertex are its **children**, whichever way the arcs point.\n\nA vertex with all that hangs "
            "below it is a **subtree**. Click a vertex to hang the tree from it.",
            run("", "scheduling"),
        ),
        Beat(
            "A row is a list of totals",
            "Take a small subtree, and try every way to choose within it. Keep only the totals, in two "
            "**rows**: one with its top vertex **in**, and one with it **out**.\n\nThe paper calls them R⁺ "
            "and R⁻.",
            run("", "scheduling"),
            "Why:",
        ),
        Beat(
            "Start at the leaves",
            "A large subtree has too many subsets to try, so its rows are built from smaller ones. A vertex "
            "alone has one total in each.\n\nStep forward, and click any cell to see a set that reaches it.",
            run("", "scheduling"),
            "Fill the table:",
        ),
        Beat(
            "Merging adds two rows",
            "To merge a child, add each total of one row to each total of the other. That is one row, "
            "copied once for each total of the other and moved right by it. Totals past B fall off the "
            "edge.\n\n$$X + Y = \\{\\, x + y \\le B : x \\in X,\\ y \\in Y \\,\\}$$",
            run("", "scheduling"),
            "merge is out and so needs nothing: sort",
        ),
        Beat(
            "Why nothing is missed",
            "A subtree touches the rest in one arc, so the rest cares only about its top vertex and its "
            "total. There are at most B + 1 totals, however many subsets there are.\n\nThat makes "
            "$O(nB^2)$ steps for $n$ vertices (Proposition 2). Press **Predict** to fill the rows yourself.",
            run("", "scheduling"),
            "Only one arc",
        ),
    ),
)

MORE_ROWS = Lesson(
    "More rows",
    (
        Beat(
            "Leave v out",
            "Under the weak rule, v may stay out only while one of its feeders does. Find the heaviest "
            "allowed set.\n\nWhy is {a, b} not one?",
            check("", _FEEDERS, "ssgw"),
            picture=trials.own_set,
        ),
        Beat(
            "In and out are not enough",
            "A table with only the rows “v in” and “v out” would forget whether a feeder is out. Two "
            "partial sets would then share a row, though only one of them can take the last "
            "feeder.\n\nStep forward to see it.",
            run("", _FEEDERS, "ssgw", "tree-dp"),
            "would mix them up",
        ),
        Beat(
            "When can a set stop?",
            "A set is maximal when everything that the arcs would let join is too heavy for the room left. "
            "Build one, and watch the blocks turn red.",
            check("", "lazy-bureaucrat", "maximal-ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "Guess the lightest block",
            "A row knows nothing of the final total, so it cannot know the room. Instead the table guesses a "
            "**threshold** t, and keeps only sets in which all that could join weighs t or more.",
            run("", "lazy-bureaucrat"),
            "guesses a threshold",
        ),
        Beat(
            "The window",
            "Such a set is maximal once it leaves less room than t. Those totals are the **window**:\n\n"
            r"$$B - t < \text{total} \le B$$"
            "\n\nTry each weight as t, and keep the least total found in a window. Drag B, and the window "
            "moves with it.",
            run("", "lazy-bureaucrat"),
            "leaves too little room",
        ),
    ),
)

TRIMMING = Lesson(
    "FPTAS",
    (
        Beat(
            "Get close by hand",
            "Find a heavy allowed set. Notice that swapping b, c and d for one another hardly changes the "
            "total.",
            check("", _CLOSE, "ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "Exact rows grow too long",
            "Each merge can double a row, and with large weights almost no two totals are equal. With forty "
            "vertices, a row could hold a million million totals.\n\nYet most of them crowd together.",
            run("", _CLOSE, "ssg", "tree-dp"),
            "Read off:",
        ),
        Beat(
            "One total for each bucket",
            "Cut the axis into **buckets**, each a fixed percentage wide, and keep one total in each. The "
            "number of buckets grows only with the number of digits of B.\n\nDrag ε, and watch the buckets "
            "widen.",
            run("", _CLOSE, "ssg", "fptas", epsilon=0.5),
            "Why:",
        ),
        Beat(
            "The error stays under 1 + ε",
            "You choose the **accuracy** ε. With $d$ merges on top of one another, each bucket spans a "
            "factor $r$ with $r^d \\le 1 + \\varepsilon$.\n\nThe time is polynomial in the input and in "
            "1/ε, which is what **FPTAS** means: a fully polynomial-time approximation scheme.",
            run("", _CLOSE, "ssg", "fptas", epsilon=0.5),
            "errors pile up",
        ),
    ),
)
