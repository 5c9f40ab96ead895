"""A ratio over the long run: each year's own ratio is one observation of it."""

import math

import numpy as np

from .described import described, figure
from .results import Figures, Floats, Null, Result
from .significance import t_interval


@described
class LongRunResult(Result):
    """A t test of the yearly log ratios, which speaks of years in general."""

    long_run_ratio: float | None = figure(
        "The geometric mean of the years' own ratios. None without two years that each give a "
        "ratio.",
        default=None,
    )
    long_run_ci_low: float | None = figure(
        "The lower end of its t interval, which allows for differences among years. None too if "
        "every year has the same ratio.",
        default=None,
    )
    long_run_ci_high: float | None = figure("The upper end of that interval.", default=None)
    long_run_p_value: float | None = figure(
        "The two-sided p-value of that t test, against a ratio of 1.", default=None
    )


def log_rates(counts: Floats, totals: Floats) -> Floats:
    """The log of each count over its total. Half is added, to keep a zero in the series."""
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
