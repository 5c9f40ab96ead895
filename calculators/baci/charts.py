from collections.abc import Iterator
from functools import partial

from calculators.common.before_after import drift_plans
from fishtools.stats.baci_model import BaciDesign
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    design, goal = BaciDesign.of(**outcome.inputs), curves.goal_of(outcome)
    longer = design.after(years := drift_plans.years_shown(outcome, fewest_in_all=3))
    powers = longer.drift_power(goal.test, goal.ratio), longer.power(goal.test, goal.ratio)
    yield drift_plans.by_years_after(outcome, years, powers)
    yield drift_plans.by_ratio(
        outcome, partial(design.drift_power, goal.test), partial(design.power, goal.test)
    )
