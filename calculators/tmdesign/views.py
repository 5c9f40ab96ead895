from collections.abc import Iterator

from calculators.common.smolts import transport
from fishtools import stats
from fishtools.stats import TmdesignResult
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure

from .charts import charts
from .forms import TmdesignForm


class TmdesignView(transport.TransportPlan[TmdesignResult]):
    function = staticmethod(stats.tmdesign)
    form_class = TmdesignForm
    charts = staticmethod(charts)
    file_taker = "sar2"
    explored = "tagged"
    extra_variables = (transport.RATIO, transport.BOTH_SARS)
    examples = (
        Example(
            "A 50% benefit",
            {"tagged": 20000, "sar_transported": 0.015, "sar_inriver": 0.01},
            "a made-up design.",
        ),
        Example(
            "Published: 1,000 tags",
            {"tagged": 1000, "sar_transported": 0.01, "sar_inriver": 0.02},
            "the original tool’s starting values.",
        ),
    )
    result_figures = {
        **transport.FIGURES,
        "tagged_transported": Figure("Smolts to transport", figures.count),
        "tagged_inriver": Figure("Smolts to leave in the river", figures.count),
        "transported_fraction": Figure(
            "Share to transport",
            figures.share,
            "The group with the lower SAR gets more.",
            is_share=True,
        ),
    }
    key_figures = ("power", "transported_fraction", "tagged_needed", *figures.DETECTABLE)

    def related(self, outcome: Outcome[TmdesignResult]) -> Iterator[Related]:
        transported = round(outcome.result.tagged_transported)
        inriver = outcome.inputs["tagged"] - transported
        split = {"tagged_transported": transported, "tagged_inriver": inriver}
        yield transport.several_years(outcome, split)
        yield Related("tmratio", "Try another split", outcome.pick(*transport.SARS) | split)
        yield transport.inriver_precision(outcome, inriver)
