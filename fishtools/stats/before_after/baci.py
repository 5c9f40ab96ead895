"""The power of a BACI study of survival, with the variances known."""

from ..core import citations
from ..core import domains as d
from ..core.arguments import Alpha, Alternative, FormulaOnly, TargetPower
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.power import Goal
from ..core.significance import Test
from . import drift_plan
from .arguments import (
    Controls,
    Correlation,
    MeasurementSD,
    PilotDf,
    PilotYears,
    PlannedBuildUp,
    PopulationVariance,
    RatioToDetect,
    Treatments,
    YearsAfter,
    YearsBefore,
)
from .baci_model import BaciDesign, OwnMeansResult, own_means_figures


@described
class BaciResult(OwnMeansResult):
    """The power of a BACI study with known variances.

    The `drift_*` figures allow for real variation, in which good and bad years come in runs,
    and are the ones to plan by. Their twins without the prefix are the published model's, which
    takes the years as independent and gives all populations one mean.
    """

    years_after_needed: int | None = figure(
        "The fewest years after that bring `power` to `target_power`. None if 200 are too few."
    )


@calculation(drift_plan.seconds, sources=[citations.BACI_TOOL, citations.OHAGAN_2005])
def baci(
    *,
    year_variance: PopulationVariance,
    correlation: Correlation,
    measurement_sd: MeasurementSD,
    controls: Controls,
    treatments: Treatments,
    years_before: YearsBefore,
    years_after: YearsAfter,
    ratio: RatioToDetect,
    years_to_full_effect: PlannedBuildUp = 1,
    pilot_years: PilotYears = None,
    pilot_df: PilotDf = None,
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    alternative: Alternative = "two-sided",
    method: FormulaOnly = "formula",
) -> BaciResult:
    """The power of a before-after control-impact (BACI) study, with the variances known.

    See Also
    --------
    baci2 : The same when the study must estimate its variances.
    bacishift : The variances from pilot data, and the test itself.
    plan_budget : The cheapest mix of controls and years.

    Notes
    -----
    Log survival has one variance in every population and one correlation between any two.
    The action multiplies the treated populations' survival by `ratio`. The published test
    is normal [1]_. The drift test is a t test of a step in treated less control, and needs
    three years in all. With `pilot_years`, its power is averaged over what the true variance
    may be [2]_.

    Examples
    --------
    >>> from fishtools.stats import baci
    >>> plan = baci(year_variance=1, correlation=0.9, measurement_sd=0.0953, controls=1,
    ...             treatments=1, years_before=5, years_after=5, ratio=1.5)
    >>> round(plan.power, 2)
    0.5
    """
    design = BaciDesign.of(
        year_variance=year_variance,
        correlation=correlation,
        measurement_sd=measurement_sd,
        controls=controls,
        treatments=treatments,
        years_before=years_before,
        years_after=years_after,
        years_to_full_effect=years_to_full_effect,
        pilot_years=pilot_years,
        pilot_df=pilot_df,
    )
    goal = Goal(ratio, Test(alpha, alternative), target_power)
    figures = goal.figures(design.standard_error) | own_means_figures(design, goal)
    figures["years_after_needed"] = goal.needed(
        lambda years: design.after(years).power(goal.test, ratio),
        low=1,
        high=d.MAX_YEARS,
        unit="years after",
        advice="The study needs more populations, or the ratio is too close to 1.",
    )
    return BaciResult.of(figures, goal.warnings() + design.drift.warnings(years_after))
