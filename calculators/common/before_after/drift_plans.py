"""What the before-after plans share: their models, figures, remedies and charts."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.results import Numbers
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.results.plans import LargerEffect, Way
from fishtools.web.results.words import change, counted
from fishtools.web.schema import figures
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import (
    AS_PUBLISHED,
    MODEL,
    PUBLISHED,
    WITH_REAL_VARIATION,
    Model,
    Models,
)

_TWINNED = ("power", "se_log_ratio", *figures.DETECTABLE)
# What carries over from any of these plans to any other.
STUDY = ("ratio", "years_before", "years_after", "years_to_full_effect")
YEARS_AFTER_NEEDED = figures.needed("Years after needed")


def models(*needed: str) -> Models:
    key_figures = ("power", *needed, "years_after_needed", *figures.DETECTABLE)
    return Models(
        Model(WITH_REAL_VARIATION, [f"drift_{name}" for name in key_figures], "drift_"),
        Model(AS_PUBLISHED, key_figures),
        "The published method ignores runs of good and bad years, so it is usually too hopeful.",
    )


def with_twins(**needed: Figure) -> dict[str, Figure]:
    """The published figures, then those that allow for runs of good and bad years."""
    twinned = {name: figures.POWER[name] for name in _TWINNED} | needed
    twinned["years_after_needed"] = YEARS_AFTER_NEEDED
    realistic = {f"drift_{name}": figure for name, figure in twinned.items()}
    realistic["drift_power"] = replace(
        twinned["power"], hint="Allows for runs of good and bad years."
    )
    return figures.POWER | figures.set_apart(twinned) | realistic


def build_up_years(inputs: Inputs) -> int | None:
    """None where the answer is for an effect that comes all at once."""
    years: int = inputs["years_to_full_effect"]
    return years if years > 1 and inputs.get(MODEL) != PUBLISHED else None


def effect(inputs: Inputs, what: str, ratio: str = "ratio") -> str:
    words, years = f"{change(inputs[ratio])} in {what}", build_up_years(inputs)
    return f"{words} that takes {years} years to build up" if years else words


def power_of(outcome: Outcome, design: Any) -> Callable[..., Numbers]:
    """The design's formula for the model that answers."""
    formula: Callable[..., Numbers] = design.power if outcome.is_published else design.drift_power
    return formula


def more_years(needed: Shown, about: str = "") -> Way:
    def words(new: Any) -> str:
        return f"{about}{counted(new['years_after'], 'year')} after"

    return Way.of("years_after", needed, words, "years")


def larger_effect(outcome: Outcome) -> Way:
    return LargerEffect.among(outcome.detectable, "ratio", outcome.inputs["ratio"], change)


def by_years_after(outcome: Outcome, years: Numbers, powers: Numbers, *others: Line) -> Chart:
    lines = [curves.own_line(outcome, powers, "years_after"), *others]
    axis, own = curves.count_axis("Years after"), outcome.inputs["years_after"]
    return curves.power_chart(outcome, "", axis, years, lines, own)


def years_shown(outcome: Outcome, fewest_in_all: int = 2) -> Numbers:
    before, after = outcome.inputs["years_before"], outcome.inputs["years_after"]
    needed: Any = outcome.own.get("years_after_needed")
    return curves.years_shown(after, needed and needed.value, max(1, fewest_in_all - before))


def by_ratio(outcome: Outcome, power_at: Callable[[Numbers], Numbers]) -> Chart:
    def if_possible(ratios: Numbers) -> Numbers:
        return np.nan * ratios if outcome.lead.value is None else power_at(ratios)

    return curves.by_effect(outcome, "True change, after over before", "ratio", if_possible)
