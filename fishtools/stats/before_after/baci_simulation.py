"""BACI designs whose variances are estimated from the study itself."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ..core import domains as d
from ..core import sampling
from ..core.power import Goal
from ..core.results import Floats, Numbers
from ..core.search import smallest_near
from ..core.significance import Test
from .baci_model import BaciDesign

FEWEST_YEARS = 3
# Small batches keep the fit's many temporary arrays in the processor's cache.
_WIDTH = 100
# Enough for a chart, or a rough count of years, which each need many designs.
ROUGH_SIMULATIONS = 10_000


def fit(
    estimates: tuple[Floats, Floats],
    squares: tuple[Floats, Floats],
    precisions: tuple[float, float],
    sizes: tuple[int, int],
    start: float,
) -> tuple[Floats, Floats]:
    """The maximum-likelihood effect and its estimated SE, from a study's two parts.

    Each part has an estimate, a residual sum of squares in units of its true variance, a known
    precision and a number of observations. The effect lies a share t of the way from the first
    estimate to the second. Alternating least squares with the variances moves t steadily from
    `start` to a root of a cubic, so solving the cubic gives the same answer without iterating.
    The cubic is solved by Cardano's formula, or by Viète's cosines where it has three roots.
    """
    gap = estimates[1] - estimates[0]
    gap_squared = np.maximum(gap * gap, 1e-30 / sum(precisions))
    a, b = (
        square / (precision * gap_squared)
        for square, precision in zip(squares, precisions, strict=True)
    )
    w = sizes[0] / sum(sizes)
    # t³ - (1 + w)·t² + linear·t - constant = 0
    linear, constant, shift = w * (b + 1) + (1 - w) * a, (1 - w) * a, (1 + w) / 3
    p = linear / 3 - shift**2
    q = (constant - shift * linear) / 2 + shift**3
    discriminant = q * q + p * p * p
    u = np.cbrt(np.abs(q) + np.sqrt(np.abs(discriminant)))
    t = shift + 2 * q / (u * u + p + (p / u) ** 2)
    if (three := np.flatnonzero(discriminant < 0)).size:
        radius = np.sqrt(-p[three])
        angle = np.arccos(np.clip(q[three] / radius**3, -1, 1)) / 3
        high, low, trough = shift + 2 * radius * np.cos(angle + np.c_[[0, 2, 4]] * np.pi / 3)
        t[three] = np.where(start < trough, low, high)
    information = (sizes[0] / (a + t * t) + sizes[1] / (b + (1 - t) ** 2)) / gap_squared
    return estimates[0] + t * gap, 1 / np.sqrt(information)


def _replicates(design: BaciDesign, simulations: int, seed: int) -> Iterator[tuple[Floats, Floats]]:
    """Errors of the estimate, and their estimated SEs. Neither depends on the true effect."""
    years = design.years_before + design.years_after
    sizes = years * (design.controls + design.treatments - 1), years
    random, precisions = sampling.random_source(seed), design.precisions
    # The fit starts from ordinary least squares, which takes the two variances as equal.
    start = 1 / (1 + precisions[0] * design.own / (precisions[1] * design.common))
    for size in sampling.batches(simulations, _WIDTH):
        first, second = (random.standard_normal(size) / math.sqrt(each) for each in precisions)
        squares = random.chisquare(sizes[0] - 1, size), random.chisquare(sizes[1] - 2, size)
        yield fit(
            estimates=(first, second),
            squares=squares,
            precisions=precisions,
            sizes=sizes,
            start=start,
        )


class _Cumulative:
    """A cumulative distribution, tallied in bins a tenth of a percent wide on an arcsinh scale."""

    _REACH, _BINS = 12.0, 2**14
    edges = np.sinh(np.linspace(-_REACH, _REACH, _BINS + 1))

    def __init__(self) -> None:
        self._tally = np.zeros(self._BINS + 1)

    def add(self, values: Floats) -> None:
        size = np.abs(values)
        arcsinh = np.copysign(np.log(size + np.sqrt(size * size + 1)), values)  # twice as quick
        position = (arcsinh + self._REACH) * (self._BINS / (2 * self._REACH))
        bins = np.clip(position, 0, self._BINS - 1).astype(np.intp) + 1
        self._tally += np.bincount(bins, minlength=self._BINS + 1)

    @cached_property
    def below(self) -> Numbers:
        """The share of values below each edge, once all have been added."""
        return np.cumsum(self._tally) / self._tally.sum()

    def quantile(self, share: float) -> float:
        below = self.below
        around = slice((first := int(np.searchsorted(below, share))) - 1, first + 1)
        return float(np.interp(share, below[around], self.edges[around]))


class _PowerError:
    """Counts the significant replicates, and finds the simulation error of their share.

    The critical value is simulated too, which can make that error several times the binomial one.
    """

    def __init__(self, critical: float) -> None:
        self._levels = critical * np.array([[1], [0.9], [1.1]])
        self._counts = np.zeros(5)

    def add(self, null_sizes: Floats, statistics: Floats) -> None:
        alarms, hits = null_sizes > self._levels, statistics > self._levels
        tallied = hits[0], alarms[0], hits[0] & alarms[0], hits[1] ^ hits[2], alarms[1] ^ alarms[2]
        self._counts += list(map(np.count_nonzero, tallied))

    def power_and_se(self, simulations: int) -> tuple[float, float]:
        power, alarms, both, near_hits, near_alarms = (self._counts / simulations).tolist()
        # How far the power moves with the rate of false alarms, as the critical value shifts.
        slope = near_hits / max(near_alarms, 1 / simulations)
        variance = power * (1 - power) + slope**2 * alarms * (1 - alarms)
        variance -= 2 * slope * (both - power * alarms)
        return power, math.sqrt(max(variance, 0) / simulations)


def _critical_value(statistics: _Cumulative, test: Test) -> float:
    return (statistics.quantile(1 - test.tail) - statistics.quantile(test.tail)) / 2


class PowerCurve:
    """Power at every effect, from one set of replicates.

    They are used twice, for the critical value and then for the power. Where they are too many to
    keep, they are drawn again.
    """

    def __init__(
        self, design: BaciDesign, test: Test, log_ratio: float, simulations: int, seed: int
    ):
        self.moments, statistics = sampling.Moments(), _Cumulative()
        are_few = simulations <= ROUGH_SIMULATIONS
        kept = list(_replicates(design, simulations, seed)) if are_few else []
        for errors, ses in kept or _replicates(design, simulations, seed):
            self.moments.add(errors + log_ratio)
            statistics.add(errors / ses)
        critical, scale = _critical_value(statistics, test), design.standard_error

        # A replicate is significant in a direction once the effect passes its threshold there.
        thresholds, error = {sign: _Cumulative() for sign in test.signs}, _PowerError(critical)
        for errors, ses in kept or _replicates(design, simulations, seed):
            for sign, tally in thresholds.items():
                tally.add((critical * ses - sign * errors) / scale)
            error.add(np.abs(errors) / ses, test.toward((errors + log_ratio) / ses))
        self.power, self.power_se = error.power_and_se(simulations)
        self._effects = _Cumulative.edges * scale
        self._powers: Numbers = sum(tally.below[::sign] for sign, tally in thresholds.items())

    def at(self, ratios: Numbers) -> Numbers:
        return np.minimum(np.interp(np.log(ratios), self._effects, self._powers), 1)

    def detectable_size(self, sign: int, target_power: float) -> float:
        """The first edge of a bin at which the power has reached the target."""
        middle = len(self._effects) // 2
        reached = np.flatnonzero(self._powers[middle::sign] >= target_power)
        return float(self._effects[middle + reached[0]]) if len(reached) else math.inf


def rough_power(design: BaciDesign, goal: Goal, simulations: int, seed: int) -> float:
    """The simulated power from few enough replicates for a chart, or NaN for too few years."""
    if design.years_before + design.years_after < FEWEST_YEARS:
        return math.nan
    simulations, statistics = min(simulations, ROUGH_SIMULATIONS), _Cumulative()
    errors, ses = map(np.concatenate, zip(*_replicates(design, simulations, seed), strict=True))
    statistics.add(errors / ses)
    found = goal.test.toward((errors + goal.log_ratio) / ses)
    return int(np.count_nonzero(found > _critical_value(statistics, goal.test))) / simulations


def rough_years_after(design: BaciDesign, goal: Goal, simulations: int, seed: int) -> int | None:
    """About how many years after would reach the target."""
    if goal.test.cannot_detect(goal.log_ratio):
        return None

    def meets(years: int) -> bool:
        return rough_power(design.after(years), goal, simulations, seed) >= goal.target_power

    # Knowing the variances would take a little fewer, so the search starts there.
    known = goal.least(lambda n: design.after(n).power(goal.test, goal.ratio), 1, d.MAX_YEARS)
    return smallest_near(meets, 1, d.MAX_YEARS, known or d.MAX_YEARS)
