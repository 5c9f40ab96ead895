from collections.abc import Iterator
from typing import Any

from calculators.common.phos import plans, surveys
from fishtools import stats
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Need
from fishtools.web.schema import figures
from fishtools.web.schema.costing import Cost, Costing
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.tool import Example, Related

from .charts import charts
from .forms import HatchpbtForm

_PUBLISHED = {
    "hatchery_fraction": [0.05, 0.05],
    "mark_rate": [0.5, 0.9],
    "pbt_rate": [0.95, 0.95],
    "sampled": 100,
    "genotyped": 50,
}
_COSTING = Costing(
    "the carcasses sampled and those genotyped",
    {
        "cost_per_carcass": Cost("carcass sampled", "Finding it and checking it for a mark.", 20),
        "cost_per_fish": Cost("carcass genotyped", "On top of sampling it.", 40),
    },
    {"carcasses": "sampling", "genotypes": "genotyping"},
    lambda plan: f"{plan['sampled']:,} carcasses with {plan['genotyped']:,} genotyped",
)


class HatchpbtView(plans.PhosPlan):
    function = staticmethod(stats.hatchpbt)
    form_class = HatchpbtForm
    charts = staticmethod(charts)
    explored = "genotyped"
    costing = _COSTING
    examples = (
        Example(
            "Two hatcheries",
            {
                "hatchery_fraction": [0.06, 0.05],
                "mark_rate": [0.2, 0.5],
                "pbt_rate": [0.9, 0.96],
                "sampled": 800,
                "genotyped": 500,
            },
            "a made-up design.",
        ),
        Example("Published: 100 carcasses", _PUBLISHED, "the original tool’s published design."),
    )
    result_figures = {
        **surveys.FIGURES,
        "genotyped_marked": Figure(
            "Marked fish to genotype", figures.count, "The rest are unmarked."
        ),
        "genotyped_needed": figures.needed("Genotypes needed"),
        "expected_marked": Figure("Expected marked carcasses", figures.number),
        "se_phos_all_genotyped": Figure(
            "Standard error with all genotyped", figures.share, is_share=True
        ),
        "cv_phos_all_genotyped": Figure(
            "CV with all genotyped",
            figures.cv,
            "The best that this sample allows.",
            is_share=True,
            target="target_cv",
        ),
    }
    key_figures = ("cv_phos", "genotyped_marked", "genotyped_needed", "cv_phos_all_genotyped")

    def context(self, outcome: Outcome) -> dict[str, Any]:
        needed, have = outcome.shown["genotyped_needed"], outcome.inputs["genotyped"]
        return super().context(outcome) | {"needs": [Need(needed, have, "genotype", "genotypes")]}

    def related(self, outcome: Outcome) -> Iterator[Related]:
        yield Related(
            "hatchpbte",
            "Estimate pHOS from your own survey",
            blanks=outcome.pick("group", "mark_rate", "pbt_rate"),
        )
        yield Related(
            "hatchmark2",
            "Use coded-wire tags in place of parentage",
            blanks=outcome.pick("group", "mark_rate"),
        )
