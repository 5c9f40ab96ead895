"""The power of an RRS study by formula, for each test that it may be analysed with."""

import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np
from scipy import special

from ..core.calculation import Inputs
from ..core.domains import MAX_COUNT, MAX_YEARS
from ..core.results import Floats, Numbers
from ..core.significance import Test, noncentrality_needed
from .model import Year, informative, se_from_sums

Sums = Sequence[Numbers]


def planned_years(inputs: Inputs) -> list[Year]:
    """The years of `rrs` or `rrs2`, from their arguments."""
    columns = [inputs[name] for name in ("wild_parents", "hatchery_parents", "progeny")]
    return [Year(*columns)] if isinstance(columns[0], int) else list(map(Year, *columns))


@dataclass(frozen=True)
class RrsDesign(ABC):
    """Power as one part of the design changes. Each test's power follows from sums over years."""

    years: tuple[Year, ...]
    family_cv: float
    test: Test

    # Each term grows as this power of its year's progeny.
    degrees: ClassVar[tuple[int, ...]]
    fewest_years: ClassVar[int] = 1

    @abstractmethod
    def terms(self, year: Year, rrs: Numbers) -> Sums:
        """What a year with parents of both origins adds to each sum."""

    @abstractmethod
    def power_from(self, sums: Sums, rrs: Numbers) -> Numbers: ...

    @cached_property
    def _repeats(self) -> Counter[Year]:
        return Counter(informative(self.years))

    @property
    def has_power(self) -> bool:
        return self._repeats.total() >= self.fewest_years

    def _add_up(self, years: Sequence[tuple[Year, int]], rrs: Numbers) -> Sums:
        rows = [[count * term for term in self.terms(year, rrs)] for year, count in years]
        return rows[0] if len(rows) == 1 else [sum(each) for each in zip(*rows, strict=True)]

    def sums(self, rrs: Numbers) -> Sums:
        return self._add_up(list(self._repeats.items()), rrs)

    @property
    def with_one_progeny(self) -> Self:
        return replace(self, years=tuple(Year(y.wild, y.hatchery, 1) for y in self.years))

    def sums_by_years(self, rrs: float, years: int) -> tuple[Floats, Floats]:
        """The lengths of study that have a power, and their sums. The years repeat in order."""
        nothing = (0,) * (1 + len(self.degrees))
        terms = {year: (1, *self.terms(year, rrs)) for year in self._repeats}
        rows = np.array([terms.get(year, nothing) for year in self.years], dtype=float)
        # Not mode="wrap", which subtracts the length again and again for each index.
        totals = rows.T.take(np.arange(years) % len(rows), axis=1).cumsum(axis=1)
        first = int(totals[0].searchsorted(self.fewest_years))
        return np.arange(first + 1.0, years + 1), totals[1:, first:]

    def power(self, rrs: Numbers) -> Numbers:
        return self.power_from(self.sums(rrs), rrs)

    def power_scaled(self, sums: Sums, rrs: float, factor: Numbers) -> Numbers:
        """The power once every year's progeny are multiplied by a factor."""
        scaled = [each * factor**degree for each, degree in zip(sums, self.degrees, strict=True)]
        return self.power_from(scaled, rrs)

    def power_by_progeny(self, rrs: float, progeny: Numbers) -> Numbers:
        """The power with the same number of progeny in every year."""
        return self.power_scaled(self.with_one_progeny.sums(rrs), rrs, 1.0 * progeny)

    def _sums_by_parents(self, rrs: float, factor: Numbers) -> Sums:
        years = [
            (Year(y.wild * factor, y.hatchery * factor, y.progeny), count)
            for y, count in self._repeats.items()
        ]
        return self._add_up(years, rrs)

    def power_by_parents(self, rrs: float, factor: Numbers) -> Numbers:
        """The power with every count of parents multiplied by a factor."""
        return self.power_from(self._sums_by_parents(rrs, factor), rrs)

    def power_by_years(self, rrs: float, years: int) -> Floats:
        """The power after each year, which is 0 until the test can be made."""
        lengths, sums = self.sums_by_years(rrs, years)
        return np.concatenate([np.zeros(years - len(lengths)), self.power_from(list(sums), rrs)])

    def first_to_reach(self, rrs: float, target: float) -> tuple[int | None, float]:
        """The fewest years that reach a power, or else None and the best power of any number."""
        # A year of few parents can lower the power, so look at every count.
        powers = self.power_by_years(rrs, MAX_YEARS)
        best = float(powers.max())
        return int((powers >= target).argmax()) + 1 if best >= target else None, best

    def ceiling(self, rrs: float, parent_factor: Numbers = 1.0) -> Numbers:
        """The power that unlimited progeny approach, shared among the years as they are."""
        return self.power_scaled(self._sums_by_parents(rrs, parent_factor), rrs, float(MAX_COUNT))


class WaldDesign(RrsDesign):
    """The published test of log RRS (Hinrichsen 2003), with any family variation known."""

    degrees = (1, 2)

    def terms(self, year: Year, rrs: Numbers) -> Sums:
        information = year.information(rrs)
        return information, information**2 * year.family_factor

    def power_from(self, sums: Sums, rrs: Numbers) -> Numbers:
        return self.test.power(np.log(rrs) / se_from_sums(sums[0], sums[1], self.family_cv))

    def ceiling(self, rrs: float, parent_factor: Numbers = 1.0) -> Numbers:
        """The power that unlimited progeny approach, however they are shared among the years."""
        parents = sum(1 / y.family_factor for y in self.years if y.wild and y.hatchery)
        return self.test.power(math.log(rrs) * (parents * parent_factor) ** 0.5 / self.family_cv)


class ScoreDesign(RrsDesign):
    """The test in `score.py`, which judges the gap between origins by their pooled variance."""

    degrees = (1, 1, 2, 1, 2)

    def terms(self, year: Year, rrs: Numbers) -> Sums:
        """The gap; its variance as the test takes it; and its true variance.

        Each variance has a part from sampling progeny, and a part from the families.
        """
        wild, hatchery, progeny = year
        parents, families = wild + hatchery, self.family_cv**2
        weight = wild * hatchery / parents
        per_wild = progeny / (wild + rrs * hatchery)
        per_hatchery = rrs * per_wild
        gap = per_hatchery - per_wild
        squares = families * (wild * per_wild**2 + hatchery * per_hatchery**2) + weight * gap**2
        information = wild * hatchery / progeny * per_wild * per_hatchery
        return (
            weight * gap,
            weight / parents * progeny,
            weight / parents * squares,
            information,
            families / weight * information**2,
        )

    def power_from(self, sums: Sums, rrs: Numbers) -> Numbers:
        gap, critical = sums[0], self.test.z * (sums[1] + sums[2]) ** 0.5
        sd = (sums[3] + sums[4]) ** 0.5
        total: Numbers = 0.0
        for sign in self.test.signs:
            total += special.ndtr((sign * gap - critical) / sd)
        return total


@dataclass(frozen=True)
class LongRunDesign(RrsDesign):
    """The t test of the yearly log ratios, whose true values have the SD `year_sd`."""

    year_sd: float

    degrees = (0, 0, -1)
    fewest_years = 2

    def terms(self, year: Year, rrs: Numbers) -> Sums:
        lasting = self.year_sd**2 + self.family_cv**2 * year.family_factor
        return 1, lasting, 1 / year.information(rrs)

    @staticmethod
    def se_from(sums: Sums) -> Numbers:
        return (sums[1] + sums[2]) ** 0.5 / sums[0]

    def power_from(self, sums: Sums, rrs: Numbers) -> Numbers:
        df = sums[0] - 1 if isinstance(sums[0], np.ndarray) else int(sums[0]) - 1
        return self.test.power(np.log(rrs) / self.se_from(sums), df)

    def first_to_reach(self, rrs: float, target: float) -> tuple[int | None, float]:
        """The t power is slow to work out, so lengths that cannot be the answer are passed over."""
        lengths, sums = self.sums_by_years(rrs, MAX_YEARS)
        sizes = abs(math.log(rrs)) / self.se_from(list(sums))
        # A t test never beats a normal one.
        for at in np.flatnonzero(sizes >= noncentrality_needed(self.test, target, None)):
            if (power := self.power_from(sums[:, at].tolist(), rrs)) >= target:
                return int(lengths[at]), power
        # Nor does a study beat a longer one with a smaller SE.
        unbeaten = sizes >= np.maximum.accumulate(sizes[::-1])[::-1]
        return None, float(self.power_from(list(sums[:, unbeaten]), rrs).max(initial=0))


def design_for(figure: str, inputs: Inputs) -> RrsDesign:
    """The design behind `power`, `score_power` or `long_run_power`, from a plan's arguments."""
    years, test = tuple(planned_years(inputs)), Test(inputs["alpha"], inputs["alternative"])
    if figure == "long_run_power":
        return LongRunDesign(years, inputs["family_cv"], test, inputs["year_sd"])
    kind = ScoreDesign if figure == "score_power" else WaldDesign
    return kind(years, inputs["family_cv"], test)
