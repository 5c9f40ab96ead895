from collections.abc import Iterator
from functools import partial

import numpy as np

from calculators.common.before_after import drift_plans
from fishtools.stats.baci_model import BaciDesign
from fishtools.stats.baci_simulation import FEWEST_YEARS, rough_power
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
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
    longer = design.after(years)
    known = Line("As published, variances known", longer.power(goal.test, goal.ratio))
    powers = longer.drift_power(goal.test, goal.ratio), simulated
    yield drift_plans.by_years_after(outcome, years, powers, known)
    yield drift_plans.by_ratio(outcome, partial(design.drift_power, goal.test), result.curve.at)
