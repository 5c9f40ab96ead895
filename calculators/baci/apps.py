from collections.abc import Iterator
from typing import Any

from calculators.common import baci, drift_plans, references, topics
from fishtools.web.calculator import Calculator, Related
from fishtools.web.outcome import Outcome


class Baci(Calculator):
    name = "calculators.baci"
    title = "Before-after control-impact: plan with known variances"
    question = "How many years and control populations will show a change in survival?"
    topic = topics.ACTIONS
    original_name = "BACI"
    sources = (references.original_tool("BACI"),)
    explored = "years_after"
    examples = baci.EXAMPLES
    result_figures = baci.FIGURES
    key_figures = drift_plans.KEY_FIGURES

    def context(self, outcome: Outcome) -> dict[str, Any]:
        return baci.cards(outcome, outcome.shown["years_after_needed"], "known")

    def related(self, outcome: Outcome) -> Iterator[Related]:
        yield baci.same_study(outcome, "baci2", "Allow for estimating the variances")
        yield baci.paired_study(outcome)
