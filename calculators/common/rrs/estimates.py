"""What the two RRS estimates share: figures, the plan that follows from them, and charts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from fishtools.stats import Rrs2eResult, RrseResult
from fishtools.stats.core import rounding
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.significance import Test
from fishtools.stats.reproductive_success.families import SIZE_CLASSES, family_cv_of_totals
from fishtools.stats.reproductive_success.model import FAMILY_CV, TYPICAL_FAMILY_CV
from fishtools.web.charts import curves
from fishtools.web.charts.forest import Interval, interval_chart
from fishtools.web.charts.specs import Axis, Chart, Line, Marks, bar_chart, line_chart
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.other_group import other_group
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Related
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import (
    AS_PUBLISHED,
    WITH_REAL_VARIATION,
    Estimate,
    Model,
    Models,
)

from .fields import EQUAL_FAMILIES

FIGURES = {
    "rrs": Figure("RRS", figures.ratio, "1 means that both origins do equally well."),
    **figures.set_apart(figures.PLAIN_FINDING),
    "family_ci_low": Figure("Interval with family variation, lower end", figures.ratio),
    "family_ci_high": Figure("Interval with family variation, upper end", figures.ratio),
    "family_p_value": Figure(
        "p-value with family variation", figures.p_value, "As good as the family variation given."
    ),
    "family_se_log_ratio": Figure("Standard error with family variation", figures.number),
    **figures.LOG_RATIO,
    **figures.SAMPLED,
    **figures.finding("score", " for these parents", "Allows for unequal families."),
}


ALL_YEARS = "These years"
_FINDING = ("ci_low", "ci_high", "p_value")


def _parents(outcome: Outcome[RrseResult]) -> str:
    return f"{sex}s" if (sex := outcome.inputs["sex"]) else "parents"


def _group(outcome: Outcome[RrseResult]) -> dict[str, Any]:
    """What the answer and the paragraph say of the parents of one sex."""
    result = outcome.result
    used = [year.ci_low is not None for year in getattr(result, "years", ())]
    agreement = outcome.shown.get("score_heterogeneity_p_value")
    if outcome.is_published or (agreement and agreement.value is None):
        agreement = None
    return {
        "parents": _parents(outcome),
        "rrs": outcome.shown["rrs"],
        "used": outcome.only_rows(used),
        "years": sum(used),
        "left_out": not all(used),
        "finding": outcome.finding(outcome.model.prefix),
        "agreement": agreement,
        "years_disagree": agreement and (agreement.value or 0) < outcome.inputs["alpha"],
        "family": outcome.finding("family_"),
        "family_cv": outcome.inputs["family_cv"],
        "long_run": None if outcome.is_published else outcome.finding("long_run_"),
        "long_run_reason": result.null_reasons.get("long_run_p_value"),
        "long_run_ratio": outcome.shown.get("long_run_ratio"),
    }


def models(*long_run: str) -> Models:
    score = ("rrs", *(f"score_{name}" for name in _FINDING), *long_run)
    estimates = Estimate("rrs", "score_"), Estimate("long_run_ratio", "long_run_", "the long run")
    return Models(
        Model(WITH_REAL_VARIATION, score, "score_", estimates),
        Model(AS_PUBLISHED, ("rrs", *_FINDING), estimates=[Estimate("rrs")]),
        f"{EQUAL_FAMILIES}, so it often finds differences that are not there.",
    )


EstimateResult = TypeVar("EstimateResult", bound=RrseResult)


class RrsEstimate(CalculatorView[EstimateResult]):
    def context(self, outcome: Outcome[EstimateResult]) -> dict[str, Any]:
        other = other_group(outcome, self.form_class)
        outcomes: list[Outcome[RrseResult]] = (
            [outcome, other.outcome] if other and other.outcome else [outcome]
        )
        return {
            "groups": list(map(_group, outcomes)),
            "other_group": other,
            "is_typical_cv": outcome.inputs["family_cv"] == TYPICAL_FAMILY_CV,
        }


def _measured_family_cv(inputs: Inputs) -> float | None:
    if inputs["wild_offspring_sd"] is None:
        return None
    names = ("parents", "progeny", "offspring_sd")
    columns = [np.append(inputs[f"wild_{n}"], inputs[f"hatchery_{n}"]).tolist() for n in names]
    # A group with no offspring may leave its SD blank.
    groups = zip(*columns, strict=True)
    return family_cv_of_totals((parents, progeny, sd or 0.0) for parents, progeny, sd in groups)


def plan_from(outcome: Outcome[RrseResult], tool: str) -> Related:
    """The effect is left to the user: the one observed is as much chance as truth."""
    inputs = outcome.inputs
    plan = {name: inputs.get(name) for name in ("wild_parents", "hatchery_parents")}
    plan["progeny"] = np.add(inputs["wild_progeny"], inputs["hatchery_progeny"]).tolist()
    family_cv = inputs["family_cv"] or _measured_family_cv(inputs) or TYPICAL_FAMILY_CV
    plan["family_cv"] = min(float(f"{family_cv:.3g}"), FAMILY_CV.high)
    return Related(tool, "Plan a study like this one", blanks=plan)


def _overall(outcome: Outcome[RrseResult], name: str) -> Iterator[Interval]:
    """The intervals of the model that answers. Counts alone give it none for the years studied."""
    result, prefix = outcome.result, outcome.model.prefix
    if finding := outcome.finding(prefix):
        yield Interval(name, result.rrs, finding.low.value or 0, finding.high.value, style=1)
    elif result.family_ci_low is not None:
        ends = result.family_ci_low, result.family_ci_high
        yield Interval(f"{name}, by a guess", result.rrs, *ends, style=1)
    else:
        yield Interval(f"{name}, at least", result.rrs, result.ci_low, result.ci_high, style=1)
    if (
        isinstance(result, Rrs2eResult)
        and not outcome.is_published
        and outcome.finding("long_run_")
    ):
        low, high = result.long_run_ci_low or 0, result.long_run_ci_high
        run = f"{name}, long run" if name != ALL_YEARS else "The long run"
        yield Interval(run, result.long_run_ratio, low, high, style=2)


def intervals(
    outcome: Outcome[RrseResult], form_class: type[CalculatorForm], years: Sequence[Interval] = ()
) -> Chart:
    other = other_group(outcome, form_class)
    caption = f"Bars are {rounding.as_typed(1 - outcome.inputs['alpha'])} intervals."
    if other and other.outcome:
        sexes = (outcome, other.outcome)
        rows = [row for each in sexes for row in _overall(each, _parents(each).capitalize())]
        rows += [
            replace(year, name=f"{_parents(outcome).capitalize()}, {year.name}") for year in years
        ]
    else:
        rows = [*_overall(outcome, ALL_YEARS if years else "This year"), *years]
    if not outcome.is_published and not outcome.finding("score_"):
        caption += " Without SDs, those from within years are too narrow."
    title = "Offspring per hatchery parent, relative to wild"
    axis = curves.ratio_axis("RRS (below 1, hatchery parents did worse)")
    return interval_chart(title, caption, axis, rows)


def _families(outcome: Outcome[RrseResult]) -> Iterator[Chart]:
    """Only a link from a file of parents has the tallies, and they must still fit its table."""
    tallies, shares = outcome.about_file.tallies, {}
    for origin in ("wild", "hatchery"):
        tally, parents = tallies.get(origin, []), np.sum(outcome.inputs[f"{origin}_parents"])
        if len(tally) != len(SIZE_CLASSES) or sum(tally) != parents:
            return
        shares[origin.capitalize()] = np.divide(tally, parents)
    names = [str(a) if b == a + 1 else f"{a}–{b - 1}" for a, b in pairwise(SIZE_CLASSES)]
    names.append(f"{SIZE_CLASSES[-1]}+")
    shown = max(3, np.flatnonzero(np.add(*shares.values()))[-1] + 1)
    yield bar_chart(
        "Offspring per parent",
        "A few parents often leave most of the offspring.",
        "Offspring",
        Axis("Share of parents", lambda share: f"{share:.1%}", is_share=True, from_zero=True),
        names[:shown],
        [Line(origin, each[:shown]) for origin, each in shares.items()],
    )


def shared_charts(outcome: Outcome[RrseResult]) -> Iterator[Chart]:
    yield from _families(outcome)
    if outcome.is_published:
        yield _profile(outcome)
    yield from curves.distribution(outcome, curves.ratio_axis("Estimated RRS"), outcome.result.rrs)


def _profile(outcome: Outcome[RrseResult]) -> Chart:
    result, alpha = outcome.result, outcome.inputs["alpha"]
    ratios, likelihoods, cutoff = result.fit.profile(Test(alpha).z)
    limit = f"Edge of the {rounding.as_typed(1 - alpha)} interval"
    return line_chart(
        "How well each RRS explains the counts",
        "The interval is where the curve is above the line.",
        curves.ratio_axis("RRS"),
        Axis("Relative likelihood", lambda value: rounding.significant(value, 2), from_zero=True),
        ratios,
        [Line("Relative likelihood", likelihoods)],
        Marks((result.rrs, 1) if result.rrs else None, cutoff, limit, "The estimate"),
    )
