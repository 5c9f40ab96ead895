"""A ratio over the long run: each year's own ratio is one observation of it."""

import math
from dataclasses import dataclass

import numpy as np

from .results import Figures, Floats, Null, Result
from .significance import t_interval


@dataclass(frozen=True, kw_only=True)
class LongRunResult(Result):
    long_run_ratio: float | None = None
    long_run_ci_low: float | None = None
    long_run_ci_high: float | None = None
    long_run_p_value: float | None = None


def log_rates(counts: Floats, totals: Floats) -> Floats:
    """The half keeps a year with a count of zero in the series."""
    return np.log((counts + 0.5) / totals)


def long_run_figures(log_ratios: Floats, alpha: float) -> Figures:
    """The one-sample t on the yearly log ratios."""
    names = LongRunResult.figure_names()
    if (years := len(log_ratios)) < 2:
        return dict.fromkeys(names, Null("The long run needs at least two years that can be used."))
    mean = float(log_ratios.mean())
    if np.ptp(log_ratios) < 1e-12:
        same = Null("Every year has the same ratio, so the variation among years is not known.")
        return dict.fromkeys(names, same) | {"long_run_ratio": math.exp(mean)}
    found = t_interval(mean, float(log_ratios.std(ddof=1)) / math.sqrt(years), years - 1, alpha)
    return {f"long_run_{name}": value for name, value in found.items()}
