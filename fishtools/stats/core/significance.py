"""The significance test behind every power figure: normal or t, one- or two-sided."""

import functools
import math
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special, stats

from .results import Figures, Numbers, ratio_from_log

# The noncentral t is a series whose cost grows with the noncentrality. Past this point the
# numerator's own scatter is negligible, and the chi-square in the denominator decides alone.
_LARGE_NONCENTRALITY = 1e4
# An F test's power is found by subtraction from 1, which loses the digits of a tiny one.
_LEAST_ALPHA_FOR_F = 1e-4
# Past this noncentrality the far tail, which is slow to work out, is lost in rounding the near one.
_ONE_TAIL = 9.0


# Searches ask for the same few many times over.
_t_quantile = functools.lru_cache(maxsize=4096)(special.stdtrit)


def _t_tail(critical: Numbers, df: Numbers, noncentrality: Numbers) -> Numbers:
    """P(T > critical) for a noncentral t."""
    if isinstance(noncentrality, float) and abs(noncentrality) < _LARGE_NONCENTRALITY:
        tail = special.nctdtr(df, -noncentrality, -critical)
        if isinstance(tail, float) and not math.isnan(tail):
            return tail
    critical, df, noncentrality = np.broadcast_arrays(critical, df, noncentrality)
    large = np.abs(noncentrality) >= _LARGE_NONCENTRALITY
    tail = np.array(special.nctdtr(df, -np.where(large, 0, noncentrality), -critical))
    # nctdtr is twenty times quicker than nct.sf, but gives NaN at scattered points far out.
    # nct.sf fails too where the effect dwarfs the critical value, and the answer is 0 or 1.
    large = large | (np.isnan(tail) & (np.abs(noncentrality) > 30) & (np.abs(critical) < 1))
    if (failed := np.isnan(tail) & ~large).any():
        tail[failed] = stats.nct.sf(critical[failed], df[failed], noncentrality[failed])
    if large.any():
        with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
            passes = special.chdtr(df, df * (noncentrality / critical) ** 2)
        passes = np.where(critical * noncentrality > 0, passes, 1.0)
        tail[large] = np.where(noncentrality > 0, passes, 1 - passes)[large]
    return tail[()]


def _both_t_tails(critical: Numbers, df: Numbers, noncentrality: Numbers) -> Numbers:
    """P(|T| > critical) over arrays, as the tail of a noncentral F, in a tenth of the time.

    ncfdtr is slow for a large noncentrality, wrong for a minute one, and NaN at scattered points.
    """
    size = np.abs(noncentrality)
    squared = np.where((size > 1e-3) & (size < 1e3), size, np.nan) ** 2
    tails = np.array(1 - special.ncfdtr(1, df, squared, critical**2))
    if (failed := np.isnan(tails)).any():
        critical, df, size = (each[failed] for each in np.broadcast_arrays(critical, df, size))
        tails[failed] = _t_tail(critical, df, np.array([size, -size])).sum(axis=0)
    return tails[()]


@dataclass(frozen=True)
class Test:
    """A test of no effect. Wherever `df` is None, its statistic is normal."""

    __test__ = False  # the name would otherwise make pytest collect it

    alpha: float
    alternative: str = "two-sided"

    @functools.cached_property
    def signs(self) -> tuple[int, ...]:
        """The directions in which an effect can be significant."""
        return {"two-sided": (-1, 1), "less": (-1,), "greater": (1,)}[self.alternative]

    @functools.cached_property
    def tail(self) -> float:
        return self.alpha / len(self.signs)

    @functools.cached_property
    def z(self) -> float:
        return float(-special.ndtri(self.tail))

    def critical(self, df: Numbers = None) -> Numbers:
        if df is None:
            return self.z
        return -(_t_quantile if isinstance(df, int) else special.stdtrit)(df, self.tail)

    def toward(self, statistic: Numbers) -> Numbers:
        """How far each statistic lies in a direction that is tested."""
        return abs(statistic) if len(self.signs) == 2 else self.signs[0] * statistic

    def rejects(self, statistic: Numbers) -> Numbers:
        """Whether each normal statistic is significant."""
        return self.toward(statistic) > self.z

    def power(self, noncentrality: Numbers, df: Numbers = None) -> Numbers:
        """The chance of a significant result, given the true effect over its SE."""
        critical = self.critical(df)
        signs = self.signs
        if len(signs) == 2 and isinstance(noncentrality, float):
            if abs(noncentrality) > _ONE_TAIL:
                signs = (1 if noncentrality > 0 else -1,)
        elif len(signs) == 2 and df is not None and self.alpha >= _LEAST_ALPHA_FOR_F:
            return np.minimum(_both_t_tails(critical, df, noncentrality), 1.0)
        total: Numbers = 0.0
        for sign in signs:
            if df is None:
                total += special.ndtr(sign * noncentrality - critical)
            else:
                total += _t_tail(critical, df, sign * noncentrality)
        return min(1.0, float(total)) if isinstance(total, float) else np.minimum(total, 1.0)

    def cannot_detect(self, log_ratio: float) -> str:
        """Why no study would find this effect, or an empty string."""
        if log_ratio == 0:
            return "At a ratio of 1 there is no effect to detect, however large the study."
        if math.copysign(1, log_ratio) not in self.signs:
            return (
                f"The one-sided test looks only for a ratio {self.side} 1, and this ratio is on "
                "the other side. Power stays below alpha, however large the study."
            )
        return ""

    @property
    def side(self) -> str:
        return "below" if self.alternative == "less" else "above"


def margin_of_error(se: float) -> float:
    """Half the width of a 95% normal interval."""
    return Test(0.05).z * se


def normal_p_value(statistic: float) -> float:
    return float(2 * special.ndtr(-abs(statistic)))


def t_interval(log_ratio: float, se: float, df: int, alpha: float) -> Figures:
    """A ratio with its interval and two-sided p-value, from its logarithm."""
    reach = Test(alpha).critical(df) * se
    return {
        "ratio": ratio_from_log(log_ratio),
        "ci_low": ratio_from_log(log_ratio - reach),
        "ci_high": ratio_from_log(log_ratio + reach),
        "p_value": float(2 * special.stdtr(df, -abs(log_ratio) / se)),
    }


@functools.lru_cache(maxsize=4096)
def noncentrality_needed(test: Test, target_power: float, df: int | None) -> float:
    """How many SEs from zero an effect must be for the test to reach the target."""

    def shortfall(size: float) -> float:
        return float(test.power(test.signs[0] * size, df)) - target_power

    if shortfall(0.0) >= 0:
        return 0.0
    high = 4.0
    while shortfall(high) < 0:
        high *= 4
    return float(optimize.brentq(shortfall, 0, high, xtol=1e-13))
