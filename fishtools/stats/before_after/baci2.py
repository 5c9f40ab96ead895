"""The power of a BACI study of survival that must estimate its variances."""

import math

from ..core import citations, sampling
from ..core import domains as d
from ..core.arguments import Alpha, Alternative, Seed, SimulationOnly, Simulations, TargetPower
from ..core.calculation import calculation
from ..core.described import described, detail, figure
from ..core.power import Goal, precision_figures
from ..core.significance import Test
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
from .baci_simulation import FEWEST_YEARS, PowerCurve


@described
class Baci2Result(sampling.SampledResult, OwnMeansResult):
    """The power of a BACI study that estimates its variances.

    The `drift_*` figures allow for real variation, in which good and bad years come in runs,
    and are the ones to plan by. Their twins without the prefix are the published model's, which
    takes the years as independent and gives all populations one mean.
    """

    power_mc_se: float = figure(
        "The simulation's standard error of `power`, with that of the critical value."
    )
    curve: PowerCurve = detail(
        "The simulated power at any ratio, as `curve.at(ratios)`.", repr=False, compare=False
    )


@calculation(lambda inputs: 0.001 + 6e-7 * inputs["simulations"], sources=[citations.BACI2_TOOL])
def baci2(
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
    method: SimulationOnly = "simulation",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> Baci2Result:
    """The power of a before-after control-impact (BACI) study that must estimate its variances.

    See Also
    --------
    baci : The same with the variances known, by formula.
    bacishift : The variances from pilot data, and the test itself.

    Notes
    -----
    Each simulated study is fitted by maximum likelihood, and the critical value is
    simulated too [1]_. It needs three years in all. The `drift_*` figures and
    `own_means_power` are by formula, and equal those of `baci`.

    Examples
    --------
    >>> from fishtools.stats import baci2
    >>> plan = baci2(year_variance=1, correlation=0.9, measurement_sd=0.0953, controls=1,
    ...              treatments=1, years_before=5, years_after=5, ratio=1.5)
    >>> round(plan.power, 1)
    0.4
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
    if years_before + years_after < FEWEST_YEARS:
        problem = f"Estimating the variances needs at least {FEWEST_YEARS} years in all."
        raise d.InputError("years_after", problem)
    goal = Goal(ratio, Test(alpha, alternative), target_power)
    if (fewest := math.ceil(round(2 / goal.test.tail, 6))) > simulations:
        raise d.InputError(
            "simulations",
            f"Finding the critical value at this significance level needs at least {fewest:,}. "
            "Raise this or the significance level.",
        )
    curve = PowerCurve(
        design=design, test=goal.test, log_ratio=goal.log_ratio, simulations=simulations, seed=seed
    )
    sizes = {sign: curve.detectable_size(sign, target_power) for sign in goal.test.signs}
    figures = {
        **precision_figures(goal.log_ratio, curve.moments.sd),
        **goal.detectable_figures(sizes),
        **own_means_figures(design, goal),
        "power": curve.power,
        "power_mc_se": curve.power_se,
        "relative_bias": curve.moments.relative_bias(goal.log_ratio, "the log ratio"),
        "undefined_fraction": 0.0,
        "curve": curve,
    }
    warnings = goal.warnings() + design.drift.warnings(years_after)
    if simulations < 25 * fewest:
        warnings.append(
            "The critical value rests on few simulations, so the power is rougher than its "
            f"simulation error suggests. Use at least {min(25 * fewest, 10**6):,}."
        )
    return Baci2Result.of(figures, warnings)
