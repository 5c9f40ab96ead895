from collections.abc import Iterator
from typing import Any

from calculators.common.before_after import control_impact, costs, drift_plans
from fishtools import stats
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.words import counted
from fishtools.web.schema.tool import Related

from .charts import charts


class BaciView(CalculatorView):
    function = staticmethod(stats.baci)
    form_class = control_impact.BaciForm
    charts = staticmethod(charts)
    file_taker = "bacishift"
    explored = "years_after"
    costing = costs.costing(
        "controls",
        "population",
        lambda plan: f"{plan['treatments']} treated and {counted(plan['controls'], 'control')}",
    )
    examples = control_impact.EXAMPLES
    result_figures = control_impact.FIGURES
    key_figures = drift_plans.KEY_FIGURES

    def context(self, outcome: Outcome) -> dict[str, Any]:
        return control_impact.cards(outcome, outcome.shown["years_after_needed"], "known")

    def related(self, outcome: Outcome) -> Iterator[Related]:
        yield control_impact.same_study(outcome, "baci2", "Allow for estimating the variances")
        yield control_impact.paired_study(outcome)
