from collections.abc import Iterator
from typing import Any

from calculators.common.before_after import drift_plans
from fishtools import stats
from fishtools.stats import BarickerResult
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import MAX_YEARS, Range
from fishtools.web.charts import curves
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import counted
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.models import PUBLISHED
from fishtools.web.schema.variables import Variable

from .charts import charts, design_of
from .forms import BarickerForm

_TOTAL_YEARS = Variable(
    "total_years",
    "Total years, half before and half after",
    Range(4, 2 * MAX_YEARS, whole=True),
    lambda inputs: inputs["years_before"] + inputs["years_after"],
    lambda inputs, total: {"years_before": total // 2, "years_after": total - total // 2},
)
_PAPER = {
    "error_variance": 0.514,
    "mean_spawners_before": 1000,
    "mean_spawners_after": 12197.67,
    "spawner_variance_before": 234496.5,
    "spawner_variance_after": 5949591,
    "years_before": 10,
    "years_after": 10,
    "ratio": 3,
}


class BarickerView(CalculatorView[BarickerResult]):
    function = staticmethod(stats.baricker)
    form_class = BarickerForm
    charts = staticmethod(charts)
    file_taker = "rickershift"
    explored = "years_after"
    extra_variables = (_TOTAL_YEARS,)
    examples = (
        Example(
            "A doubling of recruits",
            {
                "error_variance": 0.12,
                "mean_spawners_before": 1500,
                "mean_spawners_after": 1600,
                "spawner_variance_before": 640_000,
                "spawner_variance_after": 640_000,
                "years_before": 20,
                "years_after": 12,
                "ratio": 2,
            },
            "a made-up design.",
        ),
        Example(
            "Published: Snake River fall Chinook",
            _PAPER,
            "Snake River fall Chinook, from Hinrichsen (2022). Only the gap between the two means "
            "is published, so the mean before is a stand-in.",
            model=PUBLISHED,
        ),
        Example(
            "The same, with equal spawners",
            {**_PAPER, "mean_spawners_after": 1000},
            "Snake River fall Chinook with the gap in mean spawners removed (Hinrichsen 2022).",
            model=PUBLISHED,
        ),
    )
    result_figures = drift_plans.with_twins()
    models = drift_plans.models()

    def effect(self, inputs: Inputs) -> str:
        return drift_plans.effect(inputs, "recruits per spawner")

    def guessed(self, inputs: Inputs) -> str:
        return "error_variance"

    def ways(self, outcome: Outcome[BarickerResult]) -> Iterator[Way]:
        yield drift_plans.more_years(outcome.own["years_after_needed"])
        inputs, goal = outcome.inputs, curves.goal_of(outcome)
        power = drift_plans.power_of(outcome, design_of(inputs))
        before = goal.least(
            lambda years: power(goal.test, goal.ratio, years, inputs["years_after"]),
            inputs["years_before"],
            MAX_YEARS,
        )
        yield Way(
            "years_before", before, lambda new: f"{counted(new['years_before'], 'year')} before"
        )
        yield drift_plans.larger_effect(outcome)

    def context(self, outcome: Outcome[BarickerResult]) -> dict[str, Any]:
        level = outcome.recalculated(mean_spawners_after=outcome.inputs["mean_spawners_before"])
        costs_power = (level.lead.value or 0) - (outcome.lead.value or 0) > 0.02
        return {"without_gap": level if costs_power else None}

    def related(self, outcome: Outcome[BarickerResult]) -> Iterator[Related]:
        yield Related("rickershift", "Fit your own spawner-recruit series")
        yield Related(
            "baci",
            "Add control populations",
            blanks=outcome.pick(*drift_plans.STUDY),
        )
