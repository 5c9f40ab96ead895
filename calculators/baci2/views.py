from collections.abc import Iterator
from dataclasses import replace

from calculators.common.before_after import control_impact, drift_plans
from fishtools import stats
from fishtools.stats import Baci2Result
from fishtools.stats.before_after.baci_model import BaciDesign
from fishtools.stats.before_after.baci_simulation import rough_years_after
from fishtools.web.charts import curves
from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.results.plans import Way
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.models import PUBLISHED

from .charts import charts

_FOUR_SITES, _ORIGINAL = control_impact.EXAMPLES


def _simulated_years(outcome: Outcome[Baci2Result]) -> Way:
    design, goal = BaciDesign.of(**outcome.inputs), curves.goal_of(outcome)
    years = rough_years_after(design, goal, **outcome.pick("simulations", "seed"))
    why_not = goal.test.cannot_detect(goal.log_ratio) or "More years alone are not enough."
    needed = Shown("", drift_plans.YEARS_AFTER_NEEDED, years, "", "" if years else why_not)
    return drift_plans.more_years(needed, "about ")


class Baci2View(control_impact.BaciPlan[Baci2Result]):
    function = staticmethod(stats.baci2)
    charts = staticmethod(charts)
    examples = (
        Example("A 30% rise at four sites", {**_FOUR_SITES.inputs, "ratio": 1.3}, _FOUR_SITES.note),
        _ORIGINAL,
    )
    result_figures = control_impact.FIGURES | figures.SAMPLED
    # Its figures with real variation are baci's, so it leads with its own.
    models = replace(drift_plans.models(), usual=PUBLISHED)

    def ways(self, outcome: Outcome[Baci2Result]) -> Iterator[Way]:
        if outcome.is_published:
            return control_impact.ways(outcome, _simulated_years(outcome))
        years = drift_plans.more_years(outcome.own["years_after_needed"])
        return control_impact.ways(outcome, years)

    def to_budget(self, outcome: Outcome[Baci2Result]) -> Related:
        return control_impact.same_study(outcome, "baci", "")

    def related(self, outcome: Outcome[Baci2Result]) -> Iterator[Related]:
        yield control_impact.same_study(outcome, "baci", "Treat the variances as known")
        yield control_impact.paired_study(outcome)
