"""Which lines of a table are comments: "# id,weight,successors" and "# nodes" are none, but "#b,4" is."""

import re
from itertools import islice

from ssgviz.formats.amounts import is_amount
from ssgviz.formats.tables.headings import is_among, names_exactly, roles_named
from ssgviz.formats.tables.vocabulary import LINK_TABLES, VERTEX_TABLES

# The last comment before a row, and that row.
_ABOVE_A_ROW = re.compile(r"^ *+(?:#++|%++|//) ++([^\W\d_].{0,300}+)(?=\n\s*+([^#%/].{0,2000}+))", re.M)
_ROW = re.compile(r"^ *+[^#%/\s].*", re.M)
_MOST_COMMENTS = 50
_TELLING = ("weight", "predecessors", "successors", "source", "target")


def with_commented_headings(text: str) -> str:
    """The text with its commented headings and titles made into rows, on the lines where they were.

    >>> with_commented_headings("# from to\\na b\\n# later\\nb c")
    'from to\\na b\\n# later\\nb c'
    """
    found = list(islice(_ABOVE_A_ROW.finditer(text), _MOST_COMMENTS))
    # A list of edges needs no title, unless a list of vertices has one.
    has_links = any(is_among(_title(m[1]), LINK_TABLES) for m in found)
    is_titled = any(
        is_among(_title(m[1]), VERTEX_TABLES) and (has_links or _is_listed_vertex(m[2])) for m in found
    )
    pieces, end = [], 0
    for match in found:
        title = _title(match[1])
        is_title = is_titled and is_among(title, f"{VERTEX_TABLES} {LINK_TABLES}")
        if is_title or _heads(match[1], match[2]):
            pieces += [text[end : match.start()], title if is_title else match[1]]
            end = match.end()
        elif re.match("#  ", match[0]) and "  " in match[2] and roles_named(match[1].split("  ")) > 1:
            # Over aligned ids, the sign is a heading.
            pieces += [text[end : match.start()], "№"]
            end = match.start() + 1
    return "".join([*pieces, text[end:]])


def with_rows_disabled(text: str) -> str:
    """A few rows such as "#b,4" are comments too, unless that is a name which others use."""
    # "#3" may be an id, but hardly among ids that are plain numbers.
    first = r"\w" if re.search(r"\n[0-9]", text) else r"[^\W\d]"
    names = re.findall(rf"\n([#%]{first}\w*)", text)
    if 2 * len(names) < min(text.strip().count("\n") + 1, 2 * _MOST_COMMENTS):
        for name in names:
            is_in_a_cell = text.count('"', 0, text.find(name)) % 2
            if text.count(name) == text.count(f"\n{name}") and not is_in_a_cell:
                text = text.replace(f"\n{name}", f"\n# {name[1:]}")
    return text


def starts_with_links(text: str) -> bool:
    """Whether a comment makes the first row a link, so that its numbers count nothing."""
    first, made = _ROW.search(text), _ROW.search(with_commented_headings(text))
    if not first or not made or first[0] == made[0]:
        return False
    return is_among(made[0], LINK_TABLES) or names_exactly(re.split(r"[\s,;|]", made[0])[0], "source")


def _title(comment: str) -> str:
    return re.split("[:(]", comment)[0].strip()


def _is_listed_vertex(line: str) -> bool:
    """A name, perhaps with its weight."""
    _, *rest = re.split(r"[\s,;]+", line.strip())
    return len(rest) < 2 and all(map(is_amount, rest))


def _heads(comment: str, line: str) -> bool:
    """Whether a comment has a heading for each cell of a row that has none, most of them known."""
    separator = next((mark for mark in "\t;|," if mark in comment.strip()), None)
    headings, cells = [name.strip() for name in comment.strip().split(separator)], line.split(separator)
    # One cell may hold several links, and a last one may be left out.
    suits = len(cells) == len(headings) or (len(headings) > 2 and len(cells) >= len(headings) - 1)
    words = [name for name in headings if len(name) > 1]
    if not suits or roles_named(words) < 2 or roles_named([cell for cell in cells if len(cell) > 1]) > 1:
        return False
    # Any sentence splits at spaces, and a row that was commented out has its weight.
    if (separator is None and roles_named(headings) < len(headings)) or any(map(is_amount, headings)):
        return False
    return any(names_exactly(name, role) for name in words for role in _TELLING)
