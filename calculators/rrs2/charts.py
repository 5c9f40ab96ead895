from collections.abc import Iterator

from calculators.common.rrs import plan_charts, plans
from fishtools.stats import Rrs2Result
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[Rrs2Result]) -> Iterator[Chart]:
    design = plans.design_of(outcome)
    needed = getattr(outcome.result, f"{outcome.model.prefix}years_needed")
    years = curves.years_shown(len(design.years), needed, design.fewest_years)
    powers = design.power_by_years(outcome.inputs["rrs"], years[-1])[years - 1]
    yield curves.power_chart(
        outcome,
        "The years entered repeat in order." if len(set(design.years)) > 1 else "",
        curves.count_axis("Brood years"),
        years,
        [curves.own_line(outcome, powers, "years")],
        len(design.years),
    )
    if design.has_power:
        yield plan_charts.by_progeny(outcome, "Progeny a year", "progeny_per_year_needed")
        yield from plan_charts.shared_charts(outcome)
