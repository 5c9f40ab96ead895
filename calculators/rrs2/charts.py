from collections.abc import Iterator

from calculators.common.rrs import plans
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    (real, ideal), lead = plans.designs_of(outcome), plans.realistic(outcome)
    own, rrs = len(real.years), outcome.inputs["rrs"]
    years = curves.years_shown(own, lead.result.years_needed)
    yield curves.twin_chart(
        lead,
        "Each year brings new families. Your rows repeat in order as the study goes on.",
        curves.count_axis("Brood years"),
        years,
        (
            real.power_by_years(rrs, years[-1])[years - 1],
            ideal.power_by_years(rrs, years[-1])[years - 1],
        ),
        (own, lead.result.power),
    )
    yield plans.by_progeny(outcome, "Progeny per year", "progeny_per_year_needed")
    yield from plans.shared_charts(outcome)
