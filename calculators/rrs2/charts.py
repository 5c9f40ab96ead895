from collections.abc import Iterator

from calculators.common import rrs_plans
from fishtools.web import plots
from fishtools.web.charts import Chart
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    design, result = rrs_plans.design_of(outcome), outcome.result
    own = len(design.years)
    years = plots.years_shown(own, result.years_needed)
    lines = plots.ratio_lines(
        outcome.inputs["rrs"],
        "RRS",
        lambda rrs: design.power_by_years(rrs, len(years)),
    )
    caption = "Your rows repeat in order as the study goes on."
    axis = plots.count_axis("Brood years")
    yield plots.power_chart(outcome, "Power against years", caption, axis, years, lines, own)
    yield rrs_plans.by_progeny(outcome, "Progeny per year", result.progeny_per_year_needed)
    yield from rrs_plans.shared_charts(outcome)
