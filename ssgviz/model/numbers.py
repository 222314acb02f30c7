"""Exact weights: integers and decimals, never binary floats."""

import json
import numbers
import re
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from fractions import Fraction

from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted

Number = int | Decimal

_MAX_DIGITS = 40
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def to_number(value: object, what: str) -> Number:
    """Read a non-negative number exactly. `what` names it in the error, as in "The budget".

    >>> to_number(0.1, "x") + to_number("0.20", "x"), to_number("3.0", "x")
    (Decimal('0.3'), 3)
    """
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        number = Decimal(int(value))
    elif isinstance(value, Fraction):
        number = Decimal(value.numerator) / value.denominator
        if number != value:
            raise InputError(f"{what} is {value}, which is not a decimal number.")
    else:
        text = str(value).strip()
        try:
            if not _PLAIN.fullmatch(text):
                raise InvalidOperation
            number = Decimal(text)
        except InvalidOperation:
            raise InputError(f"{what} is {quoted(text)}, which is not a number such as 3 or 2.5.") from None
    if not number:
        return 0
    if abs(number.adjusted()) > _MAX_DIGITS or len(number.as_tuple().digits) > 2 * _MAX_DIGITS:
        raise InputError(f"{what} has more than {_MAX_DIGITS} digits.")
    if number < 0:
        raise InputError(f"{what} is {number}; it must not be negative.")
    return int(number) if number == int(number) else Decimal(format(number, "f").rstrip("0"))


def decimal_places(number: Number) -> int:
    """How many digits follow the point."""
    return 0 if isinstance(number, int) else max(0, -int(number.as_tuple().exponent))


def scale_up(number: Number, places: int) -> int:
    """number × 10^places, rounded down."""
    numerator, denominator = number.as_integer_ratio()
    return int(numerator * 10**places // denominator)


def scale_down(amount: int, places: int) -> Number:
    """amount / 10^places, exactly."""
    whole, rest = divmod(abs(amount), 10**places)
    sign = "-" if amount < 0 else ""
    return Decimal(f"{sign}{whole}.{rest:0{places}d}".rstrip("0")) if rest else int(f"{sign}{whole}")


def exact_difference(first: Number, second: Number) -> Number:
    """first − second, whatever the precision of the decimal context."""
    places = max(decimal_places(first), decimal_places(second))
    return scale_down(scale_up(first, places) - scale_up(second, places), places)


def number_text(number: Number) -> str:
    """A number without an exponent."""
    return str(number) if isinstance(number, int) else format(number, "f")


def exact_json(value: object) -> str:
    """JSON in which decimals keep every digit.

    >>> exact_json({"w": [Decimal("0.10000000000000001"), "é"]})
    '{"w": [0.10000000000000001, "é"]}'
    """
    if isinstance(value, Decimal):
        return number_text(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{exact_json(str(k))}: {exact_json(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(exact_json, value)) + "]"
    return _encode(value)


_encode = json.JSONEncoder(ensure_ascii=False).encode
