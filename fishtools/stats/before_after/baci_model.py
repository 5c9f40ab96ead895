"""Before-after control-impact (BACI) designs for survival, with the variances known."""

import math
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ..core import domains as d
from ..core.described import described, figure
from ..core.power import Goal
from ..core.results import Figures, Null, Numbers
from ..core.rounding import outward
from ..core.significance import Test, noncentrality_needed
from ..core.wording import counted
from .drift_plan import Drift, DriftPowerResult

MAX_POPULATIONS = 1000


@described
class OwnMeansResult(DriftPowerResult):
    """The figures that give each population a mean of its own."""

    own_means_power: float | None = figure(
        "The power of the usual BACI analysis: a mean for each population, and independent "
        "years. None for two populations in two years."
    )


@dataclass(frozen=True)
class BaciDesign:
    """A year's data split into contrasts among populations, of variance `own`, and their mean.

    Each part gives an independent estimate of the effect: treated less control populations in
    the years after, and the mean of all populations after less before.
    """

    own: float
    common: float
    controls: int
    treatments: int
    years_before: int
    years_after: Numbers
    drift: Drift

    @classmethod
    def of(
        cls,
        year_variance: float,
        correlation: float,
        measurement_sd: float,
        controls: int,
        treatments: int,
        years_before: int,
        years_after: int,
        **others: Any,
    ) -> Self:
        total, populations = year_variance + measurement_sd**2, controls + treatments
        own = year_variance * (1 - correlation) + measurement_sd**2
        common = own + populations * year_variance * correlation
        if not total:
            raise d.InputError("year_variance", "This or the measurement error must be above 0.")
        if own <= 0:
            raise d.InputError(
                "correlation",
                "At 1, with no measurement error, the populations would be identical. Lower it, "
                "or enter a measurement error.",
            )
        if common <= 1e-12 * total:
            lowest = outward(-total / (year_variance * (populations - 1)), up=True)
            raise d.InputError(
                "correlation",
                f"{populations} populations cannot all be this negatively correlated. It must be "
                f"above {lowest:g}.",
            )
        return cls(
            own=own,
            common=common,
            controls=controls,
            treatments=treatments,
            years_before=years_before,
            years_after=years_after,
            drift=Drift.of(**others),
        )

    def after(self, years: Numbers) -> Self:
        return replace(self, years_after=years)

    def with_populations(self, controls: int, treatments: int) -> Self:
        shared = (self.common - self.own) / (self.controls + self.treatments)
        # Many populations cannot all be negatively correlated, which the calculation refuses.
        common = max(self.own + (controls + treatments) * shared, 1e-12 * self.own)
        return replace(self, common=common, controls=controls, treatments=treatments)

    @property
    def precisions(self) -> tuple[Numbers, Numbers]:
        """One over the variance of each of the two estimates.

        Their sum is the information in the generalized least squares of Hinrichsen's BACI tool.
        """
        weight = self.years_after * self.treatments / (self.controls + self.treatments)
        share_before = self.years_before / (self.years_before + self.years_after)
        return (
            weight * self.controls / self.own,
            weight * self.treatments * share_before / self.common,
        )

    @property
    def standard_error(self) -> Numbers:
        return sum(self.precisions) ** -0.5

    def power(self, test: Test, ratio: Numbers) -> Numbers:
        return test.power(np.log(ratio) / self.standard_error)

    @property
    def years(self) -> Numbers:
        return self.years_before + self.years_after

    @property
    def contrast_variance(self) -> Numbers:
        """The variance of one year's mean of the treated populations less that of the controls."""
        return self.own * (1 / self.controls + 1 / self.treatments)

    @property
    def drift_standard_error(self) -> Numbers:
        step = self.drift.step_variance(self.years_before, self.years_after)
        return (self.contrast_variance * step * self.drift.inflation) ** 0.5

    def drift_power(self, test: Test, ratio: Numbers) -> Numbers:
        """The power with runs of good and bad years, for a study of three years or more."""
        size = np.log(ratio) / self.drift_standard_error
        return self.drift.test(test).power(size, self.years - 2)

    def own_means_power(self, test: Test, ratio: float) -> float | Null:
        if (df := (self.controls + self.treatments - 1) * (self.years - 1) - 1) < 1:
            return Null("Two populations with their own means need at least 3 years in all.")
        variance = self.contrast_variance * (1 / self.years_before + 1 / self.years_after)
        return float(test.power(math.log(ratio) / math.sqrt(variance), df))


def _more_populations(design: BaciDesign, goal: Goal) -> str:
    advice = "The study needs more populations"
    if design.years < 3 or not goal.log_ratio:
        return f"{advice}."
    needed = noncentrality_needed(design.drift.test(goal.test), goal.target_power, design.years - 2)
    variance = design.with_populations(1, 1).drift_standard_error ** 2
    if (each := math.ceil(variance * (needed / goal.log_ratio) ** 2)) > MAX_POPULATIONS:
        return f"{advice} than can be had: the ratio is too close to 1."
    return f"{advice}: {each:,} treated and {counted(each, 'control')} would do, with these years."


def own_means_figures(design: BaciDesign, goal: Goal) -> Figures:
    return design.drift.figures(goal, design.drift_standard_error, design.years - 2) | {
        "own_means_power": design.own_means_power(goal.test, goal.ratio),
        "drift_years_after_needed": design.drift.years_after_needed(
            goal,
            se_at=lambda years: design.after(years).drift_standard_error,
            spare_df=design.years_before - 2,
            advice=_more_populations(design, goal),
        ),
    }
