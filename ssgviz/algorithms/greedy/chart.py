"""The chart of what each seed achieves, against the optimum and the guarantee."""

from fractions import Fraction

from ssgviz.model.graph import Graph
from ssgviz.trace.figure import RIGHT, Figure, amount_text
from ssgviz.trace.record import Tone

_LEFT, _TOP, _BOTTOM = 20, 24, 150
_MOST_POINTS = 300


class SeedChart:
    """Its beat is the number of the latest seed on show."""

    def __init__(self, graph: Graph, optimum: int, proved: bool, ratio: Fraction) -> None:
        self.figure = figure = Figure("What each seed ends with", proof=False)
        self._results: list[tuple[int, int, bool]] = []
        promised = optimum * ratio
        self._high = max(Fraction(graph.budget), promised) or 1
        figure.line([(_LEFT, _TOP - 12), (_LEFT, _BOTTOM), (RIGHT, _BOTTOM)], tone="muted", stroke=1)
        figure.text(_LEFT - 6, _BOTTOM, "0", tone="muted", size=13, align="end")
        figure.text(
            RIGHT,
            _BOTTOM + 12,
            "each finished seed gets a dot, at the weight of its set",
            tone="muted",
            size=13,
            align="end",
        )
        best = (
            f"{'the optimum, from the exact solver' if proved else 'the best set known'}: "
            f"{graph.text(optimum)}"
        )
        figure.line([(_LEFT, self._y(optimum)), (RIGHT, self._y(optimum))], tone="accent", stroke=1)
        figure.text(
            _LEFT + 6,
            self._y(optimum) + (11 if ratio > 1 else -11),
            best,
            tone="accent",
            size=13,
            align="start",
        )
        figure.line([(_LEFT, self._y(promised)), (RIGHT, self._y(promised))], tone="red", dashed=True)
        words = (
            f"promised for the best seed only: at {'most' if ratio > 1 else 'least'} "
            f"{amount_text(graph, promised)}"
        )
        figure.text(
            RIGHT, self._y(promised) + (-11 if ratio > 1 else 11), words, tone="red", size=13, align="end"
        )

    def add(self, number: int, weight: int, improved: bool) -> None:
        self._results.append((number, weight, improved))

    def plot(self, seeds: int) -> None:
        """Draw the dots, once it is known how many seeds the run came to try."""
        for number, weight, improved in self._results:
            if improved or not number % (seeds // _MOST_POINTS + 1):
                x = _LEFT + (RIGHT - _LEFT) * (number - 0.5) / seeds
                radius = 6 if improved else 4 if seeds < 60 else 2
                tone: Tone = "green" if improved else "muted"
                self.figure.dot(x, self._y(weight), radius, tone=tone, fill="solid", stroke=0, since=number)

    def _y(self, weight: int | Fraction) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * float(weight / self._high)
