"""What the two calculators of the transport-to-migrant ratio share."""

from collections.abc import Iterator
from typing import Any, TypeVar

from fishtools.stats import TmratioResult
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import MAX_COUNT, Range
from fishtools.stats.smolt_survival.transport import Transport
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import LargerEffect, Way
from fishtools.web.results.words import about, counted
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Related
from fishtools.web.schema.effects import RelativeShare, comparison
from fishtools.web.schema.fields import Number
from fishtools.web.schema.variables import Variable, total_of

SAR_TRANSPORTED = RelativeShare(
    "SAR of transported smolts",
    "The nearest that would matter: a SAR such as 1.5%, or a change such as “50% more”.",
    "sar_inriver",
    "adults",
    symbol="SAR_T",
    aliases=["SART"],
)
SAR_INRIVER = Number(
    "SAR of in-river smolts", symbol="SAR_M", percent=True, aliases=["SARM"], assumed=True
)
_STARTING_YEARS = 5
SARS = ("sar_transported", "sar_inriver")
FIGURES = {
    **figures.POWER,
    "tagged_needed": figures.needed("Smolts needed", "In both groups together, by formula."),
}


def ratio_of(inputs: Inputs) -> float:
    return float(inputs["sar_transported"] / inputs["sar_inriver"])


def total_tagged(inputs: Inputs) -> int:
    if "tagged_inriver" in inputs:
        return int(inputs["tagged_transported"] + inputs["tagged_inriver"])
    return int(inputs["tagged"])


def _with_sars(inriver: float, ratio: float) -> dict[str, Any]:
    return {"sar_inriver": inriver, "sar_transported": float(f"{inriver * ratio:.12g}")}


TAGGED = total_of(
    "tagged",
    "Smolts in both groups, in the proportions entered",
    ("tagged_transported", "tagged_inriver"),
    Range(2, MAX_COUNT, whole=True),
)
RATIO = Variable(
    "sar_ratio",
    "Ratio of the two SARs",
    Range(0, 1e6, excludes_low=True, smallest=1e-6),
    ratio_of,
    lambda inputs, ratio: _with_sars(inputs["sar_inriver"], ratio),
    is_effect=True,
)
BOTH_SARS = Variable(
    "both_sars",
    "The control SAR, with the ratio held",
    Range(0, 1, excludes_low=True, excludes_high=True),
    lambda inputs: inputs["sar_inriver"],
    lambda inputs, sar: _with_sars(sar, ratio_of(inputs)),
    is_share=True,
)


def larger_effect(inputs: Inputs, detectable: list[Any]) -> Way:
    return LargerEffect.among(
        detectable, RATIO.name, ratio_of(inputs), lambda ratio: comparison(ratio, "adults")
    )


PlanResult = TypeVar("PlanResult", bound=TmratioResult)


class TransportPlan(CalculatorView[PlanResult]):
    def effect(self, inputs: Inputs) -> str:
        ratio = ratio_of(inputs)
        return f"a ratio of {about(ratio, 1)} ({comparison(ratio, 'adults')} with transport)"

    def guessed(self, inputs: Inputs) -> str:
        return BOTH_SARS.name

    def ways(self, outcome: Outcome[PlanResult]) -> Iterator[Way]:
        needed = outcome.shown["tagged_needed"]
        yield Way.of("tagged", needed, lambda new: counted(new["tagged"], "smolt"), "smolts")
        yield larger_effect(outcome.inputs, outcome.detectable)

    def context(self, outcome: Outcome[PlanResult]) -> dict[str, Any]:
        return {"tagged": total_tagged(outcome.inputs)}

    def to_budget(self, outcome: Outcome[PlanResult]) -> Related:
        return next(each for each in self.related(outcome) if each.tool == "tmratio2")


def inriver_precision(outcome: Outcome[TmratioResult], released: int) -> Related:
    expected = {"released": released, "adults": round(released * outcome.inputs["sar_inriver"])}
    return Related("sar", "See how precise the in-river SAR alone would be", expected)


def by_tagged(outcome: Outcome[TmratioResult], fraction: float | None) -> Chart:
    tagged, own = total_tagged(outcome.inputs), ratio_of(outcome.inputs)
    design, test = Transport(outcome.inputs["sar_inriver"], fraction), curves.test_of(outcome)
    x = curves.counts_shown(tagged, outcome.result.tagged_needed, fewest=2)
    lines = [
        Line(
            comparison(ratio, "adults"),
            design.power(test, ratio, x),
            sets="tagged" if ratio == own else f"{RATIO.name}={ratio}&tagged",
        )
        for ratio in curves.neighbours(own)
        if ratio * design.sar_inriver < 1
    ]
    split = "at the best split" if fraction is None else "in the proportions entered"
    axis = curves.count_axis("Smolts tagged")
    return curves.power_chart(outcome, f"Both groups together, {split}.", axis, x, lines, tagged)


def several_years(outcome: Outcome[TmratioResult], split: dict[str, int]) -> Related:
    study = outcome.pick(*SARS) | split | {"years": _STARTING_YEARS}
    return Related("tmratio2", "Plan for a claim about more than one year", study)
