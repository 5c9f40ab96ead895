"""The power of a BACI study of survival that must estimate its variances."""

import math
from dataclasses import dataclass, field
from typing import Annotated

from ..core import domains as d
from ..core import sampling
from ..core.calculation import calculation
from ..core.power import Goal, precision_figures
from ..core.results import NOT_A_FIGURE
from ..core.significance import Test
from .baci_model import (
    BaciDesign,
    Correlation,
    MeasurementSD,
    OwnMeansResult,
    Populations,
    own_means_figures,
)
from .baci_simulation import FEWEST_YEARS, PowerCurve


@dataclass(frozen=True, kw_only=True)
class Baci2Result(sampling.SampledResult, OwnMeansResult):
    power_mc_se: float
    curve: PowerCurve = field(metadata=NOT_A_FIGURE, repr=False, compare=False)


@calculation(lambda inputs: 0.001 + 6e-7 * inputs["simulations"])
def baci2(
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
    method: Annotated[str, d.Choice("simulation")] = "simulation",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> Baci2Result:
    """The power of `baci`'s study when it must estimate the variances too.

    The method is that of Hinrichsen's BACI2 tool.

    >>> plan = baci2(year_variance=1, correlation=0.9, measurement_sd=0.0953, controls=1,
    ...              treatments=1, years_before=5, years_after=5, ratio=1.5)
    >>> round(plan.power, 1)
    0.4
    """
    design = BaciDesign.of(
        year_variance, correlation, measurement_sd, controls, treatments, years_before, years_after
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
    curve = PowerCurve(design, goal.test, goal.log_ratio, simulations, seed)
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
    warnings = goal.warnings()
    if simulations < 25 * fewest:
        warnings.append(
            "The critical value rests on few simulations, so the power is rougher than its "
            f"simulation error suggests. Use at least {min(25 * fewest, 10**6):,}."
        )
    return Baci2Result.of(figures, warnings)
