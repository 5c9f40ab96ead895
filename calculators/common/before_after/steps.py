"""What the two estimates of a step share. Neither was a published tool, so neither is called so."""

from collections.abc import Sequence
from typing import Any, TypeVar

from fishtools.stats import BacishiftResult, RickershiftResult
from fishtools.stats.before_after.drift import jump_beside_averages
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import WITH_REAL_VARIATION, Estimate, Model, Models

INDEPENDENT = "with independent years"
_FINDING = ("ci_low", "ci_high", "p_value")
FIGURES = {
    "ratio": Figure("Ratio of the averages", figures.ratio, "1 means no change."),
    **figures.set_apart(figures.PLAIN_FINDING, INDEPENDENT),
    **figures.LOG_RATIO,
    "drift_ratio": Figure(
        "Step at the change", figures.ratio, "It weighs the years nearest the change most."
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


StepResult = TypeVar("StepResult", bound=BacishiftResult | RickershiftResult)


class StepEstimate(CalculatorView[StepResult]):
    asked_with_file = ("first_year_after",)

    def stand_in(self, result: StepResult) -> str:
        return "ratio" if result.drift_ratio is None else ""

    def context(self, outcome: Outcome[StepResult]) -> dict[str, Any]:
        result = outcome.result
        jump = ""
        if result.ratio and result.drift_ratio and not outcome.is_published:
            jump = jump_beside_averages(result.drift_ratio, result.ratio)
        return {"finding": outcome.finding(outcome.model.prefix), "jump": jump}
