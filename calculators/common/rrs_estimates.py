"""What the two RRS estimates share: figures, the plan that follows from them, and charts."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from fishtools.stats import rounding
from fishtools.stats.rrs_model import TYPICAL_FAMILY_CV
from fishtools.stats.significance import Test
from fishtools.web import figures, plots
from fishtools.web.calculator import Calculator, Related
from fishtools.web.charts import Axis, Chart, Line, Marks, line_chart
from fishtools.web.figures import Figure
from fishtools.web.intervals import Interval, interval_chart
from fishtools.web.outcome import Outcome

from . import topics

FIGURES = {
    "rrs": Figure("RRS", figures.ratio, "1 means that both origins do equally well."),
    **figures.interval(figures.ratio),
    "p_value": Figure("p-value", figures.p_value, "For these parents, against an RRS of 1."),
    "family_ci_low": Figure("Interval with family variation, lower end", figures.ratio),
    "family_ci_high": Figure("Interval with family variation, upper end", figures.ratio),
    "family_p_value": Figure(
        "p-value with family variation", figures.p_value, "For hatchery fish in general."
    ),
    "family_se_log_ratio": Figure("Standard error with family variation", figures.number),
    **figures.LOG_RATIO,
    **figures.SAMPLED,
}


class RrsEstimate(Calculator):
    topic = topics.REPRODUCTION
    is_plan = False

    def context(self, outcome: Outcome) -> dict[str, Any]:
        sex = outcome.inputs["sex"]
        years = getattr(outcome.result, "years", ())
        return {
            "used": outcome.only_rows([year.ci_low is not None for year in years]),
            "parents": f"{sex}s" if sex else "parents",
            "typical_cv": TYPICAL_FAMILY_CV,
            "typical_link": outcome.link_with(family_cv=TYPICAL_FAMILY_CV),
        }


def plan_from(outcome: Outcome, tool: str) -> Related:
    inputs, estimate = outcome.inputs, outcome.result.rrs
    plan = {name: inputs.get(name) for name in ("wild_parents", "hatchery_parents", "brood_year")}
    progeny = np.add(inputs["wild_progeny"], inputs["hatchery_progeny"]).tolist()
    plan |= {"progeny": progeny, "family_cv": inputs["family_cv"] or 0.0}
    plan["rrs"] = float(f"{estimate:.4g}") if estimate else 0.8
    text = "Plan a study like this one" + ("" if estimate else ", to detect an RRS of 0.8")
    return Related(tool, text, plan)


def intervals(outcome: Outcome, title: str, years: Sequence[Interval] = ()) -> Chart:
    result = outcome.result
    name = "All years" if years else "These parents"
    rows = [*years, Interval(name, result.rrs, result.ci_low, result.ci_high, style=1)]
    if result.family_ci_low is not None:
        ends = result.family_ci_low, result.family_ci_high
        rows.append(Interval("With family variation", result.rrs, *ends, style=2))
    caption = (
        f"Bars are {rounding.as_typed(1 - outcome.inputs['alpha'])} intervals. Left of the line "
        "at 1, hatchery parents did worse."
    )
    return interval_chart(title, caption, plots.ratio_axis("RRS"), rows)


def shared_charts(outcome: Outcome) -> Iterator[Chart]:
    result, alpha = outcome.result, outcome.inputs["alpha"]
    ratios, likelihoods, cutoff = result.fit.profile(Test(alpha).z)
    limit = f"Edge of the {rounding.as_typed(1 - alpha)} interval"
    yield line_chart(
        "Likelihood profile",
        "How well each RRS explains the counts. The interval is where the curve is above the line.",
        plots.ratio_axis("RRS"),
        Axis("Relative likelihood", lambda value: rounding.significant(value, 2), from_zero=True),
        ratios,
        [Line("Relative likelihood", likelihoods)],
        Marks((result.rrs, 1) if result.rrs else None, cutoff, limit, "Your estimate"),
    )
    yield from plots.distribution(outcome, plots.ratio_axis("Estimated RRS"), result.rrs)
