import math
from collections.abc import Iterator
from typing import Any

from calculators.common.phos import plans, surveys
from fishtools import stats
from fishtools.stats import HatchpbtResult
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import POSITIVE_COUNT, SHARE
from fishtools.stats.core.search import sample_for_cv
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import counted
from fishtools.web.schema import figures
from fishtools.web.schema.costing import Cost, Costing
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.variables import Variable

from .charts import charts
from .forms import HatchpbtForm

_PUBLISHED = {
    "hatchery_fraction": [0.05, 0.05],
    "mark_rate": [0.5, 0.9],
    "pbt_rate": [0.95, 0.95],
    "sampled": 100,
    "genotyped": 50,
}


def _in_words(plan: Inputs) -> str:
    return f"{counted(plan['sampled'], 'carcass')} with {plan['genotyped']:,} genotyped"


def _resized(inputs: Inputs, sampled: int) -> dict[str, Any]:
    genotyped = -(-sampled * inputs["genotyped"] // inputs["sampled"])
    return {"sampled": sampled, "genotyped": genotyped, "genotyped_marked": None}


def _with_phos(inputs: Inputs, phos: float) -> dict[str, Any]:
    """The groups keep their proportions, and their split is found anew."""
    shares = (
        inputs["hatchery_fraction"]
        if any(inputs["hatchery_fraction"])
        else [1] * len(inputs["pbt_rate"])
    )
    scaled = tuple(math.floor(1e9 * phos * share / sum(shares)) / 1e9 for share in shares)
    return {"hatchery_fraction": scaled, "genotyped_marked": None}


_SURVEY = Variable(
    "survey",
    "Carcasses sampled, with the same share genotyped",
    POSITIVE_COUNT,
    lambda inputs: inputs["sampled"],
    _resized,
)
_PHOS = Variable(
    "true_phos",
    "True pHOS",
    SHARE,
    lambda inputs: sum(inputs["hatchery_fraction"]),
    _with_phos,
    is_share=True,
)
_COSTING = Costing(
    "the carcasses sampled and those genotyped",
    {
        "cost_per_carcass": Cost("carcass sampled", "Finding it and checking it for a mark.", 20),
        "cost_per_fish": Cost("carcass genotyped", "On top of sampling it.", 40),
    },
    {"carcasses": "sampling", "genotypes": "genotyping"},
    _in_words,
)


class HatchpbtView(plans.PhosPlan[HatchpbtResult]):
    function = staticmethod(stats.hatchpbt)
    form_class = HatchpbtForm
    charts = staticmethod(charts)
    explored = "genotyped"
    costing = _COSTING
    extra_variables = (_SURVEY, _PHOS)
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

    def guessed(self, inputs: Inputs) -> str:
        return _PHOS.name

    def ways(self, outcome: Outcome[HatchpbtResult]) -> Iterator[Way]:
        inputs, needed = outcome.inputs, outcome.shown["genotyped_needed"]
        yield Way.of(
            "genotyped", needed, lambda new: f"{new['genotyped']:,} genotyped", "genotyping"
        )
        if cv := outcome.result.cv_phos:
            yield Way(
                _SURVEY.name, sample_for_cv(inputs["sampled"], cv, inputs["target_cv"]), _in_words
            )

    def related(self, outcome: Outcome[HatchpbtResult]) -> Iterator[Related]:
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
