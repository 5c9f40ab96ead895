"""The power to detect a shift in Ricker productivity, before against after (Hinrichsen 2001)."""

from dataclasses import dataclass
from typing import Annotated

from ..core import domains as d
from ..core.calculation import calculation
from ..core.power import Goal
from ..core.significance import Test
from .drift_plan import DriftPowerResult, drift_figures
from .ricker_model import PARAMETERS, SPAWNERS, RickerDesign

SpawnerVariance = Annotated[float, d.Range(0, 1e18, smallest=1e-60)]


@dataclass(frozen=True, kw_only=True)
class BarickerResult(DriftPowerResult):
    years_after_needed: int | None


@calculation()
def baricker(
    *,
    error_variance: Annotated[float, d.Range(0, 1e6, excludes_low=True)],
    mean_spawners_before: Annotated[float, SPAWNERS],
    mean_spawners_after: Annotated[float, SPAWNERS],
    spawner_variance_before: SpawnerVariance,
    spawner_variance_after: SpawnerVariance,
    years_before: d.Years,
    years_after: d.Years,
    ratio: d.Ratio,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.FormulaOnly = "formula",
) -> BarickerResult:
    """The power to detect that recruits per spawner changed by `ratio` (Hinrichsen 2001).

    The spawner variances have the divisor n, not n - 1. The `drift_*` figures allow for runs of
    good and bad years, and are the ones to plan by.

    >>> plan = baricker(error_variance=0.514, mean_spawners_before=1000,
    ...                 mean_spawners_after=12197.67, spawner_variance_before=234496.5,
    ...                 spawner_variance_after=5949591, years_before=10, years_after=10, ratio=3)
    >>> round(plan.power, 2)
    0.16
    """
    if not spawner_variance_before and not spawner_variance_after:
        raise d.InputError(
            "spawner_variance_before",
            "Spawners must vary in at least one period, or density dependence cannot be "
            "estimated. Enter a variance above 0 here or for the years after.",
        )
    if years_before + years_after <= PARAMETERS:
        raise d.InputError(
            "years_after", "The years before and after must come to at least 4 together."
        )
    gap = mean_spawners_after - mean_spawners_before
    design = RickerDesign(error_variance, gap, spawner_variance_before, spawner_variance_after)
    goal = Goal(ratio, Test(alpha, alternative), target_power)
    df, fewest = years_before + years_after - PARAMETERS, max(1, PARAMETERS + 1 - years_before)
    figures = goal.figures(design.standard_error(years_before, years_after), df)
    figures |= drift_figures(goal, design.drift_standard_error(years_before, years_after), df)
    limit = "The number of years before"
    spread = years_before * spawner_variance_before + d.MAX_YEARS * spawner_variance_after
    if gap**2 / spread > 1 / years_before:
        limit = "The gap in mean spawners between the periods"
    figures["years_after_needed"] = goal.needed(
        lambda after: design.power(goal.test, ratio, years_before, after),
        fewest,
        d.MAX_YEARS,
        "years after",
        f"{limit} sets the limit.",
    )
    figures["drift_years_after_needed"] = goal.needed(
        lambda after: design.drift_power(goal.test, ratio, years_before, after),
        fewest,
        d.MAX_YEARS,
        "years after",
        "One population rises and falls too much by itself. Control populations that share its "
        "good and bad years would help, and a larger change would be easier to see.",
    )
    return BarickerResult.of(figures, goal.warnings())
