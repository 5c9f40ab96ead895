"""What the two RRS estimates share: figures, the plan that follows from them, and charts."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from fishtools.stats import rounding
from fishtools.stats.calculation import Inputs
from fishtools.stats.families import SIZE_CLASSES, family_cv_of_totals
from fishtools.stats.rrs_model import FAMILY_CV, TYPICAL_FAMILY_CV
from fishtools.stats.significance import Test
from fishtools.web.charts import curves
from fishtools.web.charts.forest import Interval, interval_chart
from fishtools.web.charts.specs import Axis, Chart, Line, Marks, bar_chart, line_chart
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.tool import Related

FIGURES = {
    "rrs": Figure("RRS", figures.ratio, "1 means that both origins do equally well."),
    **figures.PUBLISHED_FINDING,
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


class RrsEstimate(CalculatorView):
    headlines = (
        figures.Estimate("rrs", "score_"),
        figures.Estimate("long_run_ratio", "long_run_", "the long run"),
        figures.Estimate("rrs", how="as published"),
    )

    def context(self, outcome: Outcome) -> dict[str, Any]:
        sex, result = outcome.inputs["sex"], outcome.result
        used = [year.ci_low is not None for year in getattr(result, "years", ())]
        agreement = getattr(result, "score_heterogeneity_p_value", None)
        return {
            "used": outcome.only_rows(used),
            "left_out": not all(used),
            "several_years": sum(used) > 1,
            "parents": f"{sex}s" if sex else "parents",
            "is_typical_cv": outcome.inputs["family_cv"] == TYPICAL_FAMILY_CV,
            "years_disagree": agreement is not None and agreement < outcome.inputs["alpha"],
            "published": outcome.finding(),
            **{name: outcome.finding(f"{name}_") for name in ("score", "family", "long_run")},
        }


def _measured_family_cv(inputs: Inputs) -> float | None:
    if inputs["wild_offspring_sd"] is None:
        return None
    names = ("parents", "progeny", "offspring_sd")
    columns = [np.append(inputs[f"wild_{n}"], inputs[f"hatchery_{n}"]).tolist() for n in names]
    # A group with no offspring may leave its SD blank.
    groups = zip(*columns, strict=True)
    return family_cv_of_totals((parents, progeny, sd or 0.0) for parents, progeny, sd in groups)


def plan_from(outcome: Outcome, tool: str) -> Related:
    """The effect is left to the user: the one observed is as much chance as truth."""
    inputs = outcome.inputs
    plan = {name: inputs.get(name) for name in ("wild_parents", "hatchery_parents")}
    plan["progeny"] = np.add(inputs["wild_progeny"], inputs["hatchery_progeny"]).tolist()
    family_cv = inputs["family_cv"] or _measured_family_cv(inputs) or TYPICAL_FAMILY_CV
    plan["family_cv"] = min(float(f"{family_cv:.3g}"), FAMILY_CV.high)
    return Related(tool, "Plan a study like this one", blanks=plan)


def intervals(outcome: Outcome, title: str, years: Sequence[Interval] = ()) -> Chart:
    result, rows = outcome.result, list(years)
    caption = f"Bars are {rounding.as_typed(1 - outcome.inputs['alpha'])} intervals"
    if result.score_p_value is not None:
        ends = result.score_ci_low, result.score_ci_high
        rows.append(Interval("These years" if years else "This year", result.rrs, *ends, style=1))
        caption += " that allow for unequal families, apart from the published one."
    else:
        caption += ". Without SDs, the yearly and published ones are too narrow."
        if result.family_ci_low is not None:
            ends = result.family_ci_low, result.family_ci_high
            rows.append(Interval("With family variation", result.rrs, *ends, style=1))
    if outcome.finding("long_run_"):
        ends = result.long_run_ci_low, result.long_run_ci_high
        rows.append(Interval("The long run", result.long_run_ratio, *ends, style=1))
    rows.append(Interval("As published", result.rrs, result.ci_low, result.ci_high, style=2))
    caption += " Left of the line at 1, hatchery parents did worse."
    return interval_chart(title, caption, curves.ratio_axis("RRS"), rows)


def _families(outcome: Outcome) -> Iterator[Chart]:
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
        "A few parents often leave most of the offspring, which is why chance counts for so much.",
        "Offspring",
        Axis("Share of parents", lambda share: f"{share:.1%}", is_share=True, from_zero=True),
        names[:shown],
        [Line(origin, each[:shown]) for origin, each in shares.items()],
    )


def shared_charts(outcome: Outcome) -> Iterator[Chart]:
    yield from _families(outcome)
    result, alpha = outcome.result, outcome.inputs["alpha"]
    ratios, likelihoods, cutoff = result.fit.profile(Test(alpha).z)
    limit = f"Edge of the {rounding.as_typed(1 - alpha)} interval"
    yield line_chart(
        "Likelihood profile, as published",
        "How well each RRS explains the counts. The interval is where the curve is above the line.",
        curves.ratio_axis("RRS"),
        Axis("Relative likelihood", lambda value: rounding.significant(value, 2), from_zero=True),
        ratios,
        [Line("Relative likelihood", likelihoods)],
        Marks((result.rrs, 1) if result.rrs else None, cutoff, limit, "Your estimate"),
    )
    yield from curves.distribution(outcome, curves.ratio_axis("Estimated RRS"), result.rrs)
