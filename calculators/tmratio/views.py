from collections.abc import Iterator

from calculators.common.smolts import transport
from fishtools import stats
from fishtools.stats import TmratioResult
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related

from .charts import charts
from .forms import TmratioForm


class TmratioView(transport.TransportPlan[TmratioResult]):
    function = staticmethod(stats.tmratio)
    form_class = TmratioForm
    charts = staticmethod(charts)
    file_taker = "sar2"
    explored = "tagged_transported"
    extra_variables = (transport.TAGGED, transport.RATIO, transport.BOTH_SARS)
    examples = (
        Example(
            "A 50% benefit",
            {
                "sar_transported": 0.015,
                "sar_inriver": 0.01,
                "tagged_transported": 9000,
                "tagged_inriver": 9000,
            },
            "a made-up design.",
        ),
        Example(
            "Published: 1,000 in each group",
            {
                "sar_transported": 0.01,
                "sar_inriver": 0.02,
                "tagged_transported": 1000,
                "tagged_inriver": 1000,
            },
            "the original tool’s starting values.",
        ),
    )
    result_figures = transport.FIGURES
    key_figures = ("power", "tagged_needed", *figures.DETECTABLE)

    def related(self, outcome: Outcome[TmratioResult]) -> Iterator[Related]:
        total = outcome.pick(*transport.SARS) | {"tagged": transport.total_tagged(outcome.inputs)}
        yield transport.several_years(outcome, outcome.pick("tagged_transported", "tagged_inriver"))
        yield Related("tmdesign", "Find the best split of these tags", total)
        yield transport.inriver_precision(outcome, outcome.inputs["tagged_inriver"])
