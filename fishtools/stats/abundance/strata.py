"""Rows of a mark-recapture table, gathered into strata that each have Chapman's estimate."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

RECAPTURES_IN_A_STRATUM = 10


@dataclass(frozen=True)
class Row:
    """`number` counts from 1."""

    number: int
    marked: int
    recaptured: int
    unmarked: int


@dataclass(frozen=True)
class Stratum:
    rows: Sequence[Row]

    @cached_property
    def marked(self) -> int:
        return sum(row.marked for row in self.rows)

    @cached_property
    def recaptured(self) -> int:
        return sum(row.recaptured for row in self.rows)

    @cached_property
    def unmarked(self) -> int:
        return sum(row.unmarked for row in self.rows)

    @property
    def efficiency(self) -> float:
        return (self.recaptured + 1) / (self.marked + 1)

    def scaled_up(self, catch: int) -> float:
        """The unmarked fish that a catch stands for."""
        return catch * (self.marked + 1) / (self.recaptured + 1)

    @property
    def all_unmarked(self) -> float:
        return self.scaled_up(self.unmarked)

    @property
    def variance(self) -> float:
        marked, back, catch = self.marked, self.recaptured, self.unmarked
        spread = (marked + 1) * (catch + back + 1) * (marked - back) * catch
        return spread / ((back + 1) ** 2 * (back + 2))


def merged(rows: Sequence[Row]) -> list[Stratum]:
    """Neighbouring rows, joined until each stratum has enough recaptures."""
    groups: list[list[Row]] = []
    waiting: list[Row] = []
    for row in rows:
        waiting.append(row)
        if sum(each.recaptured for each in waiting) >= RECAPTURES_IN_A_STRATUM:
            groups.append(waiting)
            waiting = []
    last = groups.pop() if groups else []
    return [*map(Stratum, groups), Stratum(last + waiting)]
