from collections.abc import Iterator

from calculators.common.rrs import plans
from fishtools.stats import RrsResult
from fishtools.web.charts.specs import Chart
from fishtools.web.results.outcome import Outcome


def charts(outcome: Outcome[RrsResult]) -> Iterator[Chart]:
    yield plans.by_progeny(outcome, "Progeny", "progeny_needed")
    yield from plans.shared_charts(outcome)
