from collections.abc import Iterator

from calculators.common import rrs_plans
from fishtools.web import plots
from fishtools.web.charts import Chart
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    (real, ideal), lead = rrs_plans.designs_of(outcome), rrs_plans.realistic(outcome)
    own, rrs = len(real.years), outcome.inputs["rrs"]
    years = plots.years_shown(own, lead.result.years_needed)
    yield plots.twin_chart(
        lead,
        "Each year brings new families. Your rows repeat in order as the study goes on.",
        plots.count_axis("Brood years"),
        years,
        (
            real.power_by_years(rrs, years[-1])[years - 1],
            ideal.power_by_years(rrs, years[-1])[years - 1],
        ),
        (own, lead.result.power),
    )
    yield rrs_plans.by_progeny(outcome, "Progeny per year", "progeny_per_year_needed")
    yield from rrs_plans.shared_charts(outcome)
