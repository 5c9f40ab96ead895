"""What the two RRS plans share: figures, the note on families, and charts."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fishtools.stats.rrs_model import TYPICAL_FAMILY_CV
from fishtools.stats.rrs_plan import RrsDesign, planned_years
from fishtools.web import figures, plots
from fishtools.web.calculator import Calculator
from fishtools.web.charts import Chart, Line, spread
from fishtools.web.figures import Figure
from fishtools.web.outcome import Outcome
from fishtools.web.tags import number

from . import topics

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


class RrsPlan(Calculator):
    topic = topics.REPRODUCTION

    def context(self, outcome: Outcome) -> dict[str, Any]:
        inputs = outcome.inputs
        context: dict[str, Any] = {
            "used": outcome.only_rows([not year.lacks for year in planned_years(inputs)]),
            "effect": f"an RRS of {number(inputs['rrs'])}",
        }
        if not inputs["family_cv"] and outcome.result.log_ratio:
            typical = outcome.recalculated(family_cv=TYPICAL_FAMILY_CV, method="formula")
            link = typical.link_with(method=typical.result.better_method or "formula")
            context |= {"typical": typical, "typical_link": link}
        return context


def design_of(outcome: Outcome) -> RrsDesign:
    inputs = outcome.inputs
    return RrsDesign(planned_years(inputs), inputs["family_cv"], plots.test_of(outcome))


def by_progeny(outcome: Outcome, title: str, needed: int | None) -> Chart:
    design, rrs = design_of(outcome), outcome.inputs["rrs"]
    own = round(sum(year.progeny for year in design.years) / len(design.years)) or 1
    x = plots.counts_shown(own, needed)
    lines = plots.ratio_lines(rrs, "RRS", lambda ratio: design.power_by_progeny(ratio, x))
    caption = "For your RRS, and for a smaller and a larger difference."
    if len({year.progeny for year in design.years}) > 1:
        caption += " The curves have equal progeny every year; your design is at its mean."
    axis = plots.count_axis(title)
    return plots.power_chart(
        outcome, f"Power against {title.lower()}", caption, axis, x, lines, own
    )


def _by_parents(outcome: Outcome) -> Chart:
    design, rrs = design_of(outcome), outcome.inputs["rrs"]
    own = sum(year.wild + year.hatchery for year in design.years)
    x = spread(max(2, own // 10), 10 * own, own, whole=True)
    lines = [
        Line("With your progeny", design.power_by_parents(rrs, x / own)),
        Line("Ceiling, with unlimited progeny", design.ceiling(rrs, x / own)),
    ]
    if design.test.cannot_detect(float(np.log(rrs))):
        lines.pop()
    caption = "Wild and hatchery parents grow together, in the proportions that you entered."
    axis = plots.count_axis("Parents in all")
    return plots.power_chart(outcome, "Power against parents", caption, axis, x, lines, own)


def shared_charts(outcome: Outcome) -> Iterator[Chart]:
    rrs = outcome.inputs["rrs"]
    if outcome.inputs["family_cv"]:
        yield _by_parents(outcome)
    yield plots.power_by_ratio(outcome, "True RRS", rrs, design_of(outcome).power, "RRS")
    yield from plots.distribution(outcome, plots.ratio_axis("Estimated RRS"), rrs)
