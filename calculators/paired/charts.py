from collections.abc import Iterator
from typing import Any

from calculators.common.before_after import drift_plans
from fishtools.stats import PairedResult
from fishtools.stats.before_after.paired import PairedDesign
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[PairedResult]) -> Iterator[Chart]:
    inputs, test = outcome.inputs, curves.test_of(outcome)
    design = PairedDesign.of(**inputs)
    ratio, sites = inputs["ratio"], inputs["sites"]

    needed: Any = outcome.own["sites_needed"].value
    x = curves.counts_shown(sites, needed, fewest=2)
    line = curves.own_line(outcome, drift_plans.power_of(outcome, design)(test, ratio, x), "sites")
    yield curves.power_chart(
        outcome, "", curves.count_axis("Pairs of watersheds"), x, [line], sites
    )
    longer = design.after(years := drift_plans.years_shown(outcome))
    powers = drift_plans.power_of(outcome, longer)(test, ratio, sites)
    yield drift_plans.by_years_after(outcome, years, powers)
