"""The figures that every power tool shares."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from .described import described, figure
from .domains import MAX_COUNT
from .results import Figures, Null, Numbers, Result, relative_to
from .rounding import as_typed, chance
from .search import smallest_whole
from .significance import Test, noncentrality_needed

RATIO_LIMIT = 1000
_LOG_LIMIT = math.log(RATIO_LIMIT)
_SIZES = np.concatenate([[0], np.geomspace(0.002, 0.5, 30), np.linspace(0.6, _LOG_LIMIT, 64)])
_RATIOS = np.exp(np.outer([-1, 1], _SIZES))


@described
class PowerResult(Result):
    """The figures that every power tool gives."""

    power: float = figure("The chance of a significant result, if the true ratio is the one given.")
    log_ratio: float = figure("The natural logarithm of that ratio.")
    se_log_ratio: float | None = figure(
        "The standard error of the estimated log ratio. None if too few samples give a finite "
        "estimate."
    )
    cv_log_ratio: float | None = figure(
        "That standard error over the size of the log ratio. None at a ratio of 1."
    )
    detectable_ratio_below: float | None = figure(
        "The ratio below 1, and nearest to it, that has `target_power`. None if none down to "
        "1/1,000 has, or if the test does not look below 1."
    )
    detectable_ratio_above: float | None = figure("The same above 1, up to 1,000.")


def precision_figures(log_ratio: float, se: float | Null) -> Figures:
    return {
        "log_ratio": log_ratio,
        "se_log_ratio": se,
        "cv_log_ratio": relative_to(se, abs(log_ratio), "the log ratio"),
    }


@dataclass(frozen=True)
class Goal:
    """A ratio to detect, the test that will be used, and the power wanted."""

    ratio: float
    test: Test
    target_power: float

    @property
    def log_ratio(self) -> float:
        return math.log(self.ratio)

    def figures(
        self, se: float, df: int | None = None, se_at: Callable[[Numbers], Numbers] | None = None
    ) -> Figures:
        """Power and detectable ratios. Give `se_at` where the SE changes with the ratio."""
        if se_at:
            detectable = self.detectable_where(se_at, df)
        else:
            size = noncentrality_needed(self.test, self.target_power, df) * se
            detectable = self.detectable_figures(dict.fromkeys(self.test.signs, size))
        return self.power_figures(se, df) | detectable

    def power_figures(self, se: float, df: int | None = None) -> Figures:
        power = self.test.power(self.log_ratio / se, df)
        return precision_figures(self.log_ratio, se) | {"power": power}

    def detectable_where(
        self, se_at: Callable[[Numbers], Numbers], df: int | None = None
    ) -> Figures:
        needed = noncentrality_needed(self.test, self.target_power, df)
        return self.detectable_figures(_detectable_sizes(se_at, needed, self.test.signs))

    def detectable_figures(self, sizes: dict[int, float]) -> Figures:
        """`sizes` holds, for each direction tested, the smallest |log ratio| that is enough."""
        figures: Figures = {}
        for sign, side, limit in ((-1, "below", "down to 1/1,000"), (1, "above", "up to 1,000")):
            figure: float | Null
            if sign not in sizes:
                figure = Null(f"The one-sided test does not look for ratios {side} 1.")
            elif sizes[sign] > _LOG_LIMIT:
                figure = Null(
                    f"No ratio {side} 1, {limit}, reaches {as_typed(self.target_power)} power: "
                    "the study is too small."
                )
            else:
                figure = math.exp(sign * sizes[sign])
            figures[f"detectable_ratio_{side}"] = figure
        return figures

    def needed(
        self,
        power_at: Callable[[int], float],
        low: int,
        high: int,
        unit: str,
        advice: str,
        guess: int | None = None,
    ) -> int | Null:
        """The smallest count that meets the target, where power rises with the count."""
        if reason := self.test.cannot_detect(self.log_ratio):
            return Null(reason)
        count = smallest_whole(lambda count: power_at(count) >= self.target_power, low, high, guess)
        return self.out_of_reach(power_at(high), high, unit, advice) if count is None else count

    def least(self, power_at: Callable[[int], float], low: int, high: int) -> int | None:
        """The count that `needed` finds, or None, for a caller that has no use for the reason."""
        return smallest_whole(lambda count: power_at(count) >= self.target_power, low, high)

    def likely_replicates(self, se_of_one: float) -> int:
        """A close guess at the replicates that a t test of their mean needs.

        It is Guenther's approximation: what a normal test needs, and z²/2 more.
        """
        reach = noncentrality_needed(self.test, self.target_power, None)
        size = max(abs(self.log_ratio / se_of_one), 0.01)
        return math.ceil((reach / size) ** 2 + self.test.z**2 / 2)

    def out_of_reach(self, best: float, high: int, unit: str, advice: str) -> Null:
        most = f"No number of {unit} is" if high == MAX_COUNT else f"Even {high:,} {unit} are not"
        return Null(
            f"{most} enough for {as_typed(self.target_power)}: power reaches "
            f"{chance(best, self.target_power)} at most. {advice}"
        )

    def warnings(self) -> list[str]:
        warnings = []
        if self.ratio != 1 and (reason := self.test.cannot_detect(self.log_ratio)):
            warnings.append(reason)
        if self.target_power <= self.test.alpha:
            warnings.append(
                "The target power is no higher than alpha, so any study meets it by chance "
                "alone. A usual target is 80%."
            )
        return warnings


def _detectable_sizes(
    se_at: Callable[[Numbers], Numbers], needed: float, signs: tuple[int, ...]
) -> dict[int, float]:
    """Scan outward from a ratio of 1, because power can rise and then fall again."""
    margins = _SIZES / se_at(_RATIOS) - needed
    sizes = {}
    for sign in signs:

        def margin(size: float, sign: int = sign) -> float:
            return float(size / se_at(math.exp(sign * size))) - needed

        scanned = margins[int(sign > 0)]
        first = int((scanned >= 0).argmax())
        if scanned[first] >= 0:
            bracket = _SIZES[max(first - 1, 0)], _SIZES[first]
        else:
            # A narrow peak can reach the target between two scanned points.
            top = int(scanned.argmax())
            bracket = _SIZES[max(top - 1, 0)], _SIZES[min(top + 1, len(_SIZES) - 1)]
            if scanned[top] > -0.01 * needed:
                peak = optimize.minimize_scalar(lambda size: -margin(size), bounds=bracket)
                bracket = bracket[0], peak.x
        if margin(bracket[1]) < -1e-12 * needed:
            sizes[sign] = math.inf
        else:
            sizes[sign] = _crossing(margin, *bracket)
    return sizes


def _crossing(margin: Callable[[float], float], low: float, high: float) -> float:
    try:
        return float(optimize.brentq(margin, low, high, xtol=1e-15, rtol=1e-12))
    except ValueError:  # the root is at one end, to within rounding
        return float(min(low, high, key=lambda size: abs(margin(size))))
