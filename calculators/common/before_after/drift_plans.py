"""What the before-after plans share: their figures, and their two cards."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from fishtools.stats.results import Numbers
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.results.plans import PUBLISHED, REALISTIC, Card, Need
from fishtools.web.schema import figures
from fishtools.web.schema.figures import Figure

_TWINNED = ("power", "se_log_ratio", *figures.DETECTABLE)
_YEARS_AFTER = {"years_after_needed": figures.needed("Years after needed")}
KEY_FIGURES = (
    "drift_power",
    "drift_years_after_needed",
    *(f"drift_{n}" for n in figures.DETECTABLE),
)


def with_twins(**needed: Figure) -> dict[str, Figure]:
    """The published figures, then those that allow for runs of good and bad years."""
    published = figures.POWER | needed | _YEARS_AFTER
    twinned = (*_TWINNED, *needed, *_YEARS_AFTER)
    realistic = {f"drift_{name}": published[name] for name in twinned}
    hint = "Allows for runs of good and bad years."
    realistic["drift_power"] = replace(published["power"], hint=hint)
    return figures.as_published(published, *twinned) | realistic


def years_after(outcome: Outcome, needed: Shown) -> Need:
    return Need(needed, outcome.inputs["years_after"], "year after", "years after")


def cards(outcome: Outcome, assumed: str, needs: Callable[[str], list[Need]]) -> dict[str, Any]:
    """`needs` is given the prefix of each method's figures."""
    allowed = "Good and bad years come in runs, as they do in real stocks."
    return {
        "published": Card(PUBLISHED, assumed, outcome.shown["power"], needs("")),
        "realistic": Card(REALISTIC, allowed, outcome.shown["drift_power"], needs("drift_")),
    }


def by_years_after(
    outcome: Outcome, years: Numbers, powers: tuple[Numbers, Numbers], *others: Line
) -> Chart:
    caption = (
        "A long run of good years looks like an effect, so extra years help less than published."
    )
    design = outcome.inputs["years_after"], outcome.result.drift_power
    axis = curves.count_axis("Years after")
    return curves.twin_chart(outcome, caption, axis, years, powers, design, *others)


def years_shown(outcome: Outcome, fewest_in_all: int = 2) -> Numbers:
    before, after = outcome.inputs["years_before"], outcome.inputs["years_after"]
    return curves.years_shown(
        after, outcome.result.drift_years_after_needed, max(1, fewest_in_all - before)
    )


def by_ratio(
    outcome: Outcome,
    realistic: Callable[[Numbers], Numbers],
    published: Callable[[Numbers], Numbers],
) -> Chart:
    def if_possible(ratios: Numbers) -> Numbers:
        return np.nan * ratios if outcome.result.drift_power is None else realistic(ratios)

    design = outcome.inputs["ratio"], outcome.result.drift_power
    title = "True ratio, after over before"
    return curves.twins_by_ratio(outcome, title, design, if_possible, published)
