"""What a search for the cheapest design needs to know about a kind of study."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, NamedTuple

from ..core.calculation import Inputs
from ..core.results import Result


class Candidate(NamedTuple):
    """The two numbers that a search chooses. Ties in cost go to the smaller `extent`.

    `extent` is the years, or the fish genotyped. A larger `size` never does worse.
    """

    extent: int
    size: int


def tidy(amount: float) -> float:
    """An amount without the rounding error that would break a tie, or a budget just enough."""
    return float(f"{amount:.13g}")


class CostModel(ABC):
    function: ClassVar[Callable[..., Result]]
    cost_names: ClassVar[tuple[str, str]]
    # The figures that can be held to the target, the usual one first.
    figures: ClassVar[tuple[str, ...]]
    chooses_years: ClassVar[bool] = True

    def __init__(
        self, inputs: Inputs, costs: Mapping[str, float], figure: str, max_years: int
    ) -> None:
        self.inputs, self.costs, self.figure, self.max_years = inputs, costs, figure, max_years

    @property
    @abstractmethod
    def entered(self) -> Candidate:
        """The design as it was entered."""

    @abstractmethod
    def changes(self, candidate: Candidate) -> dict[str, Any]:
        """The inputs that make the entered design into this one."""

    @abstractmethod
    def spending(self, candidate: Candidate) -> dict[str, float]:
        """The cost, by what it pays for."""

    @abstractmethod
    def merit(self, candidate: Candidate) -> float:
        """The figure, with a sign that makes more better."""

    @abstractmethod
    def pointless(self) -> str:
        """Why no design is better than another, or an empty string."""

    @abstractmethod
    def meeting_target(self) -> list[Candidate]:
        """The cheapest design that meets the target, among others of different extents."""

    @abstractmethod
    def out_of_reach(self) -> str:
        """Why no design meets the target."""

    @abstractmethod
    def best_within(self, budget: float) -> Candidate | None: ...

    @abstractmethod
    def smallest(self) -> Candidate: ...

    @abstractmethod
    def seconds(self, budgets: int) -> float:
        """The seconds that a search should take, with the best designs within so many budgets."""

    def cost(self, candidate: Candidate) -> float:
        return tidy(sum(self.spending(candidate).values()))

    def warnings(self, cheapest: Candidate | None) -> list[str]:
        return []
