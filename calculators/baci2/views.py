from collections.abc import Iterator
from typing import Any

from calculators.common.before_after import control_impact, drift_plans
from fishtools import stats
from fishtools.stats.baci_model import BaciDesign
from fishtools.stats.baci_simulation import rough_years_after
from fishtools.web.charts import curves
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.schema import figures
from fishtools.web.schema.tool import Related

from .charts import charts


class Baci2View(CalculatorView):
    function = staticmethod(stats.baci2)
    form_class = control_impact.BaciForm
    charts = staticmethod(charts)
    file_taker = "bacishift"
    explored = "years_after"
    examples = control_impact.EXAMPLES
    result_figures = control_impact.FIGURES | figures.SAMPLED
    key_figures = drift_plans.KEY_FIGURES

    def context(self, outcome: Outcome) -> dict[str, Any]:
        design, goal = BaciDesign.of(**outcome.inputs), curves.goal_of(outcome)
        years = rough_years_after(design, goal, **outcome.pick("simulations", "seed"))
        figure = control_impact.FIGURES["years_after_needed"]
        needed = Shown(
            "years_after_needed", figure, years, f"about {years}" if years else figure.when_null, ""
        )
        known_power = figures.power(design.power(goal.test, goal.ratio), outcome.inputs)
        return control_impact.cards(outcome, needed, "estimated") | {"known_power": known_power}

    def to_budget(self, outcome: Outcome) -> Related:
        return control_impact.same_study(outcome, "baci", "")

    def related(self, outcome: Outcome) -> Iterator[Related]:
        yield control_impact.same_study(outcome, "baci", "Treat the variances as known")
        yield control_impact.paired_study(outcome)
