from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fishtools import stats
from fishtools.stats import CjseResult
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.rounding import percent
from fishtools.stats.reach_survival.arguments import names_of, or_zeros
from fishtools.stats.reach_survival.counts import Counts
from fishtools.stats.reach_survival.next_plan import plan_like
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import Estimate, Model
from fishtools.web.uploads.sources import Source, wanted

from . import files
from .charts import charts
from .forms import CjseForm

_DAMS: dict[str, Any] = {
    "site_name": ["Dam 1", "Dam 2", "Dam 3", "Dam 4", "Trawl"],
    "released": 5000,
    "detected": [1424, 1352, 752, 627, 444],
    "missed": [1565, 881, 635, 320, 0],
    "removed": [287, 145, 0, 0, 0],
}
_RECEIVERS = {
    "site_name": ["Bridge", "Weir", "Delta", "Bay"],
    "released": 300,
    "detected": [178, 129, 69, 45],
    "missed": [11, 13, 6, 0],
    "control_released": 300,
    "control_detected": [231, 181, 127, 91],
    "control_missed": [12, 19, 4, 0],
    "group_name": "Late",
    "control_name": "Early",
}
_SCOPE = "Each is from release to the furthest site that has an estimate."


def _share(label: str, hint: str = "") -> Figure:
    return Figure(label, figures.share, hint, is_share=True)


class CjseView(CalculatorView[CjseResult]):
    function = staticmethod(stats.cjse)
    form_class = CjseForm
    charts = staticmethod(charts)
    examples = (
        Example("PIT tags past dams", _DAMS, "simulated fish."),
        Example("Two groups, acoustic tags", _RECEIVERS, "simulated fish."),
    )
    result_figures = {
        "survival": _share("Survival from release"),
        **figures.interval(figures.share, is_share=True),
        "to_site": Figure("As far as", figures.word, "The furthest site with an estimate."),
        "control_survival": _share("Survival of the control"),
        "ratio": Figure("Ratio of survivals", figures.ratio, "The first group over the control."),
        "ratio_low": Figure("Ratio, lower end", figures.ratio),
        "ratio_high": Figure("Ratio, upper end", figures.ratio),
        "last_reach_product": _share(
            "Fish seen again at the last site",
            "Of those let go at the site before. Deaths and misses cannot be told apart in it.",
        ),
    }
    estimates = (Estimate("survival"),)
    key_figures = ("survival", "ci_low", "ci_high", "to_site")

    def model_at(self, model: Model, inputs: Inputs) -> Model:
        if not inputs.get("control_released"):
            return replace(model, scope=_SCOPE)
        return Model(
            model.label,
            ("ratio", "ratio_low", "ratio_high", *model.key_figures, "control_survival"),
            estimates=[Estimate("survival", how="first group’s survival")],
            scope=_SCOPE,
        )

    def stand_in(self, result: CjseResult) -> str:
        return "survival" if result.ratio is None else ""

    def sources(self) -> list[Source]:
        totals = [wanted(self.fields[name]) for name in ("released", "control_released")]
        (plain,) = super().sources()
        return files.sources(plain, totals, _DAMS["released"])

    def context(self, outcome: Outcome[CjseResult]) -> dict[str, Any]:
        inputs, result = outcome.inputs, outcome.result
        rows = list(map(vars, result.sites))
        own = next(row for row in reversed(rows) if row["survival"] == result.survival)
        compared = ("survival", "control_survival") if result.ratio else ("survival",)
        misfits = [name for name in compared if own[name] and own[f"{name}_low"] is None]
        reaches = [row for row in rows if row["reach_survival_low"] is not None]
        lowest = min(reaches, key=lambda row: row["reach_survival"]) if len(reaches) > 1 else None
        removals = [*(inputs["removed"] or ()), *(inputs["control_removed"] or ())]
        return {
            "misfit": misfits and outcome.shown[misfits[0]],
            "is_clear": not (result.ratio_low or 0) <= 1 <= (result.ratio_high or 1),
            "lowest": lowest and (lowest["site_name"], percent(lowest["reach_survival"])),
            "last_site": names_of(inputs["site_name"], len(inputs["detected"]))[-1],
            "removed": sum(filter(None, removals)),
        }

    def related(self, outcome: Outcome[CjseResult]) -> Iterator[Related]:
        inputs, rows = outcome.inputs, len(outcome.inputs["detected"])
        removed = or_zeros(inputs["removed"], rows)
        counts = Counts(inputs["released"], inputs["detected"], inputs["missed"], removed)
        plan = plan_like(counts, names_of(inputs["site_name"], rows))
        yield Related("cjs", "Plan the next release", plan)
