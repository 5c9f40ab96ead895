"""A score test of RRS that measures how much families vary, from the SDs of their offspring."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from ..core import domains as d
from ..core.results import Floats, Null, Numbers
from ..core.rounding import significant
from ..core.significance import normal_p_value

OFFSPRING_SD = d.Range(0, d.MAX_COUNT)
OFFSPRING_SDS = d.Column(OFFSPRING_SD, d.MAX_YEARS, allows_missing=True)
NO_UPPER_LIMIT = Null("With so few or such unequal families, the data put no upper limit on RRS.")
_REACH = 12.0
_FARTHEST = 60.0
_ROUNDS = [np.linspace(0, 1, points)[:, None, None] for points in (121, 33, 33, 33)]


@dataclass(frozen=True)
class Origin:
    """The parents of one origin in each year, their offspring, and its SD per parent."""

    name: str
    parents: Floats
    progeny: Floats
    sd: Floats

    @classmethod
    def of(
        cls, name: str, parents: Sequence[int], progeny: Sequence[int], sds: Sequence[float | None]
    ) -> "Origin":
        for row, (count, offspring, sd) in enumerate(zip(parents, progeny, sds, strict=True), 1):
            if sd is None and count > 1 and offspring:
                problem = "Enter an SD for this year too, or empty both SD columns."
                raise d.InputError(f"{name}_offspring_sd", problem, row)
        return cls(name, *np.array([parents, progeny, [sd or 0 for sd in sds]], dtype=float))

    def only(self, kept: Sequence[bool]) -> "Origin":
        rows = np.flatnonzero(kept)
        return Origin(
            name=self.name, parents=self.parents[rows], progeny=self.progeny[rows], sd=self.sd[rows]
        )

    @cached_property
    def squares(self) -> Floats:
        return (self.parents - 1) * self.sd**2

    def warnings(self, labels: Sequence[str]) -> list[str]:
        """A warning for an SD that these counts cannot have, or that looks like an SE."""
        most = self.progeny / np.sqrt(self.parents)
        if len(impossible := np.flatnonzero(self.sd > 1.02 * most + 0.05)):
            row = impossible[0]
            where = f" in {labels[row]}" if labels[row] else ""
            progeny = self.progeny[row]
            whole = "the only" if progeny == 1 else f"all {progeny:,.0f}"
            return [
                f"The {self.name} SD of {significant(self.sd[row])}{where} is impossible: even if "
                f"one parent had {whole} offspring, it would be "
                f"{significant(most[row])}. Check that it is the SD of offspring per parent."
            ]
        by_chance = ((self.parents - 1) * self.progeny / self.parents).sum()
        if (self.parents - 1).sum() >= 20 and self.squares.sum() < by_chance / 2:
            return [
                f"The {self.name} families vary less than chance alone would make them. If you "
                "entered a standard error, enter the SD: the interval is too narrow otherwise."
            ]
        return []


@dataclass(frozen=True)
class ScoreTest:
    """The test of an RRS, with the variance estimated at that RRS, as in Rao's score test.

    Every year must have parents of both origins, and some progeny.
    """

    wild: Origin
    hatchery: Origin

    def _terms(self, log_rrs: Numbers) -> tuple[Floats, Floats, Floats]:
        """Each year's gap in mean offspring once RRS is divided out, its variance and weight."""
        rrs, wild, hatchery = np.exp(log_rrs), self.wild.parents, self.hatchery.parents
        parents, scaled = wild + hatchery, self.hatchery.progeny / rrs
        gap = scaled / hatchery - self.wild.progeny / wild
        mean = (self.wild.progeny + scaled) / parents
        squares = self.wild.squares + self.hatchery.squares / rrs**2
        spread = (squares + gap**2 * (wild * hatchery / parents)) / (parents - 1)
        families = np.maximum(0, spread - mean * (wild + hatchery / rrs) / parents)
        variance = families * (1 / wild + 1 / hatchery) + mean * (1 / wild + 1 / (rrs * hatchery))
        return gap, variance, wild * hatchery / (wild + rrs * hatchery)

    def _pooled(self, log_rrs: Numbers) -> Numbers:
        gap, variance, weight = self._terms(log_rrs)
        total = (weight * gap).sum(axis=-1, keepdims=True)
        return total / np.sqrt((weight**2 * variance).sum(axis=-1, keepdims=True))

    def _yearly(self, log_rrs: Numbers) -> Numbers:
        gap, variance, _ = self._terms(log_rrs)
        return gap / np.sqrt(variance)

    @property
    def p_value(self) -> float:
        return normal_p_value(self._pooled(0.0).item())

    def interval(self, log_rrs: float, z: float) -> tuple[float, float | Null]:
        return _intervals(self._pooled, [log_rrs], z)[0]

    def yearly_intervals(
        self, log_rrs: Sequence[float], z: float
    ) -> list[tuple[float, float | Null]]:
        return _intervals(self._yearly, log_rrs, z)

    def heterogeneity_p_value(self, log_rrs: float) -> float:
        statistics = self._yearly(log_rrs)
        return float(special.chdtrc(len(statistics) - 1, statistics @ statistics))


def _intervals(
    statistic: Callable[[Floats], Floats], estimates: Sequence[float], z: float
) -> list[tuple[float, float | Null]]:
    """For each estimate, the outermost ratios that are not rejected.

    The statistic can fall again far from the estimate, so scan inward before closing in.
    """
    centres = np.clip(estimates, -_FARTHEST, _FARTHEST)
    reach = np.where(np.abs(centres) < _REACH, 0, centres)
    signs = np.array([[-1], [1]])
    outer, inner = signs * (_REACH + np.maximum(signs * reach, 0)), np.array([centres, centres])
    every, is_open = tuple(np.indices(outer.shape)), np.abs(statistic(outer)) <= z
    for steps in _ROUNDS:
        tried = outer + steps * (inner - outer)
        excess = np.abs(statistic(tried)) - z
        accepted = excess <= 0
        accepted[0], accepted[-1] = False, True
        first = accepted.argmax(axis=0)
        outer, inner = tried[first - 1, *every], tried[first, *every]
    # Over so short a step the statistic is straight.
    over, under = np.fmax(excess[first - 1, *every], 1e-300), np.fmin(excess[first, *every], 0)
    inner += (outer - inner) * under / (under - over)
    return [
        (0.0 if open_low else math.exp(low), NO_UPPER_LIMIT if open_high else math.exp(high))
        for low, high, open_low, open_high in zip(*inner, *is_open, strict=True)
    ]
