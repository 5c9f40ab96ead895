"""The inputs and figures that the pHOS calculators share."""

from collections.abc import Iterator, Sequence
from typing import Any

from fishtools.stats import Hatchmark2Result
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.phos.marks_model import MarksResult, Spawners
from fishtools.stats.phos.pbt_model import PbtResult
from fishtools.tables import Words
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart, Line
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.columns import Column
from fishtools.web.schema.declarations import Related
from fishtools.web.schema.fields import Number, Text
from fishtools.web.schema.figures import Figure

RATES = "rate fraction frac proportion prop percent pct share"
GROUP = Column(
    Text(
        "Group",
        limit=70,
        words=Words(
            ("release group", "name", "hatchery", "release"), ("stock", "source"), ("group name",)
        ),
    )
)
HATCHERY_SPAWNERS = Number(
    "Hatchery spawners",
    symbol="N_HOS",
    unit="fish",
    aliases=["Nhos"],
    assumed=True,
    words=Words(
        ("HOS", "spawners"),
        ("fish", "returns"),
        ("spawners escapement",),
        against="wild natural nor nos total",
    ),
)
WILD_SPAWNERS = Number("Wild spawners", symbol="N_NOS", unit="fish", aliases=["Nnos"], assumed=True)
SAMPLE_RATE = Number("Sample rate", symbol="θ", percent=True, aliases=["theta"])
MARK_RATE = Number(
    "Mark rate",
    symbol="λ",
    percent=True,
    aliases=["lambda"],
    assumed=True,
    words=Words(("VM fraction", "clip rate"), clues=("mark marked marking vm clip clipped", RATES)),
)
TAG_RATE = Number(
    "Tag rate",
    symbol="φ",
    percent=True,
    aliases=["pcwt", "phi"],
    assumed=True,
    words=Words(("CWT fraction", "CWT rate"), clues=("tag tagged tagging cwt", RATES)),
)
PBT_RATE = Number(
    "PBT rate",
    symbol="φ",
    percent=True,
    aliases=["ppbt"],
    assumed=True,
    words=Words(
        ("PBT fraction", "tag rate"), clues=("pbt tag tagged tagging", RATES), against="cwt"
    ),
)
SAMPLED = Number("Carcasses sampled", symbol="N", unit="fish", aliases=["Nsamp"])
GENOTYPED = Number("Carcasses genotyped", symbol="n", unit="fish", aliases=["n"])

FIGURES = {
    "phos": Figure("pHOS", figures.share, "The hatchery share of all spawners.", is_share=True),
    "se_phos": Figure(
        "Standard error of pHOS", figures.share, "In percentage points.", is_share=True
    ),
    "cv_phos": Figure(
        "CV of pHOS",
        figures.cv,
        "Its standard error over pHOS. Smaller is better.",
        is_share=True,
        target="target_cv",
    ),
    **figures.SAMPLED,
}
MARK_FIGURES = {
    **FIGURES,
    "se_hatchery_spawners": Figure("Standard error of hatchery spawners", figures.number),
    "cv_hatchery_spawners": Figure("CV of hatchery spawners", figures.share, is_share=True),
    "se_wild_spawners": Figure("Standard error of wild spawners", figures.number),
    "cv_wild_spawners": Figure("CV of wild spawners", figures.share, is_share=True),
}
MARK_PLAN_FIGURES = {
    **MARK_FIGURES,
    "expected_marks": Figure("Expected marks", figures.number, "Marked fish in the sample."),
    "sample_rate_needed": figures.rate("Sample rate needed"),
}


class GroupsForm(CalculatorForm):
    table_title = "Hatchery release groups"
    row_noun = "group"

    group = GROUP


def by_sample_rate(
    outcome: Outcome[Hatchmark2Result],
    spawners: Spawners,
    mark_rates: Sequence[float],
    tag_rates: Sequence[float],
) -> Chart:
    own = outcome.inputs["sample_rate"]
    x = curves.rates_shown(own, outcome.result.sample_rate_needed)
    line = Line("CV of pHOS", spawners.cv_phos(x, mark_rates, tag_rates), sets="sample_rate")
    axis = curves.share_axis("Share of spawners sampled")
    return curves.cv_chart(outcome, "Lower is more precise.", axis, x, [line], own)


def distribution(outcome: Outcome[MarksResult | PbtResult]) -> Iterator[Chart]:
    return curves.distribution(outcome, curves.share_axis("Estimated pHOS"), outcome.result.phos)


def with_parentage(inputs: Inputs, pbt_rates: Sequence[float]) -> dict[str, Any]:
    """A survey of marks as the inputs of `hatchpbt`, with every carcass genotyped."""
    total = sum(inputs["hatchery_spawners"]) + inputs["wild_spawners"]
    sampled = max(1, round(total * inputs["sample_rate"]))
    return {
        "group": inputs.get("group"),
        "hatchery_fraction": [fish / total for fish in inputs["hatchery_spawners"]],
        "mark_rate": inputs["mark_rate"],
        "pbt_rate": pbt_rates,
        "sampled": sampled,
        "genotyped": sampled,
    }


def parentage_to_cost(inputs: Inputs) -> Related:
    """The share that parentage can identify is for the user to say."""
    survey = with_parentage(inputs, ())
    return Related("hatchpbt", "", blanks={n: v for n, v in survey.items() if n != "pbt_rate"})
