from collections.abc import Iterator
from typing import Any

from calculators.common.smolts import transport
from fishtools import stats
from fishtools.stats import Tmratio2Result
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import MAX_COUNT
from fishtools.stats.core.power import Goal
from fishtools.stats.smolt_survival.tmratio2 import TaggingYears
from fishtools.web.charts import curves
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import change, counted
from fishtools.web.schema import figures
from fishtools.web.schema.costing import Cost, Costing
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.models import PUBLISHED, WITH_REAL_VARIATION, Model, Models

from .charts import charts
from .forms import Tmratio2Form

_TRANSPORT = {
    "sar_transported": 0.015,
    "sar_inriver": 0.01,
    "tagged_transported": 10_000,
    "tagged_inriver": 10_000,
    "years": 5,
}


def _smolts_a_year(inputs: Inputs) -> str:
    return f"{transport.total_tagged(inputs):,} smolts a year"


_COSTING = Costing(
    "the years and the smolts tagged each year",
    {
        "cost_per_year": Cost("year", "Crew, detection and all else that a year takes.", 80_000),
        "cost_per_fish": Cost("smolt tagged", "The tag, and putting it in.", 4),
    },
    {"years": "running the study", "tags": "tagging"},
    lambda plan: f"{_smolts_a_year(plan)} for {plan['years']} years",
)
_POOLED = "as one release"


class Tmratio2View(CalculatorView[Tmratio2Result]):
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
        **figures.set_apart(
            {
                "pooled_power": figures.POWER["power"],
                "pooled_years_needed": figures.needed("Years needed"),
            },
            _POOLED,
        ),
    }
    models = Models(
        Model(WITH_REAL_VARIATION, ("power", "years_needed", "tagged_needed", *figures.DETECTABLE)),
        Model(_POOLED.capitalize(), ("pooled_power", "pooled_years_needed"), "pooled_"),
        "Treating all the years as one release ignores their swings, so it is far too hopeful.",
    )
    extra_variables = (transport.TAGGED, transport.RATIO, transport.BOTH_SARS)

    def effect(self, inputs: Inputs) -> str:
        return f"{change(transport.ratio_of(inputs))} in returns"

    def guessed(self, inputs: Inputs) -> str:
        return transport.BOTH_SARS.name if self.model_for(inputs) == PUBLISHED else "year_sd"

    def ways(self, outcome: Outcome[Tmratio2Result]) -> Iterator[Way]:
        inputs, needed = outcome.inputs, outcome.own["years_needed"]
        yield Way.of("years", needed, lambda new: counted(new["years"], "year"), "years")
        if outcome.is_published:
            design, years = TaggingYears.of(inputs), inputs["years"]
            goal = Goal(transport.ratio_of(inputs), curves.test_of(outcome), inputs["target_power"])
            tagged = goal.least(
                lambda count: design.pooled_power(goal.test, goal.ratio, count, years), 2, MAX_COUNT
            )
            pooled = design.pooled_figures(goal, transport.total_tagged(inputs), years)
            detectable = [pooled[name] for name in figures.DETECTABLE]
        else:
            tagged, detectable = outcome.result.tagged_needed, outcome.detectable
        yield Way("tagged", tagged, _smolts_a_year)
        yield transport.larger_effect(inputs, detectable)

    def context(self, outcome: Outcome[Tmratio2Result]) -> dict[str, Any]:
        return {"tagged": transport.total_tagged(outcome.inputs)}

    def related(self, outcome: Outcome[Tmratio2Result]) -> Iterator[Related]:
        total = outcome.pick(*transport.SARS) | {"tagged": transport.total_tagged(outcome.inputs)}
        yield Related("tmdesign", "Find the best split of each year’s tags", total)
        yield Related("sar2", "Compare the returns once they are in")
