"""The signs of typed text, and how it is told from a table."""

import re
from collections.abc import Container
from itertools import islice

from ssgviz.formats.amounts import is_amount, is_blank
from ssgviz.formats.scanning import numbered_lines
from ssgviz.formats.tables.headings import is_among
from ssgviz.formats.tables.vocabulary import LINK_TABLES, VERTEX_TABLES

ARROW = re.compile(r"(<[-=]++>|↔|(?<![-=–—])[-=–—]++>|[→⟶⇒➔➜]|<[-=]++|[←⟵]| --++ |(?<=\w)--(?=\w))")
# "After" and "before" are in many a name, so here they count only between letters or numbers.
WORDED = re.compile(
    r" (needs|requires|depends on|[-–—]"
    r"|(?:(?<=[0-9] )|(?<=\b\w ))(?:after|before)(?= [\[{]?(?:\w|\w*[0-9])\b)) "
)
# Two names with a hyphen each, as in "T-1,T-2", are one edge and not two.
_TIGHT = r"(?:[0-9]+-[0-9]+|[^\W\d]\w*-[^\W\d]\w*)"
TIGHT_PAIRS = re.compile(rf"{_TIGHT}(?:(?:[,;] *{_TIGHT}){{3,}})?[,;]?")
_BULLET = re.compile(r"(?:[-*+•–·]|[0-9]{1,4}[.)])\s+(?![-=]*>)(?:\[[ xX]\] )?")
COMMENT = re.compile(r"^(?:#|//|%|[-=_*]{3,}$).*|\s(?:#|//)(?:\s.*|$)")
_WEIGHED = re.compile(r"(?:[^\W\d][^\s:,;|]*|[0-9]+(?= [0-9.]+$))(?: | ?= ?)([0-9][^:,;|]*)")
_NUMBERED_NEEDS = re.compile(rf"[0-9]+(?:: *|{WORDED.pattern})[0-9]")
_EQUATED = re.compile(r"(?:\w+: *)?\w+ ?= ?[0-9.]+(?:[,;] *\w+ ?= ?[0-9.]+)*")
_FORWARD = (
    "needs|requires|depends on|relies on|waits for|follows|is blocked by|(?:comes |must be done )?after"
)
BACKWARD = re.compile(
    "blocks|precedes|enables|unlocks|leads to|is (?:needed|required) (?:by|for)"
    "|(?:comes |must be done )?before"
)
WORDS = re.compile(f" ({_FORWARD}|{BACKWARD.pattern}) ")
QUOTED = re.compile(r"""(?<![^\s,:;>\[{(-])(?:"((?:[^"\\]|\\.)*+)"|'([^']*+)'(?!\w)|“([^”]*+)”|`([^`]*+)`)""")
WEIGHING = " (?:takes|costs|weighs)"
WEIGHT_OF = re.compile(r"\bw[(\[]([^()\[\]]+)[)\]](?= ?=)")
PAIR = re.compile(r"\(([^(),]+), ?([^(),]+)\)")
TITLES = f"{VERTEX_TABLES} {LINK_TABLES}"
_NAME_AND_AMOUNT = re.compile(
    rf"([^:,;=()|\t]+?)(?:{WEIGHING} | - | ?[=:,(\t] ?| )([$€£]?[0-9][0-9.]*(?: ?[^\W\d]+)?)\)?"
)
_VERB = re.compile(r"[a-z]{2,}(?: [a-z]+){1,4}|[a-z]{3,}s")
_LINKED = re.compile(rf"(?P<name>[^:,;|(]+?)(?: ?:| ?{ARROW.pattern}|{WORDS.pattern})|\((?P<first>[^(),]+),")
# A name, its weight, a colon or a verb, and what it needs.
WEIGHED_HEAD = re.compile(
    r"^([^:\n]{1,200}?)(?: \(?|: )([$€£]?[0-9][0-9.]*+(?: ?[^\W\d]+)??)\)?"
    rf"(?: ?(:)(?! *[0-9])|[,;]? \(?(?:and )?(?:{_FORWARD}):? )(.*)",
    re.MULTILINE,
)
_LISTING = re.compile(r"[^:,\t]+(?<! [0-9]{4}):(?!//|[0-9]{2}:)")


def sampled(text: str, most: int) -> list[str]:
    """The first lines and the last, since arcs may come only after many weights."""
    # The first lines of a dense graph could hold all of it.
    end = text.find("\n", 100 * most) + 1 or len(text)
    first = [line for _, line in islice(numbered_lines(text[:end]), most + 1)]
    last = (
        [line for _, line in numbered_lines(text[-5000:])][1:][-20:]
        if len(first) > most or text[end : end + 1]
        else []
    )
    return [line.replace("\xa0", " ") for line in first + last if not COMMENT.match(line)]


def is_arrows(text: str) -> bool:
    """Whether a text is in this notation rather than a table."""
    raw = [
        line if len(line) < 500 else line[:250] + "".join(ARROW.findall(line)[:1]) + line[-250:]
        for line in sampled(text, 200)
    ]
    # What a quoted name holds says nothing about the notation. In a table, a separator follows the quote.
    if not any(re.search(r'"[,;|\t]\S|"\t', line) for line in raw):
        raw = [QUOTED.sub(lambda name: re.sub("[,;:|]", "", name[0]), line) for line in raw]
    lines = [unbulleted(line) for line in raw]
    if are_weights_and_links(lines) or are_heads_weighed(lines):
        return True
    others = [line for line in lines if not ARROW.search(line)]
    if len(others) < len(lines):
        are_cells = any(re.search("[,;|\t]", line) and not _EQUATED.fullmatch(line) for line in others)
        is_stated = any(ARROW.search(re.split("[,;|\t]", line)[0]) for line in lines[1:])
        return 2 * len(others) <= len(lines) or not are_cells or (is_stated and not _are_rows(lines))
    if not lines or any("\t" in line and ":" not in line for line in lines):
        return bool(lines) and _are_bare_lists(lines)
    listings = [line.partition(":") for line in lines if _LISTING.match(line)]
    weights = [line for line in lines if (weighed := _WEIGHED.fullmatch(line)) and is_amount(weighed[1])]
    # "1 3" is an edge, unless other lines give the needs of numbered vertices.
    if not any(map(_NUMBERED_NEEDS.match, lines)):
        weights = [line for line in weights if not line[0].isdigit()]
    # A table would cut "a 30 min" in three.
    has_units = any(re.search(r"[0-9] [^\W\d]{2}", line) for line in weights)
    if weights and len(weights) + len(listings) == len(lines):
        # In a table, what follows a weight is a task.
        heads = {line.split()[0] for line in weights}
        if listings or (has_units and heads.isdisjoint(line.split()[-1] for line in weights)):
            return True
    if 4 * len(listings) >= 3 * len(lines) or len(listings) == len(lines) - 1 > 1:
        heads = {re.sub(r" ?\([0-9.]+\)$", "", name).strip(" '\"") for name, _, _ in listings}
        rests = [rest.strip() for _, _, rest in listings]
        listed = {word.strip(" '\"[]{}") for rest in rests for word in (*rest.split(","), *rest.split())}
        is_plain = all(len(word) < 3 for word in heads)
        return is_plain or all(map(is_amount, rests)) or not heads.isdisjoint(listed) or "" in rests
    worded = [
        line
        for line in lines
        if WORDED.search(re.split("[,;|]", line)[0]) and not re.search(" - .*( - |[,;])", line)
    ]
    is_long = any(len(line.split()) > 12 for line in lines)
    unweighed = len(lines) - len(weights) - sum(line.endswith(":") for line in lines)
    is_worded = bool(worded) and 2 * len(worded) > unweighed and not is_long and not _are_cells(lines)
    if is_worded or all(map(TIGHT_PAIRS.fullmatch, lines)):
        return True
    return _are_bare_lists(lines) or (len(raw) > 1 and all(a != b for a, b in zip(raw, lines, strict=True)))


def are_weights_and_links(lines: list[str]) -> bool:
    """Whether some lines weigh a vertex, and all others, titles aside, link vertices that are weighed."""
    names, others = set[str](), []
    for line in lines:
        weighed = _NAME_AND_AMOUNT.fullmatch(WEIGHT_OF.sub(r"\1", line))
        is_link = ARROW.search(line) or WORDS.search(line) or is_unknown_link(line, names)
        if weighed and is_amount(weighed[2]) and not is_link:
            names.add(weighed[1])
        elif not (is_among(line, TITLES) or line.removesuffix(":").isalpha()):
            others.append(line)

    def links(line: str) -> bool:
        head = _LINKED.match(line)
        return bool(head and (head["name"] or head["first"]) in names) or is_unknown_link(line, names)

    return bool(others) and all(map(links, others))


def are_heads_weighed(lines: list[str]) -> bool:
    """In "c 6: a, b" the number is a weight, if the lists name the vertices without it."""
    heads = [head for line in lines if (head := WEIGHED_HEAD.match(unbulleted(line)))]
    listed = {name.strip() for head in heads for name in (*head[4].split(), *re.split("[,;)]", head[4]))}
    names = {head[1] for head in heads}
    # A vertex that needs nothing may have no colon.
    names |= {weighed[1] for line in lines if (weighed := _NAME_AND_AMOUNT.fullmatch(unbulleted(line)))}
    is_numbered = any(f"{head[1]} {head[2]}" in listed for head in heads) or any(map(str.isdigit, listed))
    return len(names) > 1 and not is_numbered and not names.isdisjoint(listed)


def is_unknown_link(line: str, names: Container[str]) -> bool:
    """Whether a line joins two vertices by words that we do not know."""
    words = re.split(", | and ", line[:200])[0].removesuffix(".").split()
    return any(
        _VERB.fullmatch(" ".join(words[start:end])) and " ".join(words[end:]) in names
        for start in range(1, min(len(words) - 1, 6))
        if words[start] not in names and " ".join(words[:start]) in names
        # In "1 takes 3", the number is a weight.
        for end in range(start + 1 + is_amount(words[-1]), len(words))
    )


def is_prose(text: str) -> bool:
    """Whether most of a text is sentences, and not just ones such as "Sow needs Dig and Fence."."""
    lines = [unbulleted(line)[:500] for line in sampled(text, 50)]
    sentences = [
        line
        for line in lines
        if len(line.split()) > 3
        and re.search(r"\w[.!?]$|[a-z]{3}[.!?] [A-Z].* .* .* ", line)
        and not re.search(r"[\t|;\"]|,\S|  ", line)
        and not ARROW.search(line)
        and not any(is_amount(cell.strip()) for cell in re.split("[,:=]", line))
    ]
    is_free = any(len(WORDED.split(line)[0].split()) > 4 or not WORDED.search(line) for line in sentences)
    return is_free and 2 * len(sentences) >= len(lines)


def cells_in(line: str) -> list[str]:
    cells = re.split("[,;\t]", line) if re.search("[,;\t]", line) else line.split()
    return [cell.strip() for cell in cells if not is_blank(cell.strip())]


def _are_rows(lines: list[str]) -> bool:
    """Whether the lines with arrows have a weight in a later cell, as tasks named "A -> B" would."""
    return _are_cells(
        [line for line in lines if ARROW.search(line) and line.count(">") == 1 and not line[0].isdigit()]
    )


def _are_cells(lines: list[str]) -> bool:
    return any(is_amount(cell.strip()) for line in lines for cell in re.split(r"[,;|]|\s\s+", line)[1:])


def _are_bare_lists(lines: list[str]) -> bool:
    """Lines "a b c" for a that needs b and c, down to a line for each vertex that needs nothing."""
    rows = [cells_in(line) or [line] for line in lines]
    heads, widths = {words[0] for words in rows}, set(map(len, rows))
    if (
        max(widths) < 3
        or len(widths) < 2
        or len(heads) < len(rows)
        or any(re.search('[|:"]', line) for line in lines)
    ):
        return False
    listed = [word for words in rows for word in words[1:]]
    if any(map(is_amount, listed)):
        return (
            # A lone number at the top may count the lines.
            (lines[0] in ("0", "1") or any(a == row[0] for a, row in zip(lines[1:], rows[1:], strict=True)))
            and all(word in heads for word in listed)
            and all(len(set(r)) == len(r) for r in rows)
        )
    return 2 * sum(word in heads for word in listed) >= len(listed) or all(len(word) == 1 for word in listed)


def unbulleted(line: str) -> str:
    return line[bullet.end() :] if (bullet := _BULLET.match(line)) else line


def are_weights(lines: list[str]) -> bool:
    """Whether the lines are names with weights. Numbered vertices list their needs in the same shape."""
    return all(not line[0].isdigit() for line in lines if line) and any(
        re.search(r"\s[$€£(]?[0-9]", line) for line in lines
    )
