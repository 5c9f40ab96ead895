"""What the two estimates of pHOS share: their real example, figures and charts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from fishtools.stats import Hatchmark2eResult, HatchpbteResult
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.rounding import as_typed, percent
from fishtools.stats.phos import recovery
from fishtools.stats.phos.estimates import verdict
from fishtools.web.charts.forest import Interval, share_interval_chart
from fishtools.web.charts.specs import Axis, Chart, colour, plain, rule
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.fields import Number
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import AS_PUBLISHED, MODEL, PUBLISHED, Estimate, Model, Models

from . import surveys

Survey = Outcome[Hatchmark2eResult | HatchpbteResult]
HANFORD = "Hanford Reach fall Chinook in 2010"
HANFORD_NOTE = "the Hanford Reach fall Chinook survey of 2010 (Hinrichsen, Sharma and Fisher 2012)."
HANFORD_GROUPS = {
    "group": [
        "Little White Salmon 2005",
        "Priest Rapids 2005",
        "Priest Rapids 2007",
        "Ringold Springs 2006",
        "Ringold Springs 2007",
        "Lyons Ferry 2006",
        "Umatilla 2007",
    ],
    "mark_rate": [1, 0.26585, 0.044716, 0.065453, 0.791665, 0.507377, 1],
}
HANFORD_TAGS = [1, 3, 7, 2, 7, 1, 2]
HANFORD_TAG_RATES = [0.248669, 0.109102, 0.996003, 1, 0.090513, 0.992826, 1]

LIMIT = Number("Limit on pHOS", assumed=True, percent=True)
VERDICT = Figure("Against the limit", figures.word, "Below, above or unclear.")
BREAK_EVEN = Figure(
    "Break-even recovery",
    lambda ratio, inputs: recovery.written(ratio),
    "The verdict is lost if hatchery carcasses are found this many times as often as wild ones.",
)
INTERVAL = {
    **figures.set_apart(figures.interval(figures.share, is_share=True)),
    "profile_ci_low": Figure("Interval, lower end", figures.share, is_share=True),
    "profile_ci_high": Figure("Interval, upper end", figures.share, is_share=True),
    "verdict": replace(VERDICT, label="Likelihood interval against the limit"),
    "break_even_recovery": replace(BREAK_EVEN, label="Break-even recovery, likelihood interval"),
}


def models(*further: str) -> Models:
    """`further` are key figures of both."""
    profile = ("phos", "profile_ci_low", "profile_ci_high", "verdict", *further)
    normal = ("phos", "ci_low", "ci_high", "se_phos", *further)
    return Models(
        Model("Likelihood interval", profile, "profile_", [Estimate("phos", "profile_")]),
        Model(AS_PUBLISHED, normal, estimates=[Estimate("phos")]),
        "The published interval assumes a large sample, and can be too narrow with few marks.",
    )


def break_even(low: float, high: float, limit: float | None) -> str:
    ratio = recovery.break_even_recovery(low, high, limit)
    return recovery.written(ratio) if isinstance(ratio, float) else ""


def warnings(result: Hatchmark2eResult | HatchpbteResult, inputs: Inputs) -> Sequence[str]:
    """The warning about recovery is for the verdict of the interval which the page gives."""
    if inputs.get(MODEL) != PUBLISHED:
        return result.warnings
    limit, low, high = inputs["limit"], result.ci_low, result.ci_high
    other = recovery.recovery_warning(result.profile_ci_low, result.profile_ci_high, limit)
    own = [] if low is None or high is None else recovery.recovery_warning(low, high, limit)
    return own + [warning for warning in result.warnings if warning not in other]


def next_survey(inputs: Inputs) -> str:
    """The words that lead to a plan which takes no limit."""
    if inputs["limit"] is None:
        return "Plan the next survey"
    return "Plan for precision, without the limit"


def context(outcome: Survey) -> dict[str, Any]:
    """The verdict is that of the interval which the page gives."""
    found, limit, result = outcome.estimate, outcome.inputs["limit"], outcome.result
    return {
        "interval": found,
        "verdict": found and verdict(found.low.value or 0, found.high.value or 0, limit),
        "break_even": found and break_even(found.low.value or 0, found.high.value or 0, limit),
        "is_impossible": result.phos > 1 and (result.ci_low or 0) >= 1,
    }


def _contributions(outcome: Survey) -> Chart:
    groups = outcome.result.groups
    shares = [group.hatchery_fraction for group in groups]
    texts = ["not separable" if share is None else figures.share(share, {}) for share in shares]
    headings = ["Group", "Share of all spawners"]
    rows = [[group.group, text] for group, text in zip(groups, texts, strict=True)]
    if isinstance(outcome.result, Hatchmark2eResult):
        headings.append("Spawners")
        for row, group in zip(rows, outcome.result.groups, strict=True):
            row.append(group.note or f"{group.hatchery_spawners:,.0f}")
    positions = list(range(len(groups)))
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": [share or 0 for share in shares],
        "y": positions,
        "text": texts,
        "textposition": "auto",
        "hovertext": [plain(": ".join(row[:2])) for row in rows],
        "hoverinfo": "text",
        "marker": {"color": colour(0)},
    }
    layout = {
        "xaxis": Axis("Share of all spawners", is_share=True, from_zero=True).spec(),
        "yaxis": {
            "title": {"text": "Release group"},
            "tickvals": positions,
            "ticktext": [plain(group.group, wrap=16) for group in groups],
            "autorange": "reversed",
            "showgrid": False,
        },
        "height": max(240, 70 + 38 * len(groups)),
    }
    notes = dict.fromkeys(group.note for group in groups)
    caption = " ".join(
        ["The shares add up to pHOS. Each is far less certain than their sum.", *notes]
    )
    return Chart(
        "Each group’s contribution", caption, {"data": [bars], "layout": layout}, headings, rows
    )


def _interval(outcome: Survey) -> Iterator[Chart]:
    if not (found := outcome.estimate):
        return
    low, high, limit = found.low.value or 0, found.high.value or 0, outcome.inputs["limit"]
    row = Interval("This survey", min(max(outcome.result.phos, low), high), low, high)
    rules = [] if limit is None else [rule(limit, f"Limit {as_typed(limit)}", vertical=True)]
    yield share_interval_chart(
        "Hatchery share of the spawners",
        f"The bar is the {as_typed(1 - outcome.inputs['alpha'])} interval.",
        Axis("Hatchery share of spawners (pHOS)", percent, is_share=True),
        [row],
        rules,
    )


def charts(outcome: Survey) -> Iterator[Chart]:
    yield from _interval(outcome)
    if len(outcome.result.groups) > 1:
        yield _contributions(outcome)
    yield from surveys.distribution(outcome)
