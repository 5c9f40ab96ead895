from collections.abc import Iterator
from typing import Any

from calculators.common import baci, drift_plans, references, topics
from fishtools.stats.baci_model import BaciDesign
from fishtools.stats.baci_simulation import rough_years_after
from fishtools.web import figures, plots
from fishtools.web.calculator import Calculator, Related
from fishtools.web.outcome import Outcome, Shown


class Baci2(Calculator):
    name = "calculators.baci2"
    title = "Before-after control-impact: plan with estimated variances"
    question = "How much power is left when the study must estimate its own variances?"
    topic = topics.ACTIONS
    original_name = "BACI2"
    sources = (references.original_tool("BACI2"),)
    explored = "years_after"
    examples = baci.EXAMPLES
    result_figures = baci.FIGURES | figures.SAMPLED
    key_figures = drift_plans.KEY_FIGURES

    def context(self, outcome: Outcome) -> dict[str, Any]:
        design, goal = BaciDesign.of(**outcome.inputs), plots.goal_of(outcome)
        years = rough_years_after(design, goal, **outcome.pick("simulations", "seed"))
        figure = baci.FIGURES["years_after_needed"]
        needed = Shown("", figure, years, f"about {years}" if years else figure.when_null, "")
        known_power = figures.power(design.power(goal.test, goal.ratio), outcome.inputs)
        return baci.cards(outcome, needed, "estimated") | {"known_power": known_power}

    def related(self, outcome: Outcome) -> Iterator[Related]:
        yield baci.same_study(outcome, "baci", "Treat the variances as known")
        yield baci.paired_study(outcome)
