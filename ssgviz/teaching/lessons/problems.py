"""The two rules and the two goals."""

from ssgviz.teaching import trials
from ssgviz.teaching.beats import Beat, Lesson
from ssgviz.teaching.demos import check, run, small

LESSON = Lesson(
    "Four problems",
    (
        Beat(
            "Fill the budget",
            "Each vertex has a weight, and an arc from *u* to *v* says that *u* **needs** *v*. A set is "
            "**allowed** if it holds everything that its members need.\n\nClick vertices to build the "
            "heaviest allowed set that stays within the budget B.",
            check("", "scheduling", "ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "A weaker rule",
            "On the right, the same arcs mean less: *u* only **feeds** *v*, and *v* is forced once **all** "
            "its feeders are chosen.\n\nClick a, then b, then c. The left side objects at once. On the "
            "right, watch the dial on d.",
            check("", small("Three feeders", "a2 b3 c1 d4", "ad bd cd", 10), "ssgw"),
            picture=trials.both_rules,
        ),
        Beat(
            "Fill it under the weak rule",
            "Updating everything that feeds a module forces its own update. One feeder left out is enough to "
            "spare it.\n\nFind the heaviest allowed set.",
            check("", "module-update", "ssgw"),
            picture=trials.own_set,
        ),
        Beat(
            "Do as little as you can",
            "Now you are a lazy clerk, who may not stop while any task still fits. A set to which nothing "
            "can be added is called **maximal**.\n\nFind the lightest maximal set. The blocks under the "
            "bar are the tasks that you could add.",
            check("", "lazy-bureaucrat", "maximal-ssg"),
            picture=trials.own_set,
        ),
        Beat(
            "Lightest first is not laziest",
            "The obvious plan is to take the lightest task each time. Here that works 100, as two light "
            "tasks fill the day exactly.\n\nOne slightly heavier task, c, would have left too little room "
            "for anything else. Step back to watch it go wrong.",
            run("", "greedy-double"),
            "the best so far",
        ),
        Beat(
            "Two rules times two goals",
            "**SSG** is short for *subset sum with digraph constraints*, and the **W** of SSGW is for "
            "*weak*.\n\n| | heaviest | lightest maximal |\n|---|---|---|\n| strong | SSG | Maximal SSG "
            "|\n| weak | SSGW | Maximal SSGW |\n\nStep through the four answers for one graph.",
            check("", "four-answers", "ssg"),
            picture=trials.four_answers,
        ),
    ),
)
