"""Prints a benchmark's figures and, with --write, puts them into docs/performance.md."""

import re
import sys
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"


def publish(section, text):
    print(text)
    if "--write" in sys.argv:
        marks = rf"(?s)(?<=<!-- {section}:begin -->\n).*(?=<!-- {section}:end -->)"
        page, found = re.subn(marks, lambda _: text + "\n", PAGE.read_text("utf-8"))
        assert found, f"{PAGE} has no section {section}"
        PAGE.write_text(page, "utf-8")
