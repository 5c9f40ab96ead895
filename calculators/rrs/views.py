from collections.abc import Iterator
from typing import Any

from calculators.common.rrs import plans
from fishtools import stats
from fishtools.stats import RrsResult
from fishtools.stats.reproductive_success.model import TYPICAL_YEAR_SD
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Remedy, Way
from fishtools.web.results.related import filled_link
from fishtools.web.results.words import counted
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related

from .charts import charts
from .forms import RrsForm

_PAPER = {"wild_parents": 200, "hatchery_parents": 200, "progeny": 800}
_NOTE = "the design worked through by Hinrichsen (2014)."


def _as_years(outcome: Outcome[RrsResult], years: int) -> dict[str, Any]:
    """The inputs of `rrs2` that repeat this year."""
    row = outcome.as_row("wild_parents", "hatchery_parents", "progeny")
    return {name: cell * years for name, cell in row.items()} | outcome.pick("rrs", "family_cv")


def _in_rrs2(outcome: Outcome[RrsResult], year_sd: float | None = None) -> stats.Rrs2Result:
    settings = outcome.pick("target_power", "alpha", "alternative")
    return stats.rrs2(**_as_years(outcome, 1), **settings, year_sd=year_sd)


def _long_run_link(outcome: Outcome[RrsResult]) -> str | None:
    """As many years like this one as the long run takes, or else the fewest that can be tested."""
    years = _in_rrs2(outcome, TYPICAL_YEAR_SD).long_run_years_needed or 2
    inputs = _as_years(outcome, years) | {"year_sd": TYPICAL_YEAR_SD}
    return filled_link(outcome, Related("rrs2", "", inputs))


def _more_years(outcome: Outcome[RrsResult]) -> Iterator[Remedy]:
    found = _in_rrs2(outcome)
    years = (found.years_needed if outcome.is_published else found.score_years_needed) or 0
    if years > 1 and (link := filled_link(outcome, Related("rrs2", "", _as_years(outcome, years)))):
        yield Remedy(f"{years} years like this one", link=link)


class RrsView(plans.RrsPlan[RrsResult]):
    function = staticmethod(stats.rrs)
    form_class = RrsForm
    charts = staticmethod(charts)
    file_taker = "rrs2e"
    explored = "progeny"
    years_studied = "This speaks of one year only."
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
    result_figures = plans.result_figures(
        {"progeny_needed": figures.needed("Progeny needed")}, plans.SCORE
    )
    models = plans.models("progeny_needed")
    extra_variables = (plans.PARENTS,)

    def ways(self, outcome: Outcome[RrsResult]) -> Iterator[Way | Remedy]:
        needed = outcome.own["progeny_needed"]
        yield Way.of("progeny", needed, lambda new: counted(new["progeny"], "progeny"), "progeny")
        yield from _more_years(outcome)
        yield from plans.further_ways(outcome)

    def context(self, outcome: Outcome[RrsResult]) -> dict[str, Any]:
        link = None if outcome.is_published else _long_run_link(outcome)
        return super().context(outcome) | {"long_run_link": link}

    def to_budget(self, outcome: Outcome[RrsResult]) -> Related:
        return Related("rrs2", "", _as_years(outcome, 1))

    def related(self, outcome: Outcome[RrsResult]) -> Iterator[Related]:
        yield Related("rrs2", "Spread the study over several years", _as_years(outcome, 1))
        yield Related(
            "rrse",
            "Estimate RRS from your own counts",
            blanks=outcome.pick("wild_parents", "hatchery_parents"),
        )
