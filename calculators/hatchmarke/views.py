from collections.abc import Iterator
from typing import Any

from calculators.common.phos import estimates, surveys
from fishtools import stats
from fishtools.stats import HatchmarkeResult
from fishtools.stats.core.calculation import Inputs
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import Estimate
from fishtools.web.uploads.sources import Source

from . import carcasses
from .charts import charts
from .forms import HatchmarkeForm


class HatchmarkeView(CalculatorView[HatchmarkeResult]):
    function = staticmethod(stats.hatchmarke)
    form_class = HatchmarkeForm
    charts = staticmethod(charts)
    asked_with_file = ("mark_rate", "limit")
    examples = (
        Example(
            "One survey",
            {"sampled": [350], "marked": [42], "mark_rate": [0.8], "limit": 0.3},
            "a made-up survey.",
        ),
        Example(
            "Five years, with PNI",
            {
                "year": ["2019", "2020", "2021", "2022", "2023"],
                "sampled": [310, 185, 420, 260, 150],
                "marked": [21, 19, 24, 25, 9],
                "mark_rate": [0.25],
                "spawners": [1500, 900, 2300, 1200, 800],
                "limit": 0.3,
                "pnob": 0.6,
            },
            "made-up surveys.",
        ),
    )
    result_figures = {
        "phos": surveys.FIGURES["phos"],
        **figures.interval(figures.share, is_share=True),
        "verdict": estimates.VERDICT,
        "break_even_recovery": estimates.BREAK_EVEN,
        "next_sampled_needed": figures.needed(
            "Carcasses for the next survey",
            "For an 80% chance of a clear verdict, if pHOS is as estimated.",
        ),
        "sampled_needed": figures.needed(
            "Carcasses for an even chance", "In all these years, if pHOS is as estimated."
        ),
        "pni": Figure("PNI", figures.number, "Near 1, the river drives adaptation."),
        "pni_low": Figure("PNI, lower end", figures.number),
        "pni_high": Figure("PNI, upper end", figures.number),
    }
    estimates = (Estimate("phos"),)
    key_figures = ("phos", "ci_low", "ci_high", "verdict", "pni", "next_sampled_needed")

    def sources(self) -> list[Source]:
        return carcasses.sources(*super().sources())

    def cautions(self, inputs: Inputs) -> list[str]:
        if carcasses.BY_ORIGIN in (inputs["source"] or "") and min(inputs["mark_rate"]) < 1:
            return [
                "The file gives each fish’s origin, and the mark rate is below 100%. That is right "
                "only if origin was judged by the mark alone; otherwise pHOS is too high."
            ]
        return []

    def context(self, outcome: Outcome[HatchmarkeResult]) -> dict[str, Any]:
        verdicts = [year.verdict for year in outcome.result.years]
        years = {name: verdicts.count(name) for name in ("below", "above", "unclear")}
        result = outcome.result
        break_even = estimates.break_even(result.ci_low, result.ci_high, outcome.inputs["limit"])
        return years | {"verdict": result.verdict, "break_even": break_even}

    def related(self, outcome: Outcome[HatchmarkeResult]) -> Iterator[Related]:
        inputs, phos = outcome.inputs, outcome.result.phos
        sampled, run = inputs["sampled"][-1], (inputs["spawners"] or [None])[-1]
        plan = {"mark_rate": inputs["mark_rate"][-1], "limit": inputs["limit"]}
        if is_whole := bool(sampled and run):
            hatchery = round(phos * run)
            plan |= {"hatchery_spawners": hatchery, "wild_spawners": round(run) - hatchery}
            plan["sample_rate"] = sampled / round(run)
        yield Related("hatchmark", "Plan the next survey", plan if is_whole else None, plan)
        yield Related("hatchmark2e", "Allow for hatcheries with different mark rates")
