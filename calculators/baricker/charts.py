from collections.abc import Iterator
from dataclasses import replace

from calculators.common.before_after import drift_plans
from fishtools.stats import BarickerResult
from fishtools.stats.before_after.drift_plan import Drift
from fishtools.stats.before_after.ricker_model import PARAMETERS, RickerDesign
from fishtools.stats.core.calculation import Inputs
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome


def design_of(inputs: Inputs) -> RickerDesign:
    return RickerDesign(
        inputs["error_variance"],
        inputs["mean_spawners_after"] - inputs["mean_spawners_before"],
        inputs["spawner_variance_before"],
        inputs["spawner_variance_after"],
        Drift.of(**inputs),
    )


def charts(outcome: Outcome[BarickerResult]) -> Iterator[Chart]:
    inputs, test, design = outcome.inputs, curves.test_of(outcome), design_of(outcome.inputs)
    before, after, ratio = inputs["years_before"], inputs["years_after"], inputs["ratio"]
    years = drift_plans.years_shown(outcome, PARAMETERS + 1)
    power = drift_plans.power_of(outcome, design)
    powers = power(test, ratio, before, years)
    no_gap = drift_plans.power_of(outcome, replace(design, spawner_gap=0.0))(
        test, ratio, before, years
    )
    others = [Line("With equal mean spawners", no_gap)] if max(no_gap - powers) > 0.02 else []
    yield drift_plans.by_years_after(outcome, years, powers, *others)
    yield drift_plans.by_ratio(outcome, lambda ratios: power(test, ratios, before, after))
