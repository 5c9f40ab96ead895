"""The power of a BACI study of survival, with the variances known."""

from dataclasses import dataclass

from ..core import domains as d
from ..core.calculation import calculation
from ..core.power import Goal
from ..core.significance import Test
from .baci_model import (
    BaciDesign,
    Correlation,
    MeasurementSD,
    OwnMeansResult,
    Populations,
    own_means_figures,
)


@dataclass(frozen=True, kw_only=True)
class BaciResult(OwnMeansResult):
    years_after_needed: int | None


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

    The method is that of Hinrichsen's BACI tool, which gives all the populations one mean.
    `own_means_power` gives each its own, and the `drift_*` figures also allow for runs of good and
    bad years: they are the ones to plan by.

    >>> plan = baci(year_variance=1, correlation=0.9, measurement_sd=0.0953, controls=1,
    ...             treatments=1, years_before=5, years_after=5, ratio=1.5)
    >>> round(plan.power, 2)
    0.5
    """
    design = BaciDesign.of(
        year_variance, correlation, measurement_sd, controls, treatments, years_before, years_after
    )
    goal = Goal(ratio, Test(alpha, alternative), target_power)
    figures = goal.figures(design.standard_error) | own_means_figures(design, goal)
    figures["years_after_needed"] = goal.needed(
        lambda years: design.after(years).power(goal.test, ratio),
        1,
        d.MAX_YEARS,
        "years after",
        "The study needs more populations, or the ratio is too close to 1.",
    )
    return BaciResult.of(figures, goal.warnings())
