"""The binomial model of relative reproductive success, shared by plans and estimates."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from ..core.domains import InputError, Range
from ..core.results import Floats, Numbers, row_labels

FAMILY_CV = Range(0, 1000)
# The median over 16 year-and-sex groups of McKenzie River Chinook and Prince William Sound pinks.
TYPICAL_FAMILY_CV = 1.8
# Wenatchee Chinook gave 0.28 and 0.48, and McKenzie River Chinook 0.40 and 0.32.
TYPICAL_YEAR_SD = 0.35
_GUIDES = 40


class Year(NamedTuple):
    """One brood year's parents, and the progeny sampled from them."""

    wild: Numbers
    hatchery: Numbers
    progeny: Numbers

    @property
    def lacks(self) -> str:
        """What keeps the year from saying anything about RRS, or an empty string."""
        if not self.wild:
            return "wild parents"
        if not self.hatchery:
            return "hatchery parents"
        return "" if self.progeny else "progeny"

    def information(self, rrs: Numbers) -> Numbers:
        """The year's Fisher information about log RRS (Hinrichsen 2003)."""
        odds = self.hatchery / self.wild * rrs
        return self.progeny * odds / (1 + odds) ** 2

    @property
    def family_factor(self) -> Numbers:
        return 1 / self.wild + 1 / self.hatchery


def standard_error(years: Sequence[Year], rrs: Numbers, family_cv: float = 0.0) -> Numbers:
    """The SE of log RRS. Every year must have parents of both origins."""
    total = families = 0.0
    for year in years:
        information = year.information(rrs)
        total = total + information
        if family_cv:
            families = families + information**2 * year.family_factor
    return se_from_sums(total, families, family_cv)


def se_from_sums(information: Numbers, families: Numbers, family_cv: float) -> Numbers:
    """The SE of log RRS, from the years' summed information and their summed family terms.

    Each year's log odds gains the variance `family_cv**2 * family_factor`, by the delta method, and
    the estimate weighs the years by their information.
    """
    return (information + family_cv**2 * families) ** 0.5 / information


def informative(years: Sequence[Year]) -> list[Year]:
    return [year for year in years if not year.lacks]


def check_years(
    years: Sequence[Year], labels: Sequence[object] | None, progeny_argument: str
) -> list[str]:
    """Refuse a table that says nothing about RRS, and name the years that are left out."""
    if all(year.lacks for year in years):
        argument = {"wild parents": "wild_parents", "hatchery parents": "hatchery_parents"}
        raise InputError(
            argument.get(years[0].lacks, progeny_argument),
            "RRS needs a year with parents of both origins and at least one of their progeny.",
        )
    if not any(year.lacks for year in years):
        return []
    names = row_labels(labels, len(years), "row")
    left_out = [
        f"{name} (no {year.lacks})" for name, year in zip(names, years, strict=True) if year.lacks
    ]
    return [f"Left out, because such a year says nothing about RRS: {', '.join(left_out)}."]


def expected_progeny(years: Sequence[Year], rrs: float) -> tuple[float, float]:
    """The progeny expected from wild and from hatchery parents."""
    wild = sum(y.progeny * y.wild / (y.wild + y.hatchery * rrs) for y in years)
    hatchery = sum(y.progeny * y.hatchery * rrs / (y.wild + y.hatchery * rrs) for y in years)
    return wild, hatchery


class Likelihood:
    """The likelihood of log RRS, which depends on the data only through one total.

    That total is the number of progeny assigned to hatchery parents in all years together.
    """

    def __init__(self, years: Sequence[Year]) -> None:
        self.years = years
        self.progeny = np.array([year.progeny for year in years], dtype=float)
        self.offsets = np.array([math.log(year.hatchery / year.wild) for year in years])
        self.size = int(self.progeny.sum())

    def fit(self, totals: Floats) -> Floats:
        """The estimate of log RRS for each total strictly between 0 and all the progeny.

        Newton's method on the log odds of the expected total, kept inside a shrinking bracket.
        """
        observed = np.log(totals / (self.size - totals))
        low, high = observed - self.offsets.max(), observed - self.offsets.min()
        estimates: Floats = observed - self.offsets @ self.progeny / self.size
        if len(self.years) == 1:
            return estimates
        if len(totals) > 4 * _GUIDES:  # a few fits in full give the rest a close start
            guides = np.linspace(observed.min(), observed.max(), _GUIDES)
            fitted = self.fit(self.size * special.expit(guides))
            estimates = np.clip(np.interp(observed, guides, fitted), low, high)
        parent_odds = np.exp(self.offsets)
        for _ in range(200):
            if (high - low).max(initial=0) < 1e-13:
                break
            odds = np.outer(np.exp(estimates), parent_odds)
            wild = 1 / (1 + odds)
            hatchery = odds * wild
            from_hatchery, from_wild = hatchery @ self.progeny, wild @ self.progeny
            excess = np.log(from_hatchery / from_wild) - observed
            slope = (hatchery * wild) @ self.progeny * self.size / (from_hatchery * from_wild)
            low, high = np.where(excess < 0, estimates, low), np.where(excess > 0, estimates, high)
            step = excess / slope
            settled = (np.abs(step) < 1e-6) | (np.abs(excess) < 1e-14)
            proposed = estimates - step
            inside = settled | ((proposed > low) & (proposed < high))
            estimates = np.where(inside, proposed, (low + high) / 2)
            if settled.all():
                break
        return estimates

    def gain(self, totals: Numbers, log_rrs: Numbers) -> Numbers:
        """The log-likelihood at a finite log RRS, less its value at an RRS of 1."""
        # The searches for intervals call this with single numbers, for which math is far quicker.
        maths: Any = math if isinstance(log_rrs, float) else np
        rrs, gain = maths.exp(log_rrs), totals * log_rrs
        for wild, hatchery, progeny in self.years:
            gain = gain - progeny * maths.log((wild + hatchery * rrs) / (wild + hatchery))
        return gain

    def gain_at_edge(self, all_hatchery: bool) -> float:
        """The greatest gain when every one of the progeny comes from one origin."""
        return -self.log_chance_of_edge(0.0, all_hatchery)

    def log_chance_of_edge(self, log_rrs: float, all_hatchery: bool) -> float:
        log_odds = (self.offsets + log_rrs) * (1 if all_hatchery else -1)
        return float(special.log_expit(log_odds) @ self.progeny)
