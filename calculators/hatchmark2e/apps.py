from collections.abc import Iterator

from calculators.common import phos, phos_estimates, references, topics
from fishtools.web.calculator import Calculator, Example, Related
from fishtools.web.figures import Figure, count
from fishtools.web.outcome import Outcome

_HANFORD = {
    **phos_estimates.HANFORD_GROUPS,
    "tags": phos_estimates.HANFORD_TAGS,
    "tag_rate": phos_estimates.HANFORD_TAG_RATES,
    "marked_untagged": 308,
    "unmarked": 9460,
    "sample_rate": 0.11252,
}


class Hatchmark2e(Calculator):
    name = "calculators.hatchmark2e"
    title = "pHOS from marks and tags: estimate"
    question = "What do the fin clips and coded-wire tags in my carcass survey show?"
    topic = topics.PHOS
    is_plan = False
    original_name = "HATCHMARK2E"
    sources = (references.HINRICHSEN_2012,)
    examples = (
        Example("Hanford Reach 2010", _HANFORD, phos_estimates.HANFORD_NOTE),
        Example(
            "The same, with a bootstrap",
            {**_HANFORD, "method": "simulation"},
            phos_estimates.HANFORD_NOTE,
        ),
    )
    result_figures = {
        **phos.MARK_FIGURES,
        **phos_estimates.INTERVAL,
        "hatchery_spawners": Figure("Hatchery spawners", count, "On the whole spawning grounds."),
        "wild_spawners": Figure("Wild spawners", count, "On the whole spawning grounds."),
    }
    key_figures = ("phos", "se_phos", "hatchery_spawners", "wild_spawners")

    def related(self, outcome: Outcome) -> Iterator[Related]:
        inputs, result = outcome.inputs, outcome.result
        fish = [group.hatchery_spawners for group in result.groups]
        plan = None
        if None not in fish:
            plan = outcome.pick("group", "mark_rate", "tag_rate", "sample_rate")
            plan["hatchery_spawners"] = list(map(round, fish))
            plan["wild_spawners"] = max(0, round(result.wild_spawners))
        yield Related("hatchmark2", "Plan the next survey", plan)
        marked = sum(inputs["tags"]) + inputs["marked_untagged"]
        as_parentage = outcome.pick("group", "mark_rate") | {
            "pbt_marked": inputs["tags"],
            "pbt_unmarked": [0] * len(fish),
            "pbt_rate": inputs["tag_rate"],
            "sampled": marked + inputs["unmarked"],
            **dict.fromkeys(("marked", "genotyped", "genotyped_marked"), marked),
        }
        yield Related("hatchpbte", "Estimate by maximum likelihood instead", as_parentage)
