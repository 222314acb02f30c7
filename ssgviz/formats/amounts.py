"""Weights as people write them: "4 days", "1 h 30 min", "2,5", "$1,200.50"."""

import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ssgviz.formats import units
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ChoiceNeeded, ReadOptions
from ssgviz.model.errors import InputError
from ssgviz.model.numbers import Number, to_number
from ssgviz.model.wording import quoted

_BLANKS = {"", "-", "--", "---", "–", "—", "−", "na", "n/a", "n.a.", "#n/a", "nan", "none", "null", "nil"}
_AMOUNT = re.compile(
    r"(?P<sign>[+-]?)(?:(?P<before>[A-Z]{0,2}[$€£¥₹]|EUR|USD|GBP|CHF) ?)?(?P<inner_sign>-?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,']| (?=[0-9]{3}))*+)(?P<exponent>[eE][+-]?[0-9]+)?"
    r" ?(?P<after>[$€£¥₹%]|[^\W\d_]+(?:[ -][^\W\d_]+)?)?\.?\??"
)
_WRITTEN_WITH = {
    ".": re.compile(r"([0-9]*|[1-9][0-9]{0,2}([, '][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?"),
    ",": re.compile(r"([0-9]*|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,[0-9]+)?"),
}
_PART = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?([^\W\d_]+)\.?(?:,? (?:and )?)?")
_CLOCK = re.compile(r"(?:([0-9]+) days?,? )?([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?")
_ISO_DURATION = re.compile("P(?=.*[0-9])(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?".replace("#", "([0-9.]+)"))
_FRACTION = re.compile(r"(?:([0-9]+)(?: |(?=[¼½¾])))?(?:([0-9])/([1-9][0-9]?)|([¼½¾])) ?([^\W\d_]*)\.?")
_TIMES = ("weeks", "days", "hours", "minutes", "seconds")
# The budget is converted with the weights, under a key that is no vertex's id.
_BUDGET = None


class StoredNumber(str):
    """The text of a number in a workbook or in JSON. Its point is decimal, whatever other cells say."""


class WrittenBudget(str):
    """A budget written among the weights, in their notation."""


class _Amount(NamedTuple):
    sign: str
    digits: str
    exponent: str
    unit: str


def is_blank(cell: str) -> bool:
    """Whether a cell says "nothing here"."""
    return cell.casefold() in _BLANKS


def is_amount(cell: str) -> bool:
    """Whether a cell is a number, bare or with units that we know."""
    if cell.isascii() and cell.isdigit():
        return True
    parts = _parts(cell)
    return bool(parts) and all(
        (len(part.unit) < 2 or units.is_known(part.unit)) and _marks(part.digits) for part in parts
    )


def share_a_unit(cells: list[str]) -> bool:
    """Whether the cells are all numbers of one thing, such as "4 sacks", even one that we do not know."""
    found = [_parts(cell) for cell in cells if not is_blank(cell)]
    if not found or not all(len(parts) == 1 and parts[0].unit for parts in found):
        return False
    names = set(units.same_units(dict.fromkeys(parts[0].unit for parts in found)).values())
    return len(names) == 1 and names.isdisjoint(("%", "am", "pm", "fs", "ss", "ff", "sf"))


def units_of(cell: str) -> set[str]:
    return {part.unit for part in _parts(cell) if part.unit}


def unit_in_heading(heading: str) -> str:
    """The unit in a heading such as "Days" or "Time (h)", or else nothing."""
    words = re.findall(r"[^\W\d_]{2,}|(?<=[(\[])\w(?=[)\]])|[$€£]", heading)
    return next(filter(units.is_known, map(units.unit_named, words)), "")


def magnitude(cell: str) -> float | None:
    """Roughly how large an amount is, to compare it with others of its column; None if it is no amount."""
    total = None
    for part in _parts(cell):
        if not (marks := _marks(part.digits)):
            return None
        size = (units.sizes([part.unit]) or {}).get(part.unit, 1)
        total = (total or 0) + float(_plain(part, marks[0])) * size
    return total


def read_weights(draft: Draft, options: ReadOptions) -> dict[str, Number]:
    """The weights that the draft gives. They are read together, since they share a unit and a notation."""
    raws: dict[str | None, object] = {v: raw for v, raw in draft.weights.items() if raw is not None}
    if isinstance(draft.budget, WrittenBudget):
        raws[_BUDGET] = str(draft.budget)

    def subject(vertex: str | None) -> str:
        if vertex is None:
            return "The budget"
        return f"{draft.at(draft.lines.get(vertex, 0))}The weight of {quoted(vertex)}"

    def cited(vertex: str | None) -> str:
        return f"{subject(vertex)} is {quoted(str(raws[vertex]))}"

    weights: dict[str | None, Number] = {}
    written: dict[str | None, list[_Amount]] = {}
    for vertex, raw in raws.items():
        if isinstance(raw, str) and len(raw) < 19 and raw.isascii() and raw.isdigit():
            weights[vertex] = int(raw)
        elif type(raw) is int and raw >= 0:
            weights[vertex] = raw
        elif isinstance(raw, StoredNumber) or not isinstance(raw, str) or draft.exact:
            weights[vertex] = to_number(raw, subject(vertex))
        elif parts := _parts(raw):
            written[vertex] = parts
        elif not is_blank(raw.strip()):
            weights[vertex] = to_number(raw, subject(vertex))
    bare = [v for v, raw in raws.items() if (weights.get(v) or (v in written and _is_bare(written[v])))]
    factors = _conversion(written, bare, draft, options, cited)
    mark = options.decimal_mark or _decimal_mark(written, draft, subject)
    if factors.get("", 1) != 1:
        weights = {v: to_number(Fraction(w) * factors[""], subject(v)) for v, w in weights.items()}
    for vertex, parts in written.items():
        if not all(_WRITTEN_WITH[mark].fullmatch(part.digits) for part in parts):
            raise InputError(f"{cited(vertex)}, which is not a number written like 3 or 2{mark}5.")
        numbers = [to_number(_plain(part, mark), subject(vertex)) for part in parts]
        if factors:
            total = sum(Fraction(n) * factors.get(p.unit, 1) for n, p in zip(numbers, parts, strict=True))
            numbers = [to_number(total, subject(vertex))]
        weights[vertex] = numbers[0]
    draft.budget = weights.get(_BUDGET, draft.budget)
    return {vertex: weight for vertex, weight in weights.items() if vertex is not None}


@lru_cache(maxsize=4096)
def _parts(text: str) -> list[_Amount]:
    """The amounts that add up to a cell, as in "1 h 30 min"; none if it is not one."""
    if len(text) < 40 and (fraction := _FRACTION.fullmatch(text)):
        return _fraction_parts(fraction)
    # NFKC would turn 1½ and 10² into other numbers.
    if len(text) > 120 or (not text.isascii() and any(unicodedata.category(c) == "No" for c in text)):
        return []
    tidy = " ".join(unicodedata.normalize("NFKC", text).split()).replace("−", "-").replace("’", "'")
    # Excel's accounting format writes 0 as "$ -".
    tidy = re.sub("^([$€£]) ?-$|^- ?([$€£])$", r"\g<1>\g<2>0", tidy)
    if match := _AMOUNT.fullmatch(
        re.sub(r"^(?:[~≈]|(?i:about|approx\.?|ca\.)) ?|\(s\)|(?<=[0-9]),[-–]+(?= |$)", "", tidy)
    ):
        unit = " ".join(filter(None, (match["before"], match["after"])))
        sign = "-" if "-" in (match["sign"], match["inner_sign"]) else ""
        return [_Amount(sign, match["digits"], match["exponent"] or "", units.unit_named(unit))]
    if match := _CLOCK.fullmatch(tidy):
        found = list(zip(match.groups(), _TIMES[1:], strict=True))
    elif match := _ISO_DURATION.fullmatch(tidy) if len(tidy) > 2 else None:
        found = list(zip(match.groups(), _TIMES, strict=True))
    elif match := re.fullmatch("([0-9]+) ?h ?([0-5][0-9])", tidy):
        found = list(zip(match.groups(), _TIMES[2:], strict=False))
    elif not _PART.sub("", tidy):
        found = [(digits, units.unit_named(word)) for digits, word in _PART.findall(tidy)]
        names = units.same_units([unit for _, unit in found])
        if len(names) < len(found) or not units.sizes(names.values()):
            return []
        found = [(digits, names[unit]) for digits, unit in found]
    else:
        return []
    stated = [_Amount("", digits, "", unit) for digits, unit in found if digits]
    return [part for part in stated if part.digits.strip("0.,")] or stated[:1]


def _fraction_parts(match: re.Match[str]) -> list[_Amount]:
    """Without its unit, "1/2" may be a date or a list. An exponent suits either decimal mark."""
    whole, above, below, sign, word = match.groups()
    part = Fraction(unicodedata.numeric(sign)) if sign else Fraction(int(above), int(below))
    thousandths, unit = 1000 * (int(whole or 0) + part), units.unit_named(word)
    if part >= 1 or thousandths.denominator > 1 or not (units.is_known(unit) or (sign and not unit)):
        return []
    return [_Amount("", str(thousandths), "e-3", unit)]


def _is_bare(parts: list[_Amount]) -> bool:
    return not parts[0].unit and bool(parts[0].digits.strip("0.,"))


def _marks(digits: str) -> list[str]:
    """The decimal marks under which the digits are a number."""
    return [mark for mark, form in _WRITTEN_WITH.items() if form.fullmatch(digits)]


def _plain(part: _Amount, mark: str) -> str:
    return part.sign + re.sub(f"[^0-9{mark}]", "", part.digits).replace(",", ".") + part.exponent


def _conversion(
    written: dict[str | None, list[_Amount]],
    bare: list[str | None],
    draft: Draft,
    options: ReadOptions,
    cited: Callable[[str | None], str],
) -> dict[str, Fraction]:
    """What to multiply each unit by, "" being none; empty if there is only one unit."""
    users: dict[str, str | None] = {}
    for vertex, parts in written.items():
        for part in parts:
            # Nothing is nothing in any unit, and planners give milestones "0 days".
            if part.unit and part.digits.strip("0.,"):
                users.setdefault(part.unit, vertex)
    if not users:
        return {}
    headed = unit_in_heading(draft.taken.get("weight", "")) if bare else ""
    names = units.same_units([*users, *filter(None, [headed])])
    found = list(dict.fromkeys(names.values()))
    first = next(iter(users))
    # A lone suffix may be a typing slip ("1O") or a multiplier ("5k") as well as a unit.
    if bare and (not units.is_known(found[0]) or (len(found) > 1 and not headed)):
        raise InputError(
            f"{cited(users[first])}, but {_other(bare[0])} has no unit. The units may be mixed; give every "
            "weight its unit, or none."
        )
    if len(found) == 1:
        if bare and not headed:
            draft.notices.append(f"Amounts with no unit, such as {_other(bare[0])}, are taken as {found[0]}.")
        elif not units.is_known(found[0]):
            draft.notices.append(
                f"The weights are counted in {quoted(found[0])}; give the budget in the same unit."
            )
        return {}
    hours, days = options.working_time()
    if not (sizes := units.sizes(found, Fraction(hours), Fraction(days))):
        odd = next((unit for unit in users if not units.sizes({names[first], names[unit]})), first)
        other = next(name for name in found if name != names[odd])
        raise InputError(
            f"{cited(users[odd])}, but others are in {quoted(other)}. The units are mixed and cannot be "
            "converted; write all weights in one unit."
        )
    least = min(found, key=sizes.__getitem__)
    rates = {
        "days": f"{hours} hours a day",
        "weeks": f"{days} days a week",
        "months": "4 weeks a month",
        "years": "12 months a year",
    }
    scale = units.sizes([*rates, *found], Fraction(hours), Fraction(days)) or {}
    used = [
        rate for unit, rate in rates.items() if scale and sizes[least] < scale[unit] <= max(sizes.values())
    ]
    draft.uses_working_time = bool(used)
    draft.notices.append(
        f"The weights use several units, so all are converted to {least}"
        f"{', at ' if used else ''}{' and '.join(used)}. Give the budget in {least} too."
    )
    names[""] = names[headed] if headed else least
    return {unit: sizes[name] / sizes[least] for unit, name in names.items()}


def _other(vertex: str | None) -> str:
    return "the budget" if vertex is None else f"that of {quoted(vertex)}"


def _decimal_mark(
    written: dict[str | None, list[_Amount]], draft: Draft, subject: Callable[[str | None], str]
) -> str:
    """The mark that some weight proves. Only "1,234" and "1.234" prove nothing."""
    doubtful, digits = None, ""
    for vertex, parts in written.items():
        for part in parts:
            marks = _marks(part.digits)
            if len(marks) == 1:
                return marks[0]
            # Those who write pounds and dollars group digits with a comma, and others euros with a point.
            if part.unit in ("$", "£") and "," in part.digits:
                return "."
            if part.unit == "€" and "." in part.digits and draft.delimiter == ";":
                return ","
            if marks and not digits and re.search("[.,]", part.digits):
                doubtful, digits = vertex, part.digits
    if not digits or ("." in digits and draft.delimiter != ";"):
        return "."
    if "," in digits and draft.delimiter == ";":
        draft.notices.append(f"The comma in weights such as {digits} is read as a decimal comma.")
        return ","
    raise ChoiceNeeded(
        f"{subject(doubtful)} is {digits}, which could be a decimal or {re.sub('[.,]', '', digits)}. "
        "Say which decimal mark the file uses.",
        "decimal_mark",
        ",",
        ("decimal_mark", "."),
    )
