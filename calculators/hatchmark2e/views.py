from collections.abc import Iterator, Sequence
from typing import Any

from calculators.common.phos import estimates, surveys
from fishtools import stats
from fishtools.stats import Hatchmark2eResult
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.phos.marks_model import one_mark_rate
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure, count
from fishtools.web.schema.models import PUBLISHED

from .forms import Hatchmark2eForm

_HANFORD = {
    **estimates.HANFORD_GROUPS,
    "tags": estimates.HANFORD_TAGS,
    "tag_rate": estimates.HANFORD_TAG_RATES,
    "marked_untagged": 308,
    "unmarked": 9460,
    "sample_rate": 0.11252,
}


class Hatchmark2eView(CalculatorView[Hatchmark2eResult]):
    function = staticmethod(stats.hatchmark2e)
    form_class = Hatchmark2eForm
    charts = staticmethod(estimates.charts)
    examples = (
        Example(
            "Two hatcheries",
            {
                "group": ["Upriver", "Downriver"],
                "tags": [34, 27],
                "mark_rate": [0.95, 0.4],
                "tag_rate": [0.35, 0.85],
                "marked_untagged": 68,
                "unmarked": 471,
                "sample_rate": 0.17,
            },
            "a made-up survey.",
        ),
        Example("Hanford Reach 2010", _HANFORD, estimates.HANFORD_NOTE, estimates.HANFORD),
        Example(
            "Published: the same, with a bootstrap",
            {**_HANFORD, "method": "simulation"},
            estimates.HANFORD_NOTE,
            estimates.HANFORD,
            PUBLISHED,
        ),
    )
    result_figures = {
        **surveys.MARK_FIGURES,
        **estimates.INTERVAL,
        "hatchery_spawners": Figure("Hatchery spawners", count, "On the whole spawning grounds."),
        "wild_spawners": Figure("Wild spawners", count, "On the whole spawning grounds."),
    }
    models = estimates.models("hatchery_spawners", "wild_spawners")

    def context(self, outcome: Outcome[Hatchmark2eResult]) -> dict[str, Any]:
        return estimates.context(outcome)

    def result_warnings(self, result: Hatchmark2eResult, inputs: Inputs) -> Sequence[str]:
        return estimates.warnings(result, inputs)

    def related(self, outcome: Outcome[Hatchmark2eResult]) -> Iterator[Related]:
        inputs, result = outcome.inputs, outcome.result
        if inputs["limit"] is not None and one_mark_rate(inputs["mark_rate"]):
            survey = outcome.pick("sample_rate", "limit") | outcome.first_row("mark_rate")
            survey["hatchery_spawners"] = round(result.hatchery_spawners)
            survey["wild_spawners"] = max(0, round(result.wild_spawners))
            yield Related("hatchmark", "Plan the next survey", survey)
        fish = [g.hatchery_spawners for g in result.groups if g.hatchery_spawners is not None]
        plan = None
        if len(fish) == len(result.groups):
            plan = outcome.pick("group", "mark_rate", "tag_rate", "sample_rate")
            plan["hatchery_spawners"] = list(map(round, fish))
            plan["wild_spawners"] = max(0, round(result.wild_spawners))
        yield Related("hatchmark2", estimates.next_survey(outcome.inputs), plan)
        marked = sum(inputs["tags"]) + inputs["marked_untagged"]
        as_parentage = outcome.pick("group", "mark_rate") | {
            "pbt_marked": inputs["tags"],
            "pbt_unmarked": [0] * len(fish),
            "pbt_rate": inputs["tag_rate"],
            "sampled": marked + inputs["unmarked"],
            **dict.fromkeys(("marked", "genotyped", "genotyped_marked"), marked),
        }
        yield Related("hatchpbte", "Estimate by maximum likelihood instead", as_parentage)
