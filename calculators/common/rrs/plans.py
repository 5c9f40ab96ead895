"""What the two RRS plans share: figures, their two cards, and charts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from fishtools.stats.rrs_model import TYPICAL_FAMILY_CV
from fishtools.stats.rrs_plan import RrsDesign, planned_years
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line, spread
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.results.plans import PUBLISHED, REALISTIC, Card, Need
from fishtools.web.results.words import number
from fishtools.web.schema import figures
from fishtools.web.schema.figures import Figure

from .fields import RRS

_SECONDS_FOR_A_TWIN = 0.1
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


def _with_families(outcome: Outcome, family_cv: float) -> Outcome:
    """The same design at another family variation, by formula wherever that can be trusted."""
    twin = outcome.recalculated(family_cv=family_cv, method="formula")
    if method := twin.result.better_method:
        arguments = outcome.tool.arguments_among({**twin.inputs, "method": method})
        if outcome.tool.signature.seconds(arguments) < _SECONDS_FOR_A_TWIN:
            return twin.recalculated(method=method)
    return twin


def _card(outcome: Outcome, title: str, assumes: str) -> Card:
    inputs, shown = outcome.inputs, outcome.shown
    if "years_needed" in shown:
        years = len(inputs["progeny"])
        needs = [
            Need(shown["years_needed"], years, "year", "years"),
            Need(
                shown["progeny_per_year_needed"],
                sum(inputs["progeny"]) / years,
                "progeny a year",
                "progeny a year",
            ),
        ]
    else:
        needs = [Need(shown["progeny_needed"], inputs["progeny"], "progeny", "progeny")]
    return Card(title, assumes, shown["power"], needs, inputs["method"] != "formula")


def realistic(outcome: Outcome) -> Outcome:
    if outcome.inputs["family_cv"]:
        return outcome
    return outcome.twin(lambda: _with_families(outcome, TYPICAL_FAMILY_CV))


def published(outcome: Outcome) -> Outcome:
    if not outcome.inputs["family_cv"]:
        return outcome
    return outcome.twin(lambda: _with_families(outcome, 0.0))


class RrsPlan(CalculatorView):
    def leading(self, outcome: Outcome) -> Outcome:
        return realistic(outcome)

    def compared_figures(self, outcome: Outcome) -> list[Shown]:
        power = published(outcome).shown["power"]
        as_published = replace(power, figure=replace(power.figure, label="Power, as published"))
        return [*super().compared_figures(outcome), as_published]

    def context(self, outcome: Outcome) -> dict[str, Any]:
        inputs, lead = outcome.inputs, realistic(outcome)
        family_cv = lead.inputs["family_cv"]
        whose = "typical of real salmon" if family_cv == TYPICAL_FAMILY_CV else "as you entered"
        unequal = f"Families are unequal: a variation of {number(family_cv)}, {whose}."
        equal = "Every parent of an origin is equally fertile, so it speaks of these parents only."
        return {
            "used": outcome.only_rows([not year.lacks for year in planned_years(inputs)]),
            "typical_cv": TYPICAL_FAMILY_CV,
            "equal_years": len(set(planned_years(inputs))) == 1,
            "effect": f"an RRS of {RRS.describe(inputs['rrs'])}",
            "published": _card(published(outcome), PUBLISHED, equal),
            "realistic": _card(lead, REALISTIC, unequal),
        }


def designs_of(outcome: Outcome) -> tuple[RrsDesign, RrsDesign]:
    """With real variation, and as published."""
    years, test = planned_years(outcome.inputs), curves.test_of(outcome)
    family_cv = realistic(outcome).inputs["family_cv"]
    return RrsDesign(years, family_cv, test), RrsDesign(years, 0.0, test)


def by_progeny(outcome: Outcome, title: str, needed_name: str) -> Chart:
    (real, ideal), rrs = designs_of(outcome), outcome.inputs["rrs"]
    lead = realistic(outcome)
    own = round(sum(year.progeny for year in real.years) / len(real.years)) or 1
    x = curves.counts_shown(own, getattr(lead.result, needed_name))
    caption = "More progeny from the same parents cannot make up for unequal families."
    if len({year.progeny for year in real.years}) > 1:
        caption += " The curves have equal progeny every year; your design is at its mean."
    powers = real.power_by_progeny(rrs, x), ideal.power_by_progeny(rrs, x)
    axis = curves.count_axis(title)
    return curves.twin_chart(lead, caption, axis, x, powers, (own, lead.result.power))


def _by_parents(lead: Outcome) -> Chart:
    (real, ideal), rrs = designs_of(lead), lead.inputs["rrs"]
    own = sum(year.wild + year.hatchery for year in real.years)
    x = spread(max(2, own // 10), 10 * own, own, whole=True)
    powers = real.power_by_parents(rrs, x / own), ideal.power_by_parents(rrs, x / own)
    ceiling = [Line("Real variation, unlimited progeny", real.ceiling(rrs, x / own))]
    if real.test.cannot_detect(float(np.log(rrs))):
        ceiling.clear()
    caption = "Wild and hatchery parents grow together, in the proportions that you entered."
    axis = curves.count_axis("Parents in all")
    return curves.twin_chart(lead, caption, axis, x, powers, (own, lead.result.power), *ceiling)


def shared_charts(outcome: Outcome) -> Iterator[Chart]:
    (real, ideal), rrs, lead = designs_of(outcome), outcome.inputs["rrs"], realistic(outcome)
    yield _by_parents(lead)
    yield curves.twins_by_ratio(lead, "True RRS", (rrs, lead.result.power), real.power, ideal.power)
    yield from curves.distribution(outcome, curves.ratio_axis("Estimated RRS"), rrs)
