from collections.abc import Iterator

from calculators.common import rrs_plans
from fishtools.web.charts import Chart
from fishtools.web.outcome import Outcome


def charts(outcome: Outcome) -> Iterator[Chart]:
    yield rrs_plans.by_progeny(outcome, "Progeny", "progeny_needed")
    yield from rrs_plans.shared_charts(outcome)
