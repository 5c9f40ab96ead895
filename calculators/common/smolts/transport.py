"""What the two calculators of the transport-to-migrant ratio share."""

from typing import Any

from fishtools.stats.calculation import Inputs
from fishtools.stats.smolts import Transport
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Need
from fishtools.web.schema import figures
from fishtools.web.schema.effects import RelativeShare, comparison
from fishtools.web.schema.fields import Number
from fishtools.web.schema.tool import Related

SAR_TRANSPORTED = RelativeShare(
    "SAR of transported smolts",
    "The nearest that would matter: a SAR such as 1.5%, or a change such as “50% more”.",
    "sar_inriver",
    "adults",
    symbol="SAR_T",
    aliases=["SART"],
)
SAR_INRIVER = Number(
    "SAR of in-river smolts",
    "The share of smolts left to migrate that you expect back as adults: 0.01 or 1%.",
    symbol="SAR_M",
    percent=True,
    aliases=["SARM"],
    assumed=True,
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


def adopted(inputs: Inputs, name: str, needed: int) -> dict[str, Any]:
    """Two groups keep their proportions, each rounded up so that the target is still met."""
    if name in inputs:
        return {name: needed}
    groups = {name: inputs[name] for name in ("tagged_transported", "tagged_inriver")}
    return {name: -(-needed * tags // sum(groups.values())) for name, tags in groups.items()}


class TransportPlan(CalculatorView):
    def context(self, outcome: Outcome) -> dict[str, Any]:
        ratio, tagged = ratio_of(outcome), total_tagged(outcome)
        effect = f"a ratio of {ratio:,.3g} ({comparison(ratio, 'adults')} with transport)"
        need = Need(outcome.shown["tagged_needed"], tagged, "smolt", "smolts")
        return {"tagged": tagged, "effect": effect, "needs": [need]}

    def adopted(self, inputs: Inputs, name: str, needed: Any) -> dict[str, Any]:
        return adopted(inputs, name, needed)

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
        "Ratio",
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
