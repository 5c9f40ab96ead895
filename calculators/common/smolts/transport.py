"""What the two calculators of the transport-to-migrant ratio share."""

from typing import Any

from fishtools.stats.smolts import Transport
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.fields import Number
from fishtools.web.schema.tool import Related

SAR_TRANSPORTED = Number(
    "SAR of transported smolts",
    "The share that you expect back as adults: 0.01 or 1%.",
    symbol="SAR_T",
    percent=True,
    aliases=["SART"],
)
SAR_INRIVER = Number(
    "SAR of in-river smolts",
    "The same, for smolts left to migrate: 0.02 or 2%.",
    symbol="SAR_M",
    percent=True,
    aliases=["SARM"],
)
_STARTING_YEARS = 5
SARS = ("sar_transported", "sar_inriver")
FIGURES = {
    **figures.POWER,
    "tagged_needed": figures.needed("Smolts needed", "In both groups together, by formula."),
}


def ratio_of(outcome: Outcome) -> float:
    return float(outcome.inputs["sar_transported"] / outcome.inputs["sar_inriver"])


def total_tagged(outcome: Outcome) -> int:
    return sum(count for name, count in outcome.inputs.items() if name.startswith("tagged"))


class TransportPlan(CalculatorView):
    def context(self, outcome: Outcome) -> dict[str, Any]:
        effect = f"a transport-to-migrant ratio of {figures.ratio(ratio_of(outcome), {})}"
        return {"tagged": total_tagged(outcome), "effect": effect}

    def to_budget(self, outcome: Outcome) -> Related:
        return next(each for each in self.related(outcome) if each.tool == "tmratio2")


def inriver_precision(outcome: Outcome, released: int) -> Related:
    expected = {"released": released, "adults": round(released * outcome.inputs["sar_inriver"])}
    return Related("sar", "See how precise the in-river SAR alone would be", expected)


def by_tagged(outcome: Outcome, fraction: float | None) -> Chart:
    tagged = total_tagged(outcome)
    design, test = Transport(outcome.inputs["sar_inriver"], fraction), curves.test_of(outcome)
    x = curves.counts_shown(tagged, outcome.result.tagged_needed, fewest=2)
    lines = curves.ratio_lines(
        ratio_of(outcome),
        "T/M",
        lambda ratio: design.power(test, ratio, x),
        below=1 / design.sar_inriver,
    )
    split = "at the best split for each ratio" if fraction is None else "split as in your design"
    caption = f"Both groups together, {split}. The in-river SAR stays as entered."
    return curves.power_chart(
        outcome,
        "Power against smolts tagged",
        caption,
        curves.count_axis("Smolts tagged"),
        x,
        lines,
        tagged,
    )


def several_years(outcome: Outcome, split: dict[str, int]) -> Related:
    study = outcome.pick(*SARS) | split | {"years": _STARTING_YEARS}
    return Related("tmratio2", "Plan for a claim about more than one year", study)
