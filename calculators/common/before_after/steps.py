"""What the two estimates of a step share. Neither was a published tool, so neither is called so."""

from collections.abc import Sequence
from typing import Any, TypeVar

from fishtools.stats import BacishiftResult, RickershiftResult
from fishtools.stats.before_after.drift import jump_beside_averages
from fishtools.web.charts.specs import Chart, rule
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import WITH_REAL_VARIATION, Estimate, Model, Models

from .drift_plans import build_up_years

INDEPENDENT = "with independent years"
_FINDING = ("ci_low", "ci_high", "p_value")
FIGURES = {
    "ratio": Figure("Ratio of the averages", figures.ratio, "1 means no change."),
    **figures.set_apart(figures.PLAIN_FINDING, INDEPENDENT),
    **figures.LOG_RATIO,
    "drift_ratio": Figure(
        "Step at the change",
        figures.ratio,
        "The full effect. It weighs the years nearest the change most.",
    ),
    **figures.finding("drift", "", "Allows for runs of good and bad years."),
}


def models(realistic_pilot: Sequence[str], independent_pilot: Sequence[str]) -> Models:
    """The arguments are each model's key figures for data with no change to test."""
    drift = ("drift_ratio", "ratio", *(f"drift_{name}" for name in _FINDING), *realistic_pilot)
    return Models(
        Model(WITH_REAL_VARIATION, drift, "drift_", [Estimate("drift_ratio", "drift_")]),
        Model(
            INDEPENDENT.capitalize(),
            ("ratio", *_FINDING, *independent_pilot),
            estimates=[Estimate("ratio")],
        ),
        "Real years come in runs, so assuming independent ones is too sure of itself.",
    )


def mark_full_effect(outcome: Outcome, chart: Chart) -> Chart:
    """Draws the year from which the effect is taken to be full, where it builds up."""
    years, first = build_up_years(outcome.inputs), outcome.inputs["first_year_after"]
    if years and first is not None:
        line = rule(first + years - 1, "Full effect", vertical=True, dash="1px,3px")
        chart.spec["layout"].setdefault("shapes", []).append(line)
    return chart


StepResult = TypeVar("StepResult", bound=BacishiftResult | RickershiftResult)


class StepEstimate(CalculatorView[StepResult]):
    asked_with_file = ("first_year_after",)

    def stand_in(self, result: StepResult) -> str:
        return "ratio" if result.drift_ratio is None else ""

    def context(self, outcome: Outcome[StepResult]) -> dict[str, Any]:
        result = outcome.result
        jump = ""
        if result.ratio and result.drift_ratio and not outcome.is_published:
            jump = jump_beside_averages(result.drift_ratio, result.ratio, result.mean_build_up)
        return {
            "finding": outcome.finding(outcome.model.prefix),
            "jump": jump,
            "build_up": build_up_years(outcome.inputs),
        }
