"""The shifted copies of earlier rows that a table shows under a new row."""

from collections.abc import Callable, Mapping, Sequence

from ssgviz.trace.record import Copy

MOST_COPIES = 4
_MOST_MOVES, _MOST_LOST = 150, 4


def moved_copy(
    row: int,
    label: str,
    totals: Sequence[int],
    shift: int,
    column: Mapping[int, int],
    budget: int,
    text: Callable[[int], str],
) -> Copy:
    """The row with these rising `totals`, each raised by `shift`. Of a long row, an even sample is moved."""
    # A total that was trimmed away on arrival may have no column.
    landing = [total for total in totals if total + shift in column]
    lost = [total for total in totals if total + shift > budget]
    return {
        "row": row,
        "label": label,
        "moves": [
            (column[total], column[total + shift]) for total in landing[:: len(landing) // _MOST_MOVES + 1]
        ],
        "lost": [(column[total], text(total + shift)) for total in lost[:_MOST_LOST]],
    }
