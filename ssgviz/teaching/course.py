"""The lessons. Their texts are the Markdown files in lessons/."""

from dataclasses import dataclass
from pathlib import Path

from ssgviz.model.problems import PROBLEMS
from ssgviz.teaching.demos import Demo, reduce, run


def text_of(name: str) -> str:
    return (Path(__file__).parent / "lessons" / f"{name}.md").read_text("utf-8")


@dataclass(frozen=True)
class Lesson:
    """`from_the_end` opens the stage on the answer, for a lesson about answers and not about steps."""

    title: str
    demos: tuple[Demo, ...]
    from_the_end: bool = False


LESSONS = {
    "problems": Lesson(
        "1 Four problems", tuple(run(p.name, "four-answers", p.id) for p in PROBLEMS.values()), True
    ),
    "closures": Lesson(
        "2 Closures",
        (
            run("Kernels", "release-plan", k=2),
            run("Condensation", "circuits"),
            run("All or nothing", "round-trip"),
        ),
    ),
    "tree-dp": Lesson(
        "3 Tree DP",
        (
            run("SSG", "scheduling"),
            run("SSGW", "module-update"),
            run("Maximal SSG", "lazy-bureaucrat"),
            run("FPTAS", "huge-weights"),
        ),
    ),
    "ptas": Lesson(
        "4 Two PTASs",
        (
            run("SSG, k = 0", "greedy-half"),
            run("k = 1", "greedy-half", k=1),
            run("Maximal SSG, k = 0", "greedy-double"),
            run("k = 1 again", "greedy-double", k=1),
        ),
    ),
    "hardness": Lesson(
        "5 Hardness",
        (
            reduce("Clique", "clique-ssg", 2),
            reduce("Independent Set", "is-ssgw"),
            reduce("Cardinality", "cardinality-maximal"),
            reduce("Subset Sum", "subset-sum-tree"),
        ),
    ),
}
