from collections.abc import Iterator
from typing import Any

from calculators.common import baci, references, topics
from fishtools.stats.baci_model import BaciDesign
from fishtools.stats.baci_simulation import rough_years_after
from fishtools.web import figures, plots
from fishtools.web.calculator import Calculator, Related
from fishtools.web.outcome import Outcome


class Baci2(Calculator):
    name = "calculators.baci2"
    title = "Before-after control-impact: plan with estimated variances"
    question = "How much power is left when the study must estimate its own variances?"
    topic = topics.ACTIONS
    original_name = "BACI2"
    sources = (references.original_tool("BACI2"),)
    explored = "years_after"
    examples = baci.EXAMPLES
    result_figures = {**figures.POWER, **figures.SAMPLED}
    key_figures = ("power", "power_mc_se", *figures.DETECTABLE)

    def context(self, outcome: Outcome) -> dict[str, Any]:
        design, goal = BaciDesign.of(**outcome.inputs), plots.goal_of(outcome)
        return {
            "years_after": rough_years_after(design, goal, **outcome.pick("simulations", "seed")),
            "known_power": figures.power(design.power(goal.test, goal.ratio), outcome.inputs),
        }

    def related(self, outcome: Outcome) -> Iterator[Related]:
        yield baci.same_study(outcome, "baci", "Treat the variances as known")
        yield baci.paired_study(outcome)
