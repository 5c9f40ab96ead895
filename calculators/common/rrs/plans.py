"""What the two RRS plans share: their models, figures, remedies and charts."""

from collections.abc import Iterator
from typing import Any, TypeVar

import numpy as np

from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import MAX_COUNT, Range
from fishtools.stats.core.power import Goal
from fishtools.stats.reproductive_success.model import TYPICAL_FAMILY_CV
from fishtools.stats.reproductive_success.plans import RrsDesign, RrsPowerResult, planned_years
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line, spread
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

FIGURES = {
    **figures.POWER,
    "power_ceiling": Figure(
        "Power ceiling",
        figures.power,
        "The most that any number of progeny can give.",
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


def models(*needed: str) -> Models:
    """Both have the same figures: the family variation is all that parts them."""
    key_figures = ("power", *needed, *figures.DETECTABLE)
    return Models(
        Model(WITH_REAL_VARIATION, key_figures),
        Model(AS_PUBLISHED, key_figures),
        f"{EQUAL_FAMILIES}, so it is far too hopeful for real salmon.",
        usual=PUBLISHED,
    )


def design_of(outcome: Outcome) -> RrsDesign:
    inputs = outcome.inputs
    return RrsDesign(planned_years(inputs), inputs["family_cv"], curves.test_of(outcome))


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
    if design.family_cv:
        own = int(total(inputs["wild_parents"]) + total(inputs["hatchery_parents"]))
        goal = Goal(inputs["rrs"], design.test, inputs["target_power"])
        needed = goal.least(lambda n: design.power_by_parents(goal.ratio, n / own), own, MAX_COUNT)
        yield Way(PARENTS.name, needed, _parents_in_words)
    yield LargerEffect.among(
        outcome.detectable, "rrs", inputs["rrs"], lambda rrs: comparison(rrs, "offspring")
    )


PlanResult = TypeVar("PlanResult", bound=RrsPowerResult)


class RrsPlan(CalculatorView[PlanResult]):
    def effect(self, inputs: Inputs) -> str:
        return f"an RRS of {about(inputs['rrs'], 1)} ({comparison(inputs['rrs'], 'offspring')})"

    def guessed(self, inputs: Inputs) -> str:
        return "family_cv" if inputs["family_cv"] else "rrs"

    def settings_for_model(self, inputs: Inputs, model: str) -> dict[str, str]:
        # The exact method cannot allow for families.
        is_exact = inputs.get("method") == "exact"
        return {"method": "simulation"} if is_exact and model == REALISTIC else {}

    def cautions(self, inputs: Inputs) -> list[str]:
        cautions = []
        if inputs.get(MODEL) == REALISTIC and not inputs["family_cv"]:
            cautions.append(
                "With a family variation of 0 this is the published answer, which is far too "
                f"hopeful for real salmon. A typical value is {TYPICAL_FAMILY_CV}."
            )
        return cautions

    def context(self, outcome: Outcome[PlanResult]) -> dict[str, Any]:
        years = planned_years(outcome.inputs)
        return {
            "used": outcome.only_rows([not year.lacks for year in years]),
            "is_typical_cv": outcome.inputs["family_cv"] == TYPICAL_FAMILY_CV,
            "equal_years": len(set(years)) == 1,
        }


def by_progeny(outcome: Outcome, title: str, needed_name: str) -> Chart:
    design = design_of(outcome)
    own = round(sum(year.progeny for year in design.years) / len(design.years)) or 1
    x = curves.counts_shown(own, getattr(outcome.result, needed_name))
    caption = "More progeny cannot make up for unequal families." if design.family_cv else ""
    if len({year.progeny for year in design.years}) > 1:
        caption += " The curve has equal progeny every year; the design is at its mean."
    line = curves.own_line(outcome, design.power_by_progeny(outcome.inputs["rrs"], x), "progeny")
    return curves.power_chart(outcome, caption.strip(), curves.count_axis(title), x, [line], own)


def _by_parents(outcome: Outcome) -> Chart:
    design, rrs = design_of(outcome), outcome.inputs["rrs"]
    own = sum(year.wild + year.hatchery for year in design.years)
    x = spread(max(2, own // 10), 10 * own, own, whole=True)
    lines = [curves.own_line(outcome, design.power_by_parents(rrs, x / own), PARENTS.name)]
    if not design.test.cannot_detect(float(np.log(rrs))):
        lines.append(Line("With unlimited progeny", design.ceiling(rrs, x / own)))
    caption = "Both origins grow in proportion."
    return curves.power_chart(outcome, caption, curves.count_axis("Parents in all"), x, lines, own)


def shared_charts(outcome: Outcome) -> Iterator[Chart]:
    if outcome.inputs["family_cv"]:
        yield _by_parents(outcome)
    yield curves.by_effect(outcome, "True RRS", "rrs", design_of(outcome).power)
    yield from curves.distribution(
        outcome, curves.ratio_axis("Estimated RRS"), outcome.inputs["rrs"]
    )
