from collections.abc import Iterator

from calculators.common.phos import plans, surveys
from fishtools import stats
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.tool import Example, Related

from .charts import charts
from .forms import Hatchmark2Form


class Hatchmark2View(plans.MarksPlan):
    function = staticmethod(stats.hatchmark2)
    form_class = Hatchmark2Form
    charts = staticmethod(charts)
    explored = "sample_rate"
    examples = (
        Example(
            "Two hatcheries",
            {
                "hatchery_spawners": [700, 500],
                "mark_rate": [0.95, 0.4],
                "tag_rate": [0.35, 0.85],
                "wild_spawners": 2800,
                "sample_rate": 0.15,
            },
            "a made-up design.",
        ),
        Example(
            "Published: small runs",
            {
                "hatchery_spawners": [100, 100],
                "mark_rate": [0.75, 0.25],
                "tag_rate": [0.5, 0.9],
                "wild_spawners": 200,
                "sample_rate": 0.25,
            },
            "the original tool’s starting values.",
        ),
        Example(
            "A very small survey",
            {
                "hatchery_spawners": [30, 30],
                "mark_rate": [0.9, 0.3],
                "tag_rate": [0.1, 0.5],
                "wild_spawners": 200,
                "sample_rate": 0.1,
                "method": "simulation",
            },
            "a made-up design too small for the formula.",
        ),
    )
    result_figures = surveys.MARK_PLAN_FIGURES
    key_figures = ("cv_phos", "sample_rate_needed", "expected_marks", "relative_bias")

    def to_budget(self, outcome: Outcome) -> Related:
        return surveys.parentage_to_cost(outcome.inputs)

    def related(self, outcome: Outcome) -> Iterator[Related]:
        parentage = surveys.with_parentage(outcome.inputs, outcome.inputs["tag_rate"])
        yield Related("hatchpbt", "Use parentage in place of tags, at the same rates", parentage)
        first = outcome.first_row("hatchery_spawners", "mark_rate") | outcome.pick(
            "wild_spawners", "sample_rate"
        )
        yield Related("hatchmark", "Look at the first hatchery alone", first)
        yield Related(
            "hatchmark2e",
            "Estimate pHOS from your own survey",
            blanks=outcome.pick("group", "mark_rate", "tag_rate", "sample_rate"),
        )
