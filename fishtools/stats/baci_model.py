"""Before-after control-impact (BACI) designs for survival, with the variances known."""

from dataclasses import dataclass, replace
from typing import Annotated, Any, Self

import numpy as np

from . import domains as d
from .calculation import calculation
from .power import Goal, PowerResult
from .results import Numbers
from .rounding import outward
from .significance import Test

Correlation = Annotated[float, d.Range(-1, 1)]
MeasurementSD = Annotated[float, d.Range(0, 1000)]
Populations = Annotated[int, d.Range(1, 1000, whole=True)]


@dataclass(frozen=True, kw_only=True)
class BaciResult(PowerResult):
    years_after_needed: int | None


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
        return cls(own, common, controls, treatments, years_before, years_after)

    def after(self, years: Numbers) -> Self:
        return replace(self, years_after=years)

    @property
    def precisions(self) -> tuple[Numbers, Numbers]:
        """One over the variance of each of the two estimates."""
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


@calculation()
def baci(
    *,
    year_variance: d.Variance,
    correlation: Correlation,
    measurement_sd: MeasurementSD,
    controls: Populations,
    treatments: Populations,
    years_before: d.Years,
    years_after: d.Years,
    ratio: d.Ratio,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.FormulaOnly = "formula",
) -> BaciResult:
    """The power to detect that survival changed by `ratio`, with the variances known.

    The method is that of Hinrichsen's BACI tool.

    >>> plan = baci(year_variance=1, correlation=0.9, measurement_sd=0.0953, controls=1,
    ...             treatments=1, years_before=5, years_after=5, ratio=1.5)
    >>> round(plan.power, 2)
    0.5
    """
    design = BaciDesign.of(
        year_variance, correlation, measurement_sd, controls, treatments, years_before, years_after
    )
    goal = Goal(ratio, Test(alpha, alternative), target_power)
    figures = goal.figures(design.standard_error)
    figures["years_after_needed"] = goal.needed(
        lambda years: design.after(years).power(goal.test, ratio),
        1,
        d.MAX_YEARS,
        "years after",
        "The study needs more populations, or the ratio is too close to 1.",
    )
    return BaciResult.of(figures, goal.warnings())
