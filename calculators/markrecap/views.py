from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from calculators.common.abundance import FOR_A_TRAP
from fishtools import stats
from fishtools.stats import MarkrecapResult
from fishtools.stats.abundance.arguments import CLOSED
from fishtools.stats.abundance.designs import Design
from fishtools.stats.abundance.markrecap import too_few_if_trimmed
from fishtools.stats.core import rounding
from fishtools.stats.core.calculation import Inputs
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import about, counted, share
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import (
    AS_PUBLISHED,
    PUBLISHED,
    REALISTIC,
    WITH_REAL_VARIATION,
    Model,
    Models,
)

from .charts import charts
from .forms import MarkrecapForm
from .trials import SAME_SIZE

_PRECISION = {
    "cv": Figure(
        "CV", figures.cv, "The standard error over the estimate.", is_share=True, target="target_cv"
    ),
    "marked_needed": figures.needed("Marks needed"),
    "examined_needed": figures.needed("Catch needed"),
}
_POOLED = {f"pooled_{name}": figure for name, figure in _PRECISION.items()}


def _marks(inputs: Inputs) -> str:
    return counted(inputs["marked"], "marked fish")


def _trials(inputs: Inputs) -> str:
    return f"{counted(inputs['trials'], 'trial')} with {_marks(inputs)} in all"


def _catch(inputs: Inputs) -> str:
    part = share(inputs["examined"] / inputs["abundance"])
    return f"a catch of {inputs['examined']:,} ({part} of the fish)"


class MarkrecapView(CalculatorView[MarkrecapResult]):
    function = staticmethod(stats.markrecap)
    form_class = MarkrecapForm
    charts = staticmethod(charts)
    file_taker = "markrecape"
    explored = "marked"
    extra_variables = (SAME_SIZE,)
    examples = (
        Example(
            "A smolt trap",
            {"abundance": 120_000, "marked": 4500, "examined": 12_000, "trials": 30},
            "a made-up design.",
        ),
        Example(
            "A closed count",
            {"study": CLOSED, "abundance": 2500, "marked": 300, "examined": 450},
            "a made-up design.",
        ),
        Example(
            "Too few trials",
            {"abundance": 120_000, "marked": 3000, "examined": 12_000, "trials": 10},
            "a made-up design.",
        ),
    )
    result_figures = {
        **_PRECISION,
        "trials_needed": figures.needed("Trials needed", "Each as large as the present ones."),
        "expected_recaptures": Figure("Expected recaptures", figures.number),
        "chance_within": Figure(
            "Chance of being within the margin",
            lambda chance, inputs: rounding.chance(chance, 1 - inputs["alpha"]),
            is_share=True,
        ),
        "examined_needed_for_margin": replace(
            _PRECISION["examined_needed"],
            label="Catch needed for the margin",
            hint="At your significance level.",
        ),
        **figures.set_apart(_POOLED),
    }
    key_figures = (*_PRECISION, "chance_within", "expected_recaptures")
    models = Models(
        Model(WITH_REAL_VARIATION, (*_PRECISION, "trials_needed", "expected_recaptures")),
        Model(AS_PUBLISHED, (*_POOLED, "expected_recaptures"), "pooled_"),
        "The published plan takes efficiency as constant, so it is far too hopeful.",
        only_with=FOR_A_TRAP,
    )

    def guessed(self, inputs: Inputs) -> str:
        return "trial_sd" if self.model_for(inputs) == REALISTIC else "abundance"

    def result_warnings(self, result: MarkrecapResult, inputs: Inputs) -> Sequence[str]:
        is_published = self.model_for(inputs) == PUBLISHED
        needed = result.pooled_marked_needed if is_published else result.marked_needed
        return [*result.warnings, *too_few_if_trimmed(Design.of(inputs), needed)]

    def ways(self, outcome: Outcome[MarkrecapResult]) -> Iterator[Way]:
        own = outcome.own
        ways = [Way.of("marked", own["marked_needed"], _marks, "marks")]
        if "trials_needed" in own:
            trials = Way.of(SAME_SIZE.name, own["trials_needed"], _trials, "trials")
            # Marks alone may just suffice, but take far more fish than further trials would.
            is_short = (ways[0].needed or 0) > outcome.inputs["marked"]
            ways.insert(0 if is_short and trials.needed else 1, trials)
        yield from ways
        yield Way.of("examined", own["examined_needed"], _catch, "fish caught")

    def field_notes(self, outcome: Outcome[MarkrecapResult]) -> dict[str, str]:
        inputs = outcome.inputs
        part = share(inputs["examined"] / inputs["abundance"])
        if inputs["study"] == CLOSED:
            return {"examined": f"That is {part} of the fish."}
        each = about(inputs["marked"] / inputs["trials"])
        return {
            "examined": f"That is a trap efficiency of {part}.",
            "trials": f"That is {each} marked fish in each.",
            "target_cv": "Only 17% of California trap seasons reached 15%.",
        }

    def context(self, outcome: Outcome[MarkrecapResult]) -> dict[str, Any]:
        inputs, needed = outcome.inputs, outcome.own["marked_needed"].value
        is_closed = inputs["study"] == CLOSED
        marks = max(inputs["marked"], needed or 0)
        return {
            "is_closed": is_closed,
            "goal": f"a CV of {rounding.as_typed(inputs['target_cv'])}",
            "marks_pass_catch": not is_closed and marks > inputs["examined"],
        }

    def related(self, outcome: Outcome[MarkrecapResult]) -> Iterator[Related]:
        yield Related(
            "markrecape", "Estimate once the fish are counted", blanks=outcome.pick("study")
        )
