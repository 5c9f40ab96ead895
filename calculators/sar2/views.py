from collections.abc import Iterator
from typing import Any

from fishtools import stats
from fishtools.stats import Sar2Result
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import Estimate
from fishtools.web.uploads.sources import Source

from . import returns
from .charts import charts
from .forms import Sar2Form

_RETURNS = {
    "year": [str(year) for year in range(2011, 2019)],
    "released": [12400, 9800, 15100, 11200, 13600, 8900, 14300, 10500],
    "adults": [96, 281, 340, 58, 71, 163, 412, 119],
}
_CONTROLS = {
    "control_released": [18200, 16500, 21000, 17400, 19900, 15200, 22600, 16800],
    "control_adults": [88, 402, 301, 97, 61, 172, 575, 131],
}


class Sar2View(CalculatorView[Sar2Result]):
    function = staticmethod(stats.sar2)
    form_class = Sar2Form
    charts = staticmethod(charts)
    examples = (
        Example("Two groups", _RETURNS | _CONTROLS, "made-up returns."),
        Example("One group", _RETURNS, "made-up returns."),
    )
    result_figures = {
        "typical_sar": Figure(
            "Typical SAR", figures.share, "The geometric mean of the years.", is_share=True
        ),
        "control_typical_sar": Figure("Typical SAR of the control", figures.share, is_share=True),
        "lowest_sar": Figure("SAR in the worst year", figures.share, is_share=True),
        "highest_sar": Figure("SAR in the best year", figures.share, is_share=True),
        **figures.LONG_RUN,
        "sar_sd": Figure("Swing in SAR among years", figures.number, "The SD of log SAR."),
        "year_sd": Figure("Swing in the ratio", figures.number, "The SD of the log ratio."),
    }
    estimates = (Estimate("long_run_ratio", "long_run_"),)
    key_figures = (
        *figures.LONG_RUN,
        "typical_sar",
        "control_typical_sar",
        "lowest_sar",
        "highest_sar",
    )

    def sources(self) -> list[Source]:
        return returns.sources(*super().sources())

    def stand_in(self, result: Sar2Result) -> str:
        if len(result.years) == 1:
            return "lowest_sar"
        return "typical_sar" if result.long_run_p_value is None else ""

    def context(self, outcome: Outcome[Sar2Result]) -> dict[str, Any]:
        return {"long_run": outcome.finding("long_run_")}

    def related(self, outcome: Outcome[Sar2Result]) -> Iterator[Related]:
        inputs, result, years = outcome.inputs, outcome.result, len(outcome.result.years)
        control = inputs["control_released"] or inputs["released"]
        plan = {
            "sar_inriver": float(f"{result.control_typical_sar or result.typical_sar:.3g}"),
            "tagged_transported": round(sum(inputs["released"]) / years),
            "tagged_inriver": round(sum(control) / years),
            "years": max(2, years),
        }
        # A few years can show no swing at all, which would flatter a plan.
        plan |= {
            n: round(sd, 3)
            for n in ("sar_sd", "year_sd")
            if (sd := getattr(result, n)) and years > 4
        }
        yield Related("tmratio2", "Plan a study of two groups", blanks=plan)
