"""What the two RRS plans share: their models, figures and remedies."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import MAX_COUNT, Range
from fishtools.stats.core.power import Goal
from fishtools.stats.reproductive_success.designs import RrsDesign, design_for, planned_years
from fishtools.stats.reproductive_success.model import TYPICAL_FAMILY_CV, TYPICAL_YEAR_SD
from fishtools.stats.reproductive_success.plans import RrsPowerResult
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import LargerEffect, Way
from fishtools.web.results.words import about, total
from fishtools.web.schema import figures
from fishtools.web.schema.effects import comparison
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import (
    AS_PUBLISHED,
    MODEL,
    PUBLISHED,
    REALISTIC,
    WITH_REAL_VARIATION,
    Model,
    Models,
)
from fishtools.web.schema.variables import total_of

from .fields import EQUAL_FAMILIES

SCORE, LONG_RUN = "score_", "long_run_"
# By what the names of their figures start with.
_TESTS = {
    SCORE: "score test that allows for unequal families",
    LONG_RUN: "t test of the yearly log ratios",
    "": "Wald test of log RRS",
}
_SET_APART = {
    SCORE: ("score test", "By the test that the estimate leads with, for the years studied."),
    LONG_RUN: ("long run", "By the t test of the yearly ratios, for years in general."),
    "": ("Wald test", "With unequal families, the estimate leads with the score test instead."),
}
_FURTHER_FIGURES = {
    "power_ceiling": Figure(
        "Power ceiling",
        figures.power,
        "The most that any number of progeny can give the Wald test.",
        is_share=True,
        target="target_power",
    ),
    "power_lr": Figure(
        "Power of the likelihood-ratio test",
        figures.power,
        "This test also works when one origin has no progeny.",
        is_share=True,
        target="target_power",
    ),
    "actual_alpha": Figure("Actual chance of a false alarm", figures.small_share, is_share=True),
    **figures.SAMPLED,
}
PARENTS = total_of(
    "parents",
    "Parents in all, in the proportions entered",
    ("wild_parents", "hatchery_parents"),
    Range(2, MAX_COUNT, whole=True),
)


def result_figures(needed: Mapping[str, Figure], *prefixes: str) -> dict[str, Figure]:
    """The figures of each test that a prefix names, then the Wald test's, then the rest."""
    found: dict[str, Figure] = {}
    for prefix in (*prefixes, ""):
        how, hint = _SET_APART[prefix]
        own = {"power": figures.POWER["power"], **needed}
        own |= {name: figures.POWER[name] for name in figures.DETECTABLE}
        found |= {prefix + name: each for name, each in figures.set_apart(own, how).items()}
        found[f"{prefix}power"] = replace(found[f"{prefix}power"], hint=hint)
    return found | {n: f for n, f in figures.POWER.items() if n not in found} | _FURTHER_FIGURES


def models(*needed: str) -> Models:
    """Both have the Wald test's figures, until `RrsPlan.model_at` chooses another test."""
    key_figures = ("power", *needed, *figures.DETECTABLE)
    return Models(
        Model(WITH_REAL_VARIATION, key_figures),
        Model(AS_PUBLISHED, key_figures),
        f"{EQUAL_FAMILIES}, so it is far too hopeful for real salmon.",
        usual=PUBLISHED,
    )


def design_of(outcome: Outcome) -> RrsDesign:
    return design_for(outcome.lead.name, outcome.inputs)


def _parents_in_words(inputs: Inputs) -> str:
    wild, hatchery = (np.atleast_1d(inputs[name]) for name in ("wild_parents", "hatchery_parents"))
    if len(set(wild)) > 1 or len(set(hatchery)) > 1:
        return f"{wild.sum():,} wild and {hatchery.sum():,} hatchery parents in all"
    return (
        f"{wild[0]:,} wild and {hatchery[0]:,} hatchery parents{' a year' if len(wild) > 1 else ''}"
    )


def further_ways(outcome: Outcome) -> Iterator[Way]:
    """More parents, which help only where families are unequal, and a larger effect."""
    inputs, design = outcome.inputs, design_of(outcome)
    if design.family_cv and design.has_power:
        own = int(total(inputs["wild_parents"]) + total(inputs["hatchery_parents"]))
        goal = Goal(inputs["rrs"], design.test, inputs["target_power"])
        needed = goal.least(lambda n: design.power_by_parents(goal.ratio, n / own), own, MAX_COUNT)
        yield Way(PARENTS.name, needed, _parents_in_words)
    yield LargerEffect.among(
        outcome.detectable, "rrs", inputs["rrs"], lambda rrs: comparison(rrs, "offspring")
    )


PlanResult = TypeVar("PlanResult", bound=RrsPowerResult)


class RrsPlan(CalculatorView[PlanResult]):
    years_studied = "This speaks only of the years studied."

    def effect(self, inputs: Inputs) -> str:
        rrs = "a long-run RRS" if self.is_long_run(inputs) else "an RRS"
        return f"{rrs} of {about(inputs['rrs'], 1)} ({comparison(inputs['rrs'], 'offspring')})"

    def model_at(self, model: Model, inputs: Inputs) -> Model:
        """With real variation, the formula plans for the test that the estimate leads with."""
        if inputs.get(MODEL) != REALISTIC:
            return model
        if inputs.get("method", "formula") != "formula":
            scope = (
                "This is the power of the Wald test. To plan for the score test that the estimate "
                "leads with, choose the formula."
            )
            return replace(model, scope=scope)
        prefix, scope = SCORE, self.years_studied
        if inputs.get("year_sd") is not None:
            prefix, scope = LONG_RUN, "This speaks of the long run, beyond the years studied."
        names = [prefix + name for name in model.key_figures]
        return replace(model, key_figures=names, prefix=prefix, scope=scope)

    def is_long_run(self, inputs: Inputs) -> bool:
        return self.answering({**inputs, MODEL: self.model_for(inputs)}).prefix == LONG_RUN

    def moved_answer(self, outcome: Outcome[PlanResult]) -> list[str]:
        if outcome.model.prefix != SCORE:
            return []
        return [
            f"This link used to lead with {outcome.shown['power']}, the power of the Wald test. It "
            "now gives the power of the score test, which the estimate will use."
        ]

    def guessed(self, inputs: Inputs) -> str:
        if self.is_long_run(inputs):
            return "year_sd"
        return "family_cv" if inputs["family_cv"] else "rrs"

    def settings_for_model(self, inputs: Inputs, model: str) -> dict[str, Any]:
        # The exact method cannot allow for families.
        is_exact = inputs.get("method") == "exact"
        return {"method": "simulation"} if is_exact and model == REALISTIC else {}

    def cautions(self, inputs: Inputs) -> list[str]:
        cautions = []
        if inputs.get(MODEL) == REALISTIC and not inputs["family_cv"]:
            cautions.append(
                "A family variation of 0 makes all parents equally fertile, which is far too "
                f"hopeful for real salmon. A typical value is {TYPICAL_FAMILY_CV}."
            )
        if inputs.get("year_sd") is not None and not self.is_long_run(inputs):
            cautions.append(
                "This answer speaks only of the years studied. For the long run, choose real "
                "variation and the formula."
            )
        return cautions

    def context(self, outcome: Outcome[PlanResult]) -> dict[str, Any]:
        years = planned_years(outcome.inputs)
        return {
            "used": outcome.only_rows([not year.lacks for year in years]),
            "is_typical_cv": outcome.inputs["family_cv"] == TYPICAL_FAMILY_CV,
            "is_long_run": outcome.model.prefix == LONG_RUN,
            "is_typical_year_sd": outcome.inputs.get("year_sd") == TYPICAL_YEAR_SD,
            "test_name": _TESTS[outcome.model.prefix],
            "equal_years": len(set(years)) == 1,
        }
