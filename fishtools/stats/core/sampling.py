"""Random draws that never change, and summaries whose memory does not grow with the replicates.

Every stored link depends on the draws made here and on the size and order of the batches.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray
from scipy import special

from .described import described, figure
from .results import Figures, Floats, Histogram, Null, Numbers, Result, relative_to
from .rounding import chance

Integers = NDArray[np.int64]

BATCH = 10_000
BINS = 40


@described
class SampledResult(Result):
    """The figures that the exact method and the simulation add."""

    relative_bias: float | None = figure(
        "The estimate's mean error as a share of the true log ratio or pHOS. None by formula, "
        "or where that is 0.",
        default=None,
    )
    undefined_fraction: float | None = figure(
        "The share of samples with no finite estimate, which the SE and the bias leave out. "
        "None by formula.",
        default=None,
    )


def random_source(seed: int) -> RandomState:
    # numpy keeps RandomState's draws the same up to rounding, and promises less for Generator.
    return RandomState(np.random.PCG64(seed))


def batches(simulations: int, width: int = 1) -> Iterator[int]:
    """Batch sizes that sum to `simulations`, for replicates that each hold `width` numbers."""
    size = min(BATCH, 500_000 // width)
    for done in range(0, simulations, size):
        yield min(size, simulations - done)


def likely_counts(mean: float, variance: float, most: int) -> tuple[int, int]:
    """Bounds that a sum of binomials stays within, to rounding error, by Bernstein's inequality."""
    reach = 9 * math.sqrt(variance) + 25
    return max(0, math.floor(mean - reach)), min(most, math.ceil(mean + reach))


def binomial_chances(trials: int, log_odds: float) -> tuple[int, Floats]:
    """The lowest likely count of a binomial, and the chances of the counts from there up."""
    success, failure = special.expit(log_odds), special.expit(-log_odds)
    low, high = likely_counts(trials * success, trials * success * failure, trials)
    counts = np.arange(low, high)
    # Each chance over the one before it: exact for counts in the billions, unlike factorials.
    steps = np.log((trials - counts) / (counts + 1)) + log_odds
    logs = np.concatenate([[0], np.cumsum(steps)])
    chances = np.exp(logs - logs.max())
    return low, chances / chances.sum()


def tally_draws(random: RandomState, chances: Floats, draws: int) -> Integers:
    """How often each outcome comes up in so many draws, at a cost that ignores their number."""
    shares = chances / (chances.sum() * (1 + 1e-13))
    # numpy 2.5 spends a random number on a share of zero, and 2.4 does not. Neither spends one on
    # the last share, so that one stays last.
    drawn = shares > 0
    drawn[-1] = True
    tally = np.zeros(len(shares), dtype=np.int64)
    tally[drawn] = random.multinomial(draws, shares[drawn])
    return tally


def binomial_draws(random: RandomState, trials: int, success: float, size: int) -> Integers:
    """Draws of one binomial. Where it has few likely counts, shuffling a tally is far quicker."""
    if not 0 < trials * success * (1 - success) < 2_500:
        return random.binomial(trials, success, size).astype(np.int64)
    low, chances = binomial_chances(trials, special.logit(success))
    draws = np.repeat(np.arange(low, low + len(chances)), tally_draws(random, chances, size))
    random.shuffle(draws)
    return draws


def multinomial_draws(random: RandomState, trials: Integers, shares: Floats) -> Integers:
    """For each number of trials, a column of counts. The shares may leave a remainder."""
    counts = np.empty((len(shares), len(trials)), dtype=np.int64)
    left, share_left = trials.copy(), 1.0
    for cell, share in enumerate(shares):
        counts[cell] = random.binomial(left, share / max(share_left, share, 1e-300))
        left -= counts[cell]
        share_left -= share
    return counts


class Moments:
    """The running mean and standard deviation of estimates that arrive in batches."""

    def __init__(self, exact: bool = False) -> None:
        self.exact = exact
        self.weight = 0.0
        self._mean = 0.0
        self._squares = 0.0

    def add(self, values: Floats, weights: Floats | None = None) -> None:
        weight = float(len(values) if weights is None else weights.sum())
        if weight < 1e-300:
            return
        mean = float((values if weights is None else values * weights).sum()) / weight
        squares = (values - mean) ** 2
        total = self.weight + weight
        self._squares += float((squares if weights is None else squares * weights).sum())
        self._squares += (mean - self._mean) ** 2 * self.weight * weight / total
        self._mean += (mean - self._mean) * weight / total
        self.weight = total

    @property
    def sd(self) -> float | Null:
        divisor = self.weight if self.exact else self.weight - 1
        return math.sqrt(self._squares / divisor) if divisor > 0 else _TOO_FEW

    def relative_bias(self, true: float, what: str) -> float | Null:
        return relative_to(self._mean - true if self.weight else _TOO_FEW, true, what)


_TOO_FEW = Null("Too few samples give a finite estimate.")


class Bins:
    """A histogram filled in batches. Without edges, it takes them from the first batch."""

    def __init__(self, edges: Floats | None = None) -> None:
        self.edges = edges
        self._all: Numbers = 0
        self._significant: Numbers = 0

    def add(self, values: Floats, weights: Numbers = None, significant: Numbers = None) -> None:
        if self.edges is None:
            if len(values) == 0:
                return
            low, high = np.quantile(values, [0.0005, 0.9995])
            margin = max(0.02 * (high - low), 1e-6 * abs(high), 1e-12)
            self.edges = np.linspace(low - margin, high + margin, BINS + 1)
        self._all += np.histogram(values, self.edges, weights=weights)[0]
        if significant is not None:
            self._significant += np.histogram(values, self.edges, weights=weights * significant)[0]

    def histogram(self, total: float, of_logs: bool = False) -> Histogram | None:
        if self.edges is None or not np.any(self._all):
            return None
        return Histogram(
            tuple((np.exp(self.edges) if of_logs else self.edges).tolist()),
            tuple((self._all / total).tolist()),
            tuple((self._significant / total + 0 * self._all).tolist()),
        )


def power_mc_se(power: float, simulations: int) -> float:
    return math.sqrt(power * (1 - power) / simulations)


def undefined_warning(figures: Figures, cause: str) -> list[str]:
    if (fraction := figures["undefined_fraction"]) <= 0.01:
        return []
    counted = " They count as not significant." if "power" in figures else ""
    return [
        f"In {chance(fraction, 0.01)} of samples there is no finite estimate, because {cause}. "
        f"The SE and bias leave those out, so they flatter the study.{counted}"
    ]
