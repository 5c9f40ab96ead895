from collections.abc import Iterator
from typing import Any

from calculators.common.rrs import plans
from fishtools import stats
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.related import filled_link
from fishtools.web.schema import figures
from fishtools.web.schema.tool import Example, Related

from .charts import charts
from .forms import RrsForm

_PAPER = {"wild_parents": 200, "hatchery_parents": 200, "progeny": 800}
_NOTE = "the design worked through by Hinrichsen (2014)."


class RrsView(plans.RrsPlan):
    function = staticmethod(stats.rrs)
    form_class = RrsForm
    charts = staticmethod(charts)
    file_taker = "rrs2e"
    explored = "progeny"
    examples = (
        Example(
            "40% fewer offspring",
            {
                "wild_parents": 250,
                "hatchery_parents": 250,
                "progeny": 1000,
                "rrs": 0.6,
                "family_cv": 1.8,
            },
            "a made-up design.",
        ),
        Example("Published: 20% fewer", {**_PAPER, "rrs": 0.8}, _NOTE),
        Example("Published: 20% more", {**_PAPER, "rrs": 1.2}, _NOTE),
        Example(
            "Few hatchery parents",
            {**_PAPER, "hatchery_parents": 10, "progeny": 50, "rrs": 0.5, "method": "exact"},
            "a made-up design too small for the formula.",
        ),
    )
    result_figures = {**plans.FIGURES, "progeny_needed": figures.needed("Progeny needed")}
    key_figures = ("power", "progeny_needed", *figures.DETECTABLE)

    def context(self, outcome: Outcome) -> dict[str, Any]:
        lead = plans.realistic(outcome)
        study = lead.as_row("wild_parents", "hatchery_parents", "progeny") | lead.pick(
            "rrs", "family_cv", "target_power", "alpha", "alternative"
        )
        return super().context(outcome) | {
            "years_needed": stats.rrs2(**study).years_needed,
            "years_link": filled_link(outcome, Related("rrs2", "", study)),
        }

    def to_budget(self, outcome: Outcome) -> Related:
        lead = plans.realistic(outcome)
        one_row = lead.as_row("wild_parents", "hatchery_parents", "progeny")
        return Related("rrs2", "", one_row | lead.pick("rrs", "family_cv"))

    def related(self, outcome: Outcome) -> Iterator[Related]:
        one_row = outcome.as_row("wild_parents", "hatchery_parents", "progeny")
        yield Related(
            "rrs2",
            "Spread the study over several years",
            one_row | outcome.pick("rrs", "family_cv"),
        )
        yield Related(
            "rrse",
            "Estimate RRS from your own counts",
            blanks=outcome.pick("wild_parents", "hatchery_parents"),
        )
