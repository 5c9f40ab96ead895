from collections.abc import Iterator

from calculators.common.rrs import plan_charts
from fishtools.stats import RrsResult
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[RrsResult]) -> Iterator[Chart]:
    yield plan_charts.by_progeny(outcome, "Progeny", "progeny_needed")
    yield from plan_charts.shared_charts(outcome)
