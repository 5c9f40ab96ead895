from collections.abc import Iterator
from typing import Any

from calculators.common.abundance import FOR_A_TRAP
from fishtools import stats
from fishtools.stats import MarkrecapeResult
from fishtools.stats.abundance.arguments import CLOSED
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import AS_PUBLISHED, WITH_REAL_VARIATION, Estimate, Model, Models
from fishtools.web.uploads.sources import Source

from . import seasons
from .charts import charts
from .forms import MarkrecapeForm

_INTERVAL = figures.interval(figures.count)
_PUBLISHED = {f"wald_{name}": figure for name, figure in _INTERVAL.items()}
_PUBLISHED["se"] = Figure("Standard error", figures.count, "From sampling alone.")


class MarkrecapeView(CalculatorView[MarkrecapeResult]):
    function = staticmethod(stats.markrecape)
    form_class = MarkrecapeForm
    charts = staticmethod(charts)
    examples = (
        Example(
            "A smolt trap",
            {
                "period": [f"Wk {week}" for week in range(14, 24)],
                "marked": [150, 250, 400, 500, 500, 450, 400, 300, 150, 0],
                "recaptured": [16, 25, 49, 39, 52, 42, 37, 16, 16, 0],
                "unmarked": [336, 737, 1557, 1523, 2094, 1454, 1044, 582, 342, 82],
            },
            "a simulated season, in which 120,000 smolts passed.",
        ),
        Example(
            "A closed count",
            {"study": CLOSED, "marked": [300], "recaptured": [64], "unmarked": [386]},
            "a simulated count of 2,500 parr.",
        ),
    )
    result_figures = {
        "abundance": Figure("Number of fish", figures.count),
        **_INTERVAL,
        "cv": Figure("CV", figures.share, "The standard error over the estimate.", is_share=True),
        "trial_sd": Figure(
            "Swing among trials", figures.number, "The SD of log efficiency, drawn toward 0.45."
        ),
        "untested_share": Figure("Share from periods with no trial", figures.share, is_share=True),
        **figures.set_apart(_PUBLISHED),
        "pooled_abundance": Figure(
            "Number of fish, pooled", figures.count, "As if all had the same chance of capture."
        ),
    }
    key_figures = ("abundance", "ci_low", "ci_high", "cv")
    estimates = (Estimate("abundance"),)
    models = Models(
        Model(WITH_REAL_VARIATION, key_figures, estimates=estimates),
        Model(AS_PUBLISHED, ("abundance", *_PUBLISHED), "wald_", [Estimate("abundance", "wald_")]),
        "On real traps the published 95% interval was right only about 60% of the time.",
        only_with=FOR_A_TRAP,
    )

    def sources(self) -> list[Source]:
        return seasons.sources(*super().sources())

    def stand_in(self, result: MarkrecapeResult) -> str:
        return "ci_low" if result.abundance is None else ""

    def context(self, outcome: Outcome[MarkrecapeResult]) -> dict[str, Any]:
        return {"is_closed": outcome.inputs["study"] == CLOSED}

    def related(self, outcome: Outcome[MarkrecapeResult]) -> Iterator[Related]:
        inputs, result = outcome.inputs, outcome.result
        plan = {"study": inputs["study"], "marked": sum(inputs["marked"])}
        plan["examined"] = sum(inputs["unmarked"])
        if inputs["study"] == CLOSED:
            plan["examined"] += sum(inputs["recaptured"])
        else:
            plan["trials"] = sum(map(bool, inputs["marked"]))
        if result.trial_sd:
            plan["trial_sd"] = round(result.trial_sd, 2)
        whole = plan | {"abundance": round(result.abundance)} if result.abundance else None
        text = "Plan the next count" if inputs["study"] == CLOSED else "Plan next season"
        yield Related("markrecap", text, whole, plan)
