from collections.abc import Iterator

from calculators.common.before_after import drift_plans
from fishtools.stats.paired_sites import PairedDesign
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    inputs, test = outcome.inputs, curves.test_of(outcome)
    design = PairedDesign(
        **outcome.pick("year_variance", "site_variance", "years_before", "years_after")
    )
    ratio, sites = inputs["ratio"], inputs["sites"]

    x = curves.counts_shown(sites, outcome.result.drift_sites_needed, fewest=2)
    yield curves.twin_chart(
        outcome,
        "More pairs always help: each has its own luck, and its own response to treatment.",
        curves.count_axis("Pairs of watersheds"),
        x,
        (design.drift_power(test, ratio, x), design.power(test, ratio, x)),
        (sites, outcome.result.drift_power),
    )
    longer = design.after(years := drift_plans.years_shown(outcome))
    powers = longer.drift_power(test, ratio, sites), longer.power(test, ratio, sites)
    yield drift_plans.by_years_after(outcome, years, powers)
