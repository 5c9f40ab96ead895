from collections.abc import Iterator

from fishtools.stats import CjsResult
from fishtools.stats.core.rounding import percent
from fishtools.stats.core.significance import Test
from fishtools.stats.reach_survival.design import Design
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Axis, Chart, Line, bar_chart
from fishtools.web.results.outcome import Outcome


def _by_tags(outcome: Outcome[CjsResult]) -> Chart:
    inputs, result, design = outcome.inputs, outcome.result, Design.of(outcome.inputs)
    released, caption = inputs["released"], f"From release to {result.to_site}."
    if ratio := inputs["ratio"]:
        x = curves.counts_shown(released, result.released_needed_for_power)
        line = curves.own_line(outcome, design.power(Test(inputs["alpha"]), ratio, x), "released")
        axis = curves.count_axis("Tags in each group")
        return curves.power_chart(outcome, caption, axis, x, [line], released)
    x = curves.counts_shown(released, result.released_needed)
    line, axis = Line("CV", design.cv(x), sets="released"), curves.count_axis("Tags released")
    return curves.cv_chart(outcome, caption, axis, x, [line], released, ("cv", "survival"))


def charts(outcome: Outcome[CjsResult]) -> Iterator[Chart]:
    yield _by_tags(outcome)
    if len(sites := outcome.result.sites) > 1:
        yield bar_chart(
            "Precision at each site",
            "For one group. Lower is better.",
            "Site",
            Axis("Uncertainty in survival (CV)", percent, is_share=True, from_zero=True),
            [f"{row}. {site.site_name}" for row, site in enumerate(sites, 1)],
            [
                Line("From release", [site.survival_cv for site in sites]),
                Line("In the reach", [site.reach_survival_cv for site in sites]),
            ],
        )
