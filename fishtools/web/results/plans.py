"""A plan seen two ways: as its method was published, and with the variation of real salmon."""

from collections.abc import Sequence
from dataclasses import dataclass

from .outcome import Shown

PUBLISHED, REALISTIC = "As published", "With real variation"


@dataclass(frozen=True)
class Need:
    """One way to reach the target: so many of `unit`, where the design has `have`."""

    needed: Shown
    have: float
    unit: str
    units: str
    # The amount in other words, where the figure alone would not do.
    words: str = ""

    @property
    def amount(self) -> str:
        return self.words or f"{self.needed} {self.unit if self.needed.value == 1 else self.units}"


@dataclass(frozen=True)
class Card:
    """A design's power and its needs under some assumptions. The first need leads."""

    title: str
    assumes: str
    power: Shown
    needs: Sequence[Need]
    # Set where the power is simulated or exact, and the needs are not.
    by_formula: bool = False

    @property
    def need(self) -> Need:
        """The first need that can be met, if any can."""
        return next((n for n in self.needs if n.needed.value is not None), self.needs[0])
