"""The four problems."""

from dataclasses import dataclass

from ssgviz.model.errors import InputError
from ssgviz.model.wording import quoted


@dataclass(frozen=True)
class Problem:
    """`weak` selects the weak digraph constraint; `maximal` asks for the lightest maximal set."""

    id: str
    name: str
    weak: bool
    maximal: bool
    summary: str

    @property
    def gist(self) -> str:
        """What it asks for, short enough for a menu."""
        goal = "lightest set that cannot grow" if self.maximal else "heaviest set"
        return f"{goal}; {'all its feeders force a vertex' if self.weak else 'a vertex brings all it needs'}"

    @property
    def spelled_out(self) -> str:
        return f"{'maximal ' * self.maximal}subset sum with {'weak ' * self.weak}digraph constraints"

    def better(self, weight: int, than: int) -> bool:
        """Whether `weight` is strictly better."""
        return weight < than if self.maximal else weight > than


SSG = Problem(
    "ssg",
    "SSG",
    False,
    False,
    "the heaviest set within budget, where choosing a vertex brings along all that it needs",
)
SSGW = Problem(
    "ssgw",
    "SSGW",
    True,
    False,
    "the heaviest set within budget, where a vertex is forced once all its feeders are chosen",
)
MAXIMAL_SSG = Problem(
    "maximal-ssg",
    "Maximal SSG",
    False,
    True,
    "the lightest set with no room to grow, where choosing a vertex brings along all that it needs",
)
MAXIMAL_SSGW = Problem(
    "maximal-ssgw",
    "Maximal SSGW",
    True,
    True,
    "the lightest set with no room to grow, where a vertex is forced once all its feeders are chosen",
)

PROBLEMS = {problem.id: problem for problem in (SSG, SSGW, MAXIMAL_SSG, MAXIMAL_SSGW)}


def problem_named(name: object) -> Problem:
    """The problem with this id."""
    if isinstance(name, str) and name in PROBLEMS:
        return PROBLEMS[name]
    raise InputError(f"There is no problem {quoted(str(name))}; choose one of {', '.join(PROBLEMS)}.")
