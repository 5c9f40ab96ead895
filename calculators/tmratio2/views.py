from collections.abc import Iterator
from typing import Any

from calculators.common.smolts import transport
from fishtools import stats
from fishtools.stats.calculation import Inputs
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import PUBLISHED, REALISTIC, Card, Need
from fishtools.web.schema import figures
from fishtools.web.schema.costing import Cost, Costing
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.tool import Example, Related

from .charts import charts
from .forms import Tmratio2Form

_TRANSPORT = {
    "sar_transported": 0.015,
    "sar_inriver": 0.01,
    "tagged_transported": 10_000,
    "tagged_inriver": 10_000,
    "years": 5,
}
_COSTING = Costing(
    "the years and the smolts tagged each year",
    {
        "cost_per_year": Cost("year", "Crew, detection and all else that a year takes.", 80_000),
        "cost_per_fish": Cost("smolt tagged", "The tag, and putting it in.", 4),
    },
    {"years": "running the study", "tags": "tagging"},
    lambda plan: (
        f"{plan['years']} years of {plan['tagged_transported'] + plan['tagged_inriver']:,} smolts"
    ),
)


class Tmratio2View(CalculatorView):
    function = staticmethod(stats.tmratio2)
    form_class = Tmratio2Form
    charts = staticmethod(charts)
    file_taker = "sar2"
    explored = "years"
    costing = _COSTING
    examples = (
        Example("Transport", _TRANSPORT, "a made-up design."),
        Example(
            "Two hatchery treatments",
            _TRANSPORT | {"sar_transported": 0.0065, "sar_inriver": 0.005, "year_sd": 0.15},
            "a made-up design.",
        ),
    )
    result_figures = {
        **figures.POWER,
        "years_needed": figures.needed("Years needed"),
        "tagged_needed": figures.needed("Smolts needed a year", "In both groups together."),
        "pooled_power": Figure(
            "Power, as published", figures.power, is_share=True, target="target_power"
        ),
        "pooled_years_needed": figures.needed("Years needed, as published"),
    }
    key_figures = ("power", "years_needed", *figures.DETECTABLE)

    def adopted(self, inputs: Inputs, name: str, needed: Any) -> dict[str, Any]:
        return transport.adopted(inputs, name, needed)

    def context(self, outcome: Outcome) -> dict[str, Any]:
        shown, years = outcome.shown, outcome.inputs["years"]
        needs = [
            Need(shown["years_needed"], years, "year", "years"),
            Need(
                shown["tagged_needed"],
                transport.total_tagged(outcome),
                "smolt a year",
                "smolts a year",
            ),
        ]
        return {
            "tagged": transport.total_tagged(outcome),
            "ratio": transport.ratio_of(outcome),
            "published": Card(
                PUBLISHED,
                "All the years are one large release, with one true ratio.",
                shown["pooled_power"],
                [Need(shown["pooled_years_needed"], years, "year", "years")],
            ),
            "realistic": Card(
                REALISTIC, "SARs and their ratio swing from year to year.", shown["power"], needs
            ),
        }

    def related(self, outcome: Outcome) -> Iterator[Related]:
        total = outcome.pick(*transport.SARS) | {"tagged": transport.total_tagged(outcome)}
        yield Related("tmdesign", "Find the best split of each year’s tags", total)
        yield Related("sar2", "Compare the returns once they are in")
