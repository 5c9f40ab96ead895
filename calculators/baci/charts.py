from collections.abc import Iterator
from functools import partial

from calculators.common import drift_plans
from fishtools.stats.baci_model import BaciDesign
from fishtools.web import plots
from fishtools.web.charts import Chart
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    design, goal = BaciDesign.of(**outcome.inputs), plots.goal_of(outcome)
    longer = design.after(years := drift_plans.years_shown(outcome, fewest_in_all=3))
    curves = longer.drift_power(goal.test, goal.ratio), longer.power(goal.test, goal.ratio)
    yield drift_plans.by_years_after(outcome, years, curves)
    yield drift_plans.by_ratio(
        outcome, partial(design.drift_power, goal.test), partial(design.power, goal.test)
    )
