from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from fishtools import stats
from fishtools.stats import CjsResult
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.power import Goal
from fishtools.stats.core.rounding import as_typed, significant
from fishtools.stats.core.significance import Test
from fishtools.stats.reach_survival.design import FEWEST_SEEN_AGAIN, Design
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.results.plans import LargerEffect, Way
from fishtools.web.results.words import change, counted
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.effects import comparison
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import Model

from .charts import charts
from .forms import CjsForm
from .variables import BEST_DETECTION, LEAST_DETECTION, REMOVAL

_DAMS = {
    "site_name": ["Dam 1", "Dam 2", "Dam 3", "Trawl"],
    "reach_survival": [0.8, 0.9, 0.75, 0.8],
    "detection": [0.35, 0.4, 0.3, 0.15],
    "removal": [0.2, 0.1, 0, 0],
    "released": 2500,
}
_RECEIVERS = {
    "site_name": ["Bridge", "Weir", "Delta", "Bay"],
    "reach_survival": [0.8, 0.85, 0.65, 0.8],
    "detection": [0.95, 0.85, 0.9, 0.8],
    "released": 300,
    "ratio": 0.8,
}
_FLOOR = f"The fewest that reach your target, with {FEWEST_SEEN_AGAIN} fish seen again."


def _points(value: float, inputs: Inputs) -> str:
    return f"{significant(100 * value, 2)} percentage points"


def _needed(outcome: Outcome[CjsResult]) -> Shown:
    is_power = outcome.inputs["ratio"]
    return outcome.shown["released_needed_for_power" if is_power else "released_needed"]


def _tags(inputs: Inputs) -> str:
    return counted(inputs["released"], "tag") + (" in each group" if inputs["ratio"] else "")


class CjsView(CalculatorView[CjsResult]):
    function = staticmethod(stats.cjs)
    form_class = CjsForm
    charts = staticmethod(charts)
    explored = "released"
    extra_variables = (BEST_DETECTION, LEAST_DETECTION, REMOVAL)
    examples = (
        Example("PIT tags past dams", _DAMS, "a made-up design."),
        Example("Two groups, acoustic tags", _RECEIVERS, "a made-up design."),
    )
    result_figures = {
        "cv": Figure(
            "CV of survival",
            figures.cv,
            "Its standard error, as a share of it.",
            is_share=True,
            target="target_cv",
        ),
        "released_needed": figures.needed("Tags needed for the target CV", _FLOOR),
        "survival": Figure("Survival from release", figures.share, is_share=True),
        "margin": Figure("Margin of error", _points, "Half the interval.", is_share=True),
        "seen_again": Figure("Fish seen again", figures.number, "Expected at the site and later."),
        "released_needed_for_power": figures.needed("Tags needed in each group", _FLOOR),
        **{name: figures.POWER[name] for name in ("power", *figures.DETECTABLE)},
    }
    key_figures = ("cv", "released_needed", "margin")

    def model_at(self, model: Model, inputs: Inputs) -> Model:
        if not inputs.get("ratio"):
            return model
        return replace(
            model, key_figures=("power", "released_needed_for_power", *figures.DETECTABLE)
        )

    def unused(self, inputs: Inputs) -> Sequence[str]:
        return ["target_cv" if inputs.get("ratio") else "target_power"]

    def effect(self, inputs: Inputs) -> str:
        return f"{change(inputs['ratio'])} in survival" if inputs["ratio"] else ""

    def guessed(self, inputs: Inputs) -> str:
        return BEST_DETECTION.name

    def ways(self, outcome: Outcome[CjsResult]) -> Iterator[Way]:
        inputs, ratio = outcome.inputs, outcome.inputs["ratio"]
        yield Way.of("released", _needed(outcome), _tags, "tags")
        goal = ratio and Goal(ratio, Test(inputs["alpha"]), inputs["target_power"])
        yield Way(
            LEAST_DETECTION.name,
            Design.of(inputs).detection_needed(goal or inputs["target_cv"], inputs["released"]),
            lambda new: f"at least {as_typed(new[LEAST_DETECTION.name])} detection at every site",
        )
        if ratio:
            yield LargerEffect.among(
                outcome.detectable, "ratio", ratio, lambda each: comparison(each, "survivors")
            )

    def context(self, outcome: Outcome[CjsResult]) -> dict[str, Any]:
        inputs, needed = outcome.inputs, _needed(outcome).value
        power, cv = as_typed(inputs["target_power"]), as_typed(inputs["target_cv"])
        return {
            "tags": _tags(inputs),
            "tags_needed": needed and _tags({**inputs, "released": needed}),
            "goal": f"{power} power" if inputs["ratio"] else f"a CV of {cv}",
            "last_seen": Design.of(inputs).one_tag.again[-1].value,
            "fewest": FEWEST_SEEN_AGAIN,
            "has_product": inputs["reach_survival"][-1] == 1,
            "removes": any(inputs["removal"] or ()),
        }

    def related(self, outcome: Outcome[CjsResult]) -> Iterator[Related]:
        known = outcome.pick("released", "site_name")
        yield Related("cjse", "Estimate survival once the fish have passed", blanks=known)
