"""The power to detect a shift in Ricker productivity, before against after (Hinrichsen 2001)."""

from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, Alternative, FormulaOnly, TargetPower
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.power import Goal
from ..core.significance import Test
from . import drift_plan
from .arguments import PilotDf, PilotYears, PlannedBuildUp, RatioToDetect, YearsAfter, YearsBefore
from .drift_plan import Drift, DriftPowerResult
from .ricker_model import PARAMETERS, SPAWNERS, RickerDesign

SpawnerVariance = Annotated[float, d.Range(0, 1e18, smallest=1e-60)]


@described
class BarickerResult(DriftPowerResult):
    """The power to detect a shift in Ricker productivity.

    The `drift_*` figures allow for real variation, in which good and bad years come in runs,
    and are the ones to plan by. Their twins without the prefix are the published model's, which
    takes the years as independent.
    """

    years_after_needed: int | None = figure(
        "The fewest years after that bring `power` to `target_power`. None if 200 are too few."
    )


@calculation(drift_plan.seconds, sources=[citations.HINRICHSEN_2001, citations.OHAGAN_2005])
def baricker(
    *,
    error_variance: Annotated[
        float,
        d.Range(0, 1000000.0, excludes_low=True),
        About(
            "The variance of log(recruits / spawners) around the Ricker curve.",
            "`rickershift` gives it, and the four spawner figures, from pilot data.",
        ),
    ],
    mean_spawners_before: Annotated[
        float,
        SPAWNERS,
        About(
            "The mean spawners before the action, in the same unit as the other three spawner "
            "figures.",
            hint="In any unit, the same for all four spawner figures.",
        ),
    ],
    mean_spawners_after: Annotated[
        float,
        SPAWNERS,
        About(
            "The mean spawners that you expect after the action.",
            hint="What you expect after the action.",
        ),
    ],
    spawner_variance_before: Annotated[
        SpawnerVariance,
        About(
            "The variance of spawners among the years before, with the divisor n, not n - 1.",
            hint="Among years, with divisor n: VAR.P in a spreadsheet.",
        ),
    ],
    spawner_variance_after: Annotated[SpawnerVariance, About("The same, for the years after.")],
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
) -> BarickerResult:
    """The power to detect a shift in one population's recruits per spawner, before against after.

    See Also
    --------
    rickershift : The variances from pilot data, and the test itself.
    baci : The same question with control populations.

    Notes
    -----
    The test is the t test of d in log(recruits / spawners) = a + d·[after] - b·spawners,
    where d is the log of `ratio` [1]_. It needs four years in all. A gap in mean spawners
    between the periods lowers the power, since d is then confounded with b. With
    `pilot_years`, the drift power is averaged over what the true variance may be [2]_.

    Examples
    --------
    >>> from fishtools.stats import baricker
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
    drift = Drift.of(years_to_full_effect, pilot_years, pilot_df)
    design = RickerDesign(
        error_variance=error_variance,
        spawner_gap=gap,
        spawner_variance_before=spawner_variance_before,
        spawner_variance_after=spawner_variance_after,
        drift=drift,
    )
    goal = Goal(ratio, Test(alpha, alternative), target_power)
    df, fewest = years_before + years_after - PARAMETERS, max(1, PARAMETERS + 1 - years_before)
    figures = goal.figures(design.standard_error(years_before, years_after), df)
    figures |= drift.figures(goal, design.drift_standard_error(years_before, years_after), df)
    limit = "The number of years before"
    spread = years_before * spawner_variance_before + d.MAX_YEARS * spawner_variance_after
    if gap**2 / spread > 1 / years_before:
        limit = "The gap in mean spawners between the periods"
    figures["years_after_needed"] = goal.needed(
        lambda after: design.power(goal.test, ratio, years_before, after),
        low=fewest,
        high=d.MAX_YEARS,
        unit="years after",
        advice=f"{limit} sets the limit.",
    )
    figures["drift_years_after_needed"] = drift.years_after_needed(
        goal,
        se_at=lambda after: design.drift_standard_error(years_before, after),
        spare_df=years_before - PARAMETERS,
        advice="One population rises and falls too much by itself. Control populations that "
        "share its good and bad years would help, and a larger change would be easier to see.",
    )
    return BarickerResult.of(figures, goal.warnings() + drift.warnings(years_after))
