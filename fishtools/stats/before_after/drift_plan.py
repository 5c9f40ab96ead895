"""What runs of good and bad years do to the power of a before-after study."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ..core.calculation import Inputs
from ..core.described import described, figure
from ..core.domains import MAX_YEARS, InputError
from ..core.power import Goal, PowerResult
from ..core.results import Figures, Null, Numbers
from ..core.search import smallest_whole
from ..core.significance import Test, noncentrality_needed
from .drift import build_up, unfinished_warning
from .drift_variances import UNSEEN_VARIANCE, step_variance, unseen_variance
from .pilot import PilotTest

_USUAL_DF = 15
_FIGURES = ("power", "se_log_ratio", "detectable_ratio_below", "detectable_ratio_above")


@described
class DriftPowerResult(PowerResult):
    """The power of a before-after study, with and without runs of good and bad years."""

    drift_power: float | None = figure(
        "The power, allowing for runs of good and bad years, and for any build-up or short pilot. "
        "None where the study has too few years for that test."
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


def seconds(inputs: Inputs) -> float:
    """The work of a plan's drift figures, which is more where each power is an average."""
    return 0.0012 if inputs["pilot_years"] else 0.0003


@dataclass(frozen=True)
class Drift:
    """What only the drift figures allow for: an effect that builds up, and a short pilot."""

    years_to_full_effect: int = 1
    pilot_years: int | None = None
    pilot_df: int | None = None

    @classmethod
    def of(
        cls,
        years_to_full_effect: int = 1,
        pilot_years: int | None = None,
        pilot_df: int | None = None,
        **others: Any,
    ) -> Self:
        if pilot_df and not pilot_years:
            raise InputError(
                "pilot_years", "Enter the pilot’s years, or empty its degrees of freedom."
            )
        return cls(years_to_full_effect, pilot_years, pilot_df)

    @property
    def inflation(self) -> float:
        """The factor on a variance, for the drift that the pilot was too short to show."""
        return unseen_variance(self.pilot_years) / UNSEEN_VARIANCE if self.pilot_years else 1.0

    def step_variance(self, before: Numbers, after: Numbers) -> Numbers:
        return step_variance(before, after, self.years_to_full_effect)

    def mean_build_up(self, after: Numbers) -> Numbers:
        return _mean_build_ups(self.years_to_full_effect)[after - 1]

    def test(self, test: Test) -> Test:
        if not self.pilot_years:
            return test
        return PilotTest(test.alpha, test.alternative, self.pilot_df or self.pilot_years - 1)

    def figures(self, goal: Goal, se: float, df: int) -> Figures:
        if df < 1:
            too_few = Null("Allowing for runs of good and bad years needs at least 3 years in all.")
            return {f"drift_{name}": too_few for name in _FIGURES}
        figures = replace(goal, test=self.test(goal.test)).figures(float(se), df)
        return {f"drift_{name}": figures[name] for name in _FIGURES}

    def years_after_needed(
        self, goal: Goal, se_at: Callable[[Numbers], Numbers], spare_df: int, advice: str
    ) -> int | Null:
        """`se_at` takes the years after, and the test has `spare_df` more df than those."""
        if reason := goal.test.cannot_detect(goal.log_ratio):
            return Null(reason)
        test, fewest = self.test(goal.test), max(1, 1 - spare_df)
        years = np.arange(fewest, MAX_YEARS + 1)
        sizes = abs(goal.log_ratio) / se_at(years)

        # A pilot's power is costly, but the sizes that are needed are remembered between designs.
        def size_needed(df: int) -> float:
            return noncentrality_needed(test, goal.target_power, df)

        scales = _rough_sizes(goal.test)
        likely = size_needed(_USUAL_DF) * scales[years + spare_df - 1] / scales[_USUAL_DF - 1]
        needed = smallest_whole(
            lambda after: sizes[after - fewest] >= size_needed(after + spare_df),
            low=fewest,
            high=MAX_YEARS,
            guess=int(years[np.argmax(sizes >= likely)]),
        )
        if needed:
            return needed
        best = test.power(math.copysign(sizes[-1], goal.log_ratio), MAX_YEARS + spare_df)
        return goal.out_of_reach(best, MAX_YEARS, "years after", advice)

    def warnings(self, years_after: int) -> list[str]:
        return unfinished_warning(years_after, self.years_to_full_effect)


@functools.lru_cache(maxsize=256)
def _rough_sizes(test: Test) -> Numbers:
    """About how the size of effect that is needed falls with the df, from 1 up."""
    return np.maximum(test.critical(np.arange(1, 2 * MAX_YEARS)), 0) + 1


@functools.cache
def _mean_build_ups(years_to_full_effect: int) -> Numbers:
    years = np.arange(1, MAX_YEARS + 1)
    return np.cumsum(build_up(years, years_to_full_effect)) / years
