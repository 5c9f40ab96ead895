"""What a search for the cheapest design needs to know about a kind of study."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, NamedTuple

from .calculation import Inputs
from .results import Result


class Choice(NamedTuple):
    """The two numbers that a search chooses. Ties in cost go to the smaller `extent`.

    `extent` is the years, or the fish genotyped. A larger `size` never does worse.
    """

    extent: int
    size: int


def tidy(amount: float) -> float:
    """Without the rounding error that would break a tie, or a budget that is just enough."""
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
    def entered(self) -> Choice:
        """The design as it was entered."""

    @abstractmethod
    def changes(self, choice: Choice) -> dict[str, Any]:
        """The inputs that make the entered design into this one."""

    @abstractmethod
    def spending(self, choice: Choice) -> dict[str, float]:
        """The cost, by what it pays for."""

    @abstractmethod
    def merit(self, choice: Choice) -> float:
        """The figure, with a sign that makes more better."""

    @abstractmethod
    def pointless(self) -> str:
        """Why no design is better than another, or an empty string."""

    @abstractmethod
    def meeting_target(self) -> list[Choice]:
        """The cheapest design that meets the target, among others of different extents."""

    @abstractmethod
    def out_of_reach(self) -> str:
        """Why no design meets the target."""

    @abstractmethod
    def best_within(self, budget: float) -> Choice | None: ...

    @abstractmethod
    def smallest(self) -> Choice: ...

    @abstractmethod
    def seconds(self, budgets: int) -> float:
        """An estimate for a search, and for the best designs within so many budgets."""

    def cost(self, choice: Choice) -> float:
        return tidy(sum(self.spending(choice).values()))

    def warnings(self, cheapest: Choice | None) -> list[str]:
        return []
