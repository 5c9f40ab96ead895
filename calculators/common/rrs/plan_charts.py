"""The charts that the two RRS plans share, each for the test that answers."""

from collections.abc import Iterator

import numpy as np

from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line, spread
from fishtools.web.results.outcome import Outcome

from .plans import LONG_RUN, PARENTS, design_of


def by_progeny(outcome: Outcome, title: str, needed_name: str) -> Chart:
    design = design_of(outcome)
    own = round(sum(year.progeny for year in design.years) / len(design.years)) or 1
    x = curves.counts_shown(own, getattr(outcome.result, outcome.model.prefix + needed_name))
    caption = "More progeny cannot make up for unequal families." if design.family_cv else ""
    if outcome.model.prefix == LONG_RUN:
        caption = "More progeny cannot make up for too few years."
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
