from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from calculators.common.phos import plans, surveys
from fishtools import stats
from fishtools.stats import HatchmarkResult
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.rounding import as_typed
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.links import Texts
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import counted, share
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.models import Model

from . import controls, terms
from .charts import charts
from .forms import HatchmarkForm

_VERDICT = Model("", ("verdict_chance", "verdict_sample_rate_needed"), "verdict_")


class HatchmarkView(plans.MarksPlan[HatchmarkResult]):
    function = staticmethod(stats.hatchmark)
    form_class = HatchmarkForm
    charts = staticmethod(charts)
    file_taker = "hatchmarke"
    explored = "sample_rate"
    extra_variables = (terms.CARCASSES, terms.EXPECTED_PHOS)
    examples = (
        Example(
            "One spawner in five",
            {
                "hatchery_spawners": 300,
                "wild_spawners": 1200,
                "sample_rate": 0.2,
                "mark_rate": 0.85,
            },
            "a made-up design.",
        ),
        Example(
            "Under a limit",
            {
                "hatchery_spawners": 200,
                "wild_spawners": 3800,
                "sample_rate": 0.04,
                "mark_rate": 0.95,
                "limit": 0.1,
            },
            "a made-up design.",
        ),
        Example(
            "Published: one in ten",
            {"hatchery_spawners": 100, "wild_spawners": 900, "sample_rate": 0.2, "mark_rate": 0.8},
            "the population that Hinrichsen and Sharma (2022) work through.",
        ),
        Example(
            "Published: half",
            {
                "hatchery_spawners": 100,
                "wild_spawners": 100,
                "sample_rate": 0.25,
                "mark_rate": 0.75,
            },
            "the original tool’s starting values.",
        ),
    )
    result_figures = {
        **surveys.MARK_PLAN_FIGURES,
        "mark_rate_needed": figures.rate("Mark rate needed for the CV"),
        "sample_rate_needed": figures.rate("Sample rate needed for the CV"),
        "verdict_chance": replace(
            figures.POWER["power"],
            label="Chance of a clear verdict",
            hint="That the whole interval is on the true side of the limit.",
        ),
        "verdict_sample_rate_needed": figures.rate("Sample rate needed for a verdict"),
    }
    key_figures = ("cv_phos", "sample_rate_needed", "mark_rate_needed", "expected_marks")

    def model_at(self, model: Model, inputs: Inputs) -> Model:
        return model if inputs.get("limit") is None else _VERDICT

    def unused(self, inputs: Inputs) -> list[str]:
        return ["alpha", "target_power"] if inputs.get("limit") is None else ["target_cv"]

    def guessed(self, inputs: Inputs) -> str:
        return "hatchery_spawners" if inputs.get("limit") is None else terms.EXPECTED_PHOS.name

    def field_notes(self, outcome: Outcome[HatchmarkResult]) -> dict[str, str]:
        inputs, notes = outcome.inputs, super().field_notes(outcome)
        wild = counted(inputs["wild_spawners"], "wild spawner")
        notes["expected_phos"] = f"That is {inputs['hatchery_spawners']:,} hatchery and {wild}."
        notes["carcasses"] = f"That is {share(inputs['sample_rate'])} of the run."
        if inputs["limit"] is not None:
            notes["target_cv"] = "With a limit, the answer does not use this."
        return notes

    def borrowed(self, form: CalculatorForm, example: Texts, edited: Collection[str]) -> list[str]:
        return controls.borrowed_guesses(cast(HatchmarkForm, form), example, edited)

    def arrange(
        self, form: CalculatorForm, notes: Mapping[str, str], borrowed: Sequence[str]
    ) -> dict[str, Any]:
        return controls.arrange(cast(HatchmarkForm, form), notes, borrowed)

    def context(self, outcome: Outcome[HatchmarkResult]) -> dict[str, Any]:
        phos, limit = outcome.result.phos, outcome.inputs["limit"]
        context = super().context(outcome)
        if limit is None:
            return context
        return context | {
            "run": terms.run_size(outcome.inputs),
            "true_phos": plans.plain_percent(phos, limit),
            "side": "below" if phos < limit else "above",
            "goal": as_typed(outcome.inputs["target_power"]),
        }

    def ways(self, outcome: Outcome[HatchmarkResult]) -> Iterator[Way]:
        inputs = outcome.inputs
        if inputs["limit"] is None:
            yield plans.more_carcasses(outcome)
            needed = outcome.result.mark_rate_needed
        else:
            rate = outcome.shown["verdict_sample_rate_needed"]
            count = rate.value and rate.value * terms.run_size(inputs)
            yield Way(terms.CARCASSES.name, count, plans.carcasses, "carcasses", rate.reason)
            plan = terms.verdict_plan(inputs)
            needed = plan.mark_rate_needed(terms.carcasses(inputs), inputs["target_power"])
        yield Way("mark_rate", needed, lambda new: f"a mark rate of {share(new['mark_rate'])}")

    def to_budget(self, outcome: Outcome[HatchmarkResult]) -> Related | None:
        if outcome.inputs["limit"] is not None:
            return None  # that search is for a CV
        one_row = outcome.as_row("hatchery_spawners", "mark_rate")
        return surveys.parentage_to_cost({**outcome.inputs, **one_row})

    def related(self, outcome: Outcome[HatchmarkResult]) -> Iterator[Related]:
        one_row = outcome.as_row("hatchery_spawners", "mark_rate") | {"tag_rate": [1]}
        survey = outcome.pick("wild_spawners", "sample_rate")
        dropped = "" if outcome.inputs["limit"] is None else ", without the limit"
        yield Related(
            "hatchmark2", f"Add hatcheries with other mark rates{dropped}", one_row | survey
        )
        yield Related(
            "hatchmarke",
            "Estimate pHOS from your own survey",
            blanks=outcome.as_row("mark_rate") | outcome.pick("limit"),
        )
