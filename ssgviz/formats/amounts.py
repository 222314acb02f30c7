"""Weights as people write them: "4 days", "2,5", "$1,200.50"."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ChoiceNeeded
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
_UNIT_SPELLINGS = {
    "days": "d dy dys day eday edays tag tage día días dia dias j jour jours giorno giorni",
    "hours": "h hr hrs hour std stunde stunden hora horas heure heures",
    "weeks": "w wk wks week woche wochen semana semanas semaine semaines",
    "months": "mo mon mons month monat monate mes meses mois",
    "minutes": "min mins minute minuten",
    "seconds": "s sec secs second",
    "points": "pt pts point sp",
    "years": "y yr yrs year",
    "€": "eur euro euros",
    "$": "usd us$",
}
_UNITS = {spelling: unit for unit, text in _UNIT_SPELLINGS.items() for spelling in [unit, *text.split()]}


class StoredNumber(str):
    """The text of a workbook's numeric cell. Its point is a decimal point, whatever other cells say."""


class _Amount(NamedTuple):
    sign: str
    digits: str
    exponent: str
    unit: str


def is_blank(cell: str) -> bool:
    """Whether a cell says "nothing here"."""
    return cell.casefold() in _BLANKS


def is_amount(cell: str) -> bool:
    """Whether a cell is a number, bare or with a unit that we know."""
    if cell.isascii() and cell.isdigit():
        return True
    amount = _split(cell)
    return (
        amount is not None
        and (len(amount.unit) < 2 or amount.unit in _UNIT_SPELLINGS)
        and any(form.fullmatch(amount.digits) for form in _WRITTEN_WITH.values())
    )


def read_weights(draft: Draft, decimal_mark: str | None) -> dict[str, Number]:
    """The weights that the draft gives. They are read together, since they share a unit and a notation."""

    def subject(vertex: str) -> str:
        return f"{draft.at(draft.lines.get(vertex, 0))}The weight of {quoted(vertex)}"

    weights: dict[str, Number] = {}
    written: dict[str, _Amount] = {}
    for vertex, raw in draft.weights.items():
        if isinstance(raw, str) and len(raw) < 19 and raw.isascii() and raw.isdigit():
            weights[vertex] = int(raw)
        elif type(raw) is int and raw >= 0:
            weights[vertex] = raw
        elif type(raw) is str and not draft.exact and (amount := _split(raw)):
            written[vertex] = amount
        elif raw is not None and not (isinstance(raw, str) and not draft.exact and is_blank(raw.strip())):
            weights[vertex] = to_number(raw, subject(vertex))
    _check_one_unit(written, draft, subject)
    mark = decimal_mark or _decimal_mark(written, draft, subject)
    for vertex, amount in written.items():
        if not _WRITTEN_WITH[mark].fullmatch(amount.digits):
            raise InputError(
                f"{subject(vertex)} is {quoted(str(draft.weights[vertex]))}, which is not a number "
                f"written like 3 or 2{mark}5."
            )
        digits = re.sub(f"[^0-9{mark}]", "", amount.digits).replace(",", ".")
        weights[vertex] = to_number(amount.sign + digits + amount.exponent, subject(vertex))
    return weights


def _split(text: str) -> _Amount | None:
    # NFKC would turn 1½ and 10² into other numbers.
    if len(text) > 120 or any(unicodedata.category(c) == "No" for c in text):
        return None
    tidy = " ".join(unicodedata.normalize("NFKC", text).split()).replace("−", "-").replace("’", "'")
    match = _AMOUNT.fullmatch(tidy)
    if not match:
        return None
    unit = " ".join(filter(None, (match["before"], match["after"]))).casefold()
    sign = "-" if "-" in (match["sign"], match["inner_sign"]) else ""
    return _Amount(sign, match["digits"], match["exponent"] or "", _UNITS.get(unit, unit))


def _check_one_unit(written: dict[str, _Amount], draft: Draft, subject: Callable[[str], str]) -> None:
    with_unit = {v: amount.unit for v, amount in written.items() if amount.unit}
    if not with_unit:
        return
    first, unit = next(iter(with_unit.items()))
    for vertex, other in with_unit.items():
        if other.removesuffix("s") != unit.removesuffix("s"):
            raise InputError(
                f"{subject(vertex)} is {quoted(str(draft.weights[vertex]))}, but that of {quoted(first)} is "
                f"{quoted(str(draft.weights[first]))}. The units are mixed; write all weights in one unit."
            )
    bare = [
        v
        for v, raw in draft.weights.items()
        if v not in with_unit and raw is not None and re.search("[1-9]", str(raw))
    ]
    is_known = unit in _UNIT_SPELLINGS or unit in ("£", "¥", "₹")
    headed = {
        _UNITS.get(word) for word in re.findall(r"\w{2,}|[$€]", draft.taken.get("weight", "").casefold())
    }
    # A lone suffix may be a typing slip ("1O") or a multiplier ("5k") as well as a unit.
    if bare and (not is_known or (headed - {None} and unit not in headed)):
        raise InputError(
            f"{subject(first)} is {quoted(str(draft.weights[first]))}, but that of {quoted(bare[0])} has no "
            "unit. The units may be mixed; write all weights as plain numbers."
        )
    if bare:
        draft.notices.append(f"Weights with no unit, such as that of {quoted(bare[0])}, are taken as {unit}.")
    elif not is_known:
        draft.notices.append(f"The weights are counted in {quoted(unit)}; give the budget in the same unit.")


def _decimal_mark(written: dict[str, _Amount], draft: Draft, subject: Callable[[str], str]) -> str:
    """The mark that some weight proves. Only "1,234" and "1.234" prove nothing."""
    doubtful = None
    for vertex, amount in written.items():
        marks = [mark for mark, form in _WRITTEN_WITH.items() if form.fullmatch(amount.digits)]
        if len(marks) == 1:
            return marks[0]
        if marks and doubtful is None and re.search("[.,]", amount.digits):
            doubtful = vertex
    if doubtful is None:
        return "."
    digits = written[doubtful].digits
    if "." in digits and draft.delimiter != ";":
        return "."
    if "," in digits and draft.delimiter == ";":
        draft.notices.append(f"The comma in weights such as {digits} is read as a decimal comma.")
        return ","
    raise ChoiceNeeded(
        f"{subject(doubtful)} is {digits}, which could be a decimal or {re.sub('[.,]', '', digits)}. "
        "Say which decimal mark the file uses.",
        "decimal_mark",
        ",",
    )
