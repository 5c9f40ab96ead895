from collections.abc import Iterator

from calculators.common.before_after import control_impact, costs, drift_plans
from fishtools import stats
from fishtools.stats import BaciResult
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.schema.declarations import Related
from fishtools.web.schema.models import PUBLISHED


class BaciView(control_impact.BaciPlan[BaciResult]):
    function = staticmethod(stats.baci)
    charts = staticmethod(control_impact.charts_by_formula)
    costing = costs.costing("controls", "population", control_impact.sites_in_words)
    examples = control_impact.EXAMPLES
    result_figures = control_impact.FIGURES
    models = drift_plans.models()

    def ways(self, outcome: Outcome[BaciResult]) -> Iterator[Way]:
        years = drift_plans.more_years(outcome.own["years_after_needed"])
        return control_impact.ways(outcome, years)

    def related(self, outcome: Outcome[BaciResult]) -> Iterator[Related]:
        text = "See what estimating the variances costs"
        yield control_impact.same_study(outcome, "baci2", text, model=PUBLISHED)
        yield control_impact.paired_study(outcome)
