import math
from collections.abc import Iterator

from calculators.common import phos, phos_estimates, references, topics
from fishtools.web.calculator import Calculator, Example, Related
from fishtools.web.outcome import Outcome

_HANFORD = {
    **phos_estimates.HANFORD_GROUPS,
    "pbt_marked": phos_estimates.HANFORD_TAGS,
    "pbt_unmarked": [0] * 7,
    "pbt_rate": phos_estimates.HANFORD_TAG_RATES,
    "sampled": 9791,
    "marked": 331,
    "genotyped": 331,
    "genotyped_marked": 331,
}
_NOTE = f"{phos_estimates.HANFORD_NOTE} Its coded-wire tags stand in for parentage."


class Hatchpbte(Calculator):
    name = "calculators.hatchpbte"
    title = "pHOS from parentage: estimate"
    question = "What do the marks and parentage assignments in my carcass survey show?"
    topic = topics.PHOS
    is_plan = False
    original_name = "HATCHPBTE"
    sources = (references.original_tool("HATCHPBTE"), references.HINRICHSEN_2012)
    examples = (
        Example("Hanford Reach 2010", _HANFORD, _NOTE),
        Example("The same, with a bootstrap", {**_HANFORD, "method": "simulation"}, _NOTE),
    )
    result_figures = {**phos.FIGURES, **phos_estimates.INTERVAL}
    key_figures = ("phos", "se_phos", "cv_phos", "relative_bias")

    def related(self, outcome: Outcome) -> Iterator[Related]:
        shares = [group.hatchery_fraction for group in outcome.result.groups]
        plan = None
        if None not in shares:
            plan = outcome.pick("group", "mark_rate", "pbt_rate", "sampled", "genotyped")
            # Rounding down keeps the shares from summing past 1.
            plan["hatchery_fraction"] = [math.floor(share * 1e6) / 1e6 for share in shares]
        yield Related("hatchpbt", "Plan the next survey", plan)
        yield Related(
            "hatchmark2e",
            "Estimate from coded-wire tags",
            blanks=outcome.pick("group", "mark_rate"),
        )
