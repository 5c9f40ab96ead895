from collections.abc import Iterator

from calculators.common.phos import plans, surveys
from fishtools import stats
from fishtools.stats import Hatchmark2Result
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import COUNT, POSITIVE_SHARE
from fishtools.stats.core.search import smallest_whole
from fishtools.stats.phos.marks_model import Spawners
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import share
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.variables import Variable, total_of

from .charts import charts
from .forms import Hatchmark2Form

_HATCHERY = total_of(
    "all_hatchery_spawners", "Hatchery spawners, of all groups", ["hatchery_spawners"], COUNT
)


def _floor_of(name: str, label: str) -> Variable:
    return Variable(
        f"least_{name}",
        f"{label}, at least",
        POSITIVE_SHARE,
        lambda inputs: min(inputs[name]),
        lambda inputs, floor: {name: tuple(max(rate, floor) for rate in inputs[name])},
        is_share=True,
    )


_FLOORS = {"mark": _floor_of("mark_rate", "Mark rate"), "tag": _floor_of("tag_rate", "Tag rate")}


def _higher_rate(inputs: Inputs, kind: str) -> Way:
    """The lowest whole percentage that would do, in the groups that are below it."""
    spawners, floor = Spawners(inputs["hatchery_spawners"], inputs["wild_spawners"]), _FLOORS[kind]

    def is_enough(percent: int) -> bool:
        rates = {**inputs, **floor.changes(inputs, percent / 100)}
        cv = spawners.cv_phos(inputs["sample_rate"], rates["mark_rate"], rates["tag_rate"])
        return bool(cv <= inputs["target_cv"])

    needed = smallest_whole(is_enough, 1, 100) if spawners.hatchery else None
    return Way(
        floor.name,
        needed and needed / 100,
        lambda new: f"a {kind} rate of at least {share(new[floor.name])}",
    )


class Hatchmark2View(plans.MarksPlan[Hatchmark2Result]):
    function = staticmethod(stats.hatchmark2)
    form_class = Hatchmark2Form
    charts = staticmethod(charts)
    explored = "sample_rate"
    extra_variables = (_HATCHERY, *_FLOORS.values())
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

    def guessed(self, inputs: Inputs) -> str:
        return _HATCHERY.name

    def ways(self, outcome: Outcome[Hatchmark2Result]) -> Iterator[Way]:
        yield plans.more_carcasses(outcome)
        yield from (_higher_rate(outcome.inputs, kind) for kind in _FLOORS)

    def to_budget(self, outcome: Outcome[Hatchmark2Result]) -> Related:
        return surveys.parentage_to_cost(outcome.inputs)

    def related(self, outcome: Outcome[Hatchmark2Result]) -> Iterator[Related]:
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
