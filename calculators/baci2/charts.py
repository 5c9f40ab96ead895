from collections.abc import Iterator

import numpy as np

from calculators.common.before_after import control_impact, drift_plans
from fishtools.stats import Baci2Result
from fishtools.stats.before_after.baci_model import BaciDesign
from fishtools.stats.before_after.baci_simulation import FEWEST_YEARS, rough_power
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[Baci2Result]) -> Iterator[Chart]:
    return (
        _simulated(outcome) if outcome.is_published else control_impact.charts_by_formula(outcome)
    )


def _simulated(outcome: Outcome[Baci2Result]) -> Iterator[Chart]:
    design, goal, result = BaciDesign.of(**outcome.inputs), curves.goal_of(outcome), outcome.result
    first, *_, last = drift_plans.years_shown(outcome, FEWEST_YEARS)
    years = np.unique([design.years_after, *np.geomspace(first, last, 9).round().astype(int)])
    settings = outcome.pick("simulations", "seed")
    simulated = [
        result.power
        if each == design.years_after
        else rough_power(design.after(each), goal, **settings)
        for each in years.tolist()
    ]
    known = Line("If the variances were known", design.after(years).power(goal.test, goal.ratio))
    yield drift_plans.by_years_after(outcome, years, simulated, known)
    yield drift_plans.by_ratio(outcome, result.curve.at)
