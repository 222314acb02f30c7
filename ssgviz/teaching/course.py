"""The lessons, by the names that links and saved work know them by."""

from pathlib import Path

from ssgviz.teaching.lessons import beyond, closures, greedy, hardness, problems, sweep, trees

LESSONS = {
    "problems": problems.LESSON,
    "closures": closures.LESSON,
    "tree-dp": trees.TABLE,
    "rows": trees.MORE_ROWS,
    "fptas": trees.TRIMMING,
    "sweep": sweep.LESSON,
    "ptas": greedy.LESSON,
    "hardness": hardness.LESSON,
    "beyond": beyond.LESSON,
}


def note(name: str) -> str:
    """A longer text, in Markdown."""
    return (Path(__file__).parent / "notes" / f"{name}.md").read_text("utf-8")
