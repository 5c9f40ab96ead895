"""The variances of a before-after study's estimates when good and bad years come in runs.

Each is for errors whose measured variance is 1, and takes whole numbers of years.
"""

import functools

import numpy as np
from scipy import linalg

from ..core.domains import MAX_YEARS
from ..core.results import Floats, Numbers
from .drift import MOST_YEARS_TO_FULL_EFFECT, persistence

DRIFTING_SHARE = 0.6
# A variance measured over a few decades misses about a fifth of the total.
UNSEEN_VARIANCE = 1.25


def covariance(years: int) -> Floats:
    drifting = DRIFTING_SHARE * persistence(np.arange(years, dtype=float))
    return UNSEEN_VARIANCE * (drifting + (1 - DRIFTING_SHARE) * np.eye(years))


class _Tables:
    """Every study's sums at once: a shorter study's Cholesky factor is a corner of a longer's."""

    def __init__(self) -> None:
        years = np.arange(1, 2 * MAX_YEARS + 1)
        matrix = covariance(len(years))
        whiten = linalg.solve_triangular(np.linalg.cholesky(matrix), np.eye(len(years)), lower=True)
        # Column n is a step after n years, whitened. Column 0 is the constant.
        steps = np.cumsum(whiten[:, ::-1], axis=1)[:, ::-1]
        self.steps = steps[:, : MAX_YEARS + MOST_YEARS_TO_FULL_EFFECT]
        self.slope_factor = years / np.cumsum((whiten**2).sum(axis=1))
        self.variance_of_sum = np.append(0, matrix.cumsum(axis=0).cumsum(axis=1).diagonal())


_tables = functools.cache(_Tables)


@functools.cache
def _information(years_to_full_effect: int) -> Floats:
    """By the last year and the years before. A build-up is the mean of steps a year apart."""
    steps = _tables().steps
    runs = np.lib.stride_tricks.sliding_window_view(steps, years_to_full_effect, axis=1)
    effects, constant = runs[:, : MAX_YEARS + 1].mean(axis=2), steps[:, :1]
    shared = np.cumsum(effects * constant, axis=0) ** 2 / np.cumsum(constant**2, axis=0)
    information: Floats = np.cumsum(effects**2, axis=0) - shared
    return information


def step_variance(before: Numbers, after: Numbers, years_to_full_effect: int = 1) -> Numbers:
    """The variance of the full effect, when it is fitted by generalized least squares."""
    return 1 / _information(years_to_full_effect)[before + after - 1, before]


def slope_factor(years: Numbers) -> Numbers:
    """The factor by which drift changes the variance of a slope on a steady covariate."""
    return _tables().slope_factor[years - 1]


def difference_variance(before: Numbers, after: Numbers) -> Numbers:
    """The variance of the plain mean after less the plain mean before. More years can raise it."""
    sums = _tables().variance_of_sum
    shared = sums[before + after] - sums[before] - sums[after]
    return sums[before] / before**2 + sums[after] / after**2 - shared / (before * after)


def unseen_variance(years: int) -> float:
    """The whole variance over the part that so many consecutive years are expected to show.

    >>> [round(unseen_variance(years), 2) for years in (5, 15)]
    [1.96, 1.57]
    """
    correlations = _tables().variance_of_sum[years] / UNSEEN_VARIANCE
    return float((years - 1) / (years - correlations / years))
