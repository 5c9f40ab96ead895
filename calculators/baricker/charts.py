from collections.abc import Iterator
from dataclasses import replace

from calculators.common.before_after import drift_plans
from fishtools.stats.ricker_plan import PARAMETERS, RickerDesign
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    inputs, test = outcome.inputs, curves.test_of(outcome)
    design = RickerDesign(
        inputs["error_variance"],
        inputs["mean_spawners_after"] - inputs["mean_spawners_before"],
        inputs["spawner_variance_before"],
        inputs["spawner_variance_after"],
    )
    before, after, ratio = inputs["years_before"], inputs["years_after"], inputs["ratio"]
    years = drift_plans.years_shown(outcome, PARAMETERS + 1)
    powers = (
        design.drift_power(test, ratio, before, years),
        design.power(test, ratio, before, years),
    )
    no_gap = replace(design, spawner_gap=0.0).drift_power(test, ratio, before, years)
    others = [Line("Real variation, no gap in spawners", no_gap)] if design.spawner_gap else []
    yield drift_plans.by_years_after(outcome, years, powers, *others)
    yield drift_plans.by_ratio(
        outcome,
        lambda x: design.drift_power(test, x, before, after),
        lambda x: design.power(test, x, before, after),
    )
