from collections.abc import Iterator

from calculators.common.phos import plans, surveys
from fishtools import stats
from fishtools.stats import HatchmarkResult
from fishtools.stats.core.calculation import Inputs
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import share
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related

from .charts import charts
from .forms import HatchmarkForm


class HatchmarkView(plans.MarksPlan[HatchmarkResult]):
    function = staticmethod(stats.hatchmark)
    form_class = HatchmarkForm
    charts = staticmethod(charts)
    file_taker = "hatchmarke"
    explored = "sample_rate"
    examples = (
        Example(
            "One spawner in five",
            {
                "hatchery_spawners": 300,
                "wild_spawners": 1200,
                "sample_rate": 0.2,
                "mark_rate": 0.85,
            },
            "a made-up design.",
        ),
        Example(
            "Published: one in ten",
            {"hatchery_spawners": 100, "wild_spawners": 900, "sample_rate": 0.2, "mark_rate": 0.8},
            "the population that Hinrichsen and Sharma (2022) work through.",
        ),
        Example(
            "Published: half",
            {
                "hatchery_spawners": 100,
                "wild_spawners": 100,
                "sample_rate": 0.25,
                "mark_rate": 0.75,
            },
            "the original tool’s starting values.",
        ),
    )
    result_figures = {
        **surveys.MARK_PLAN_FIGURES,
        "mark_rate_needed": figures.rate("Mark rate needed"),
    }
    key_figures = ("cv_phos", "sample_rate_needed", "mark_rate_needed", "expected_marks")

    def guessed(self, inputs: Inputs) -> str:
        return "hatchery_spawners"

    def ways(self, outcome: Outcome[HatchmarkResult]) -> Iterator[Way]:
        yield plans.more_carcasses(outcome)
        needed = outcome.result.mark_rate_needed
        yield Way("mark_rate", needed, lambda new: f"a mark rate of {share(new['mark_rate'])}")

    def to_budget(self, outcome: Outcome[HatchmarkResult]) -> Related:
        one_row = outcome.as_row("hatchery_spawners", "mark_rate")
        return surveys.parentage_to_cost({**outcome.inputs, **one_row})

    def related(self, outcome: Outcome[HatchmarkResult]) -> Iterator[Related]:
        one_row = outcome.as_row("hatchery_spawners", "mark_rate") | {"tag_rate": [1]}
        survey = outcome.pick("wild_spawners", "sample_rate")
        yield Related("hatchmark2", "Add hatcheries with other mark rates", one_row | survey)
        yield Related(
            "hatchmarke", "Estimate pHOS from your own survey", blanks=outcome.as_row("mark_rate")
        )
