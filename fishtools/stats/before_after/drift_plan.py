"""What runs of good and bad years do to the power of a before-after study.

Each variance here is for errors whose measured variance is 1, and takes whole numbers of years.
"""

import functools

import numpy as np
from scipy import linalg

from ..core.described import described, figure
from ..core.domains import MAX_YEARS
from ..core.power import Goal, PowerResult
from ..core.results import Figures, Floats, Null, Numbers
from .drift import persistence

DRIFTING_SHARE = 0.6
# A variance measured over a few decades misses about a fifth of the total.
UNSEEN_VARIANCE = 1.25


@described
class DriftPowerResult(PowerResult):
    """The power of a before-after study, with and without runs of good and bad years."""

    drift_power: float | None = figure(
        "The power, allowing for runs of good and bad years. None where the study has too few "
        "years for that test."
    )
    drift_years_after_needed: int | None = figure(
        "The fewest years after that bring it to `target_power`. None if 200 are too few."
    )
    drift_se_log_ratio: float | None = figure("`se_log_ratio`, allowing for such runs.")
    drift_detectable_ratio_below: float | None = figure(
        "`detectable_ratio_below`, allowing for such runs."
    )
    drift_detectable_ratio_above: float | None = figure(
        "`detectable_ratio_above`, allowing for such runs."
    )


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
        steps = np.cumsum(whiten[:, ::-1], axis=1)[:, ::-1][:, : MAX_YEARS + 1]
        constant = steps[:, :1]
        shared = np.cumsum(steps * constant, axis=0) ** 2 / np.cumsum(constant**2, axis=0)
        self.step_information = np.cumsum(steps**2, axis=0) - shared
        self.slope_factor = years / np.cumsum((whiten**2).sum(axis=1))
        self.variance_of_sum = np.append(0, matrix.cumsum(axis=0).cumsum(axis=1).diagonal())


_tables = functools.cache(_Tables)


def step_variance(before: Numbers, after: Numbers) -> Numbers:
    """The variance of a step that is fitted by generalized least squares."""
    return 1 / _tables().step_information[before + after - 1, before]


def slope_factor(years: Numbers) -> Numbers:
    """The factor by which drift changes the variance of a slope on a steady covariate."""
    return _tables().slope_factor[years - 1]


def difference_variance(before: Numbers, after: Numbers) -> Numbers:
    """The variance of the plain mean after less the plain mean before. More years can raise it."""
    sums = _tables().variance_of_sum
    shared = sums[before + after] - sums[before] - sums[after]
    return sums[before] / before**2 + sums[after] / after**2 - shared / (before * after)


_FIGURES = ("power", "se_log_ratio", "detectable_ratio_below", "detectable_ratio_above")


def drift_figures(goal: Goal, se: float, df: int) -> Figures:
    if df < 1:
        too_few = Null("Allowing for runs of good and bad years needs at least 3 years in all.")
        return {f"drift_{name}": too_few for name in _FIGURES}
    figures = goal.figures(float(se), df)
    return {f"drift_{name}": figures[name] for name in _FIGURES}
