from collections.abc import Iterator
from typing import Any

from calculators.common.rrs import plans
from fishtools import stats
from fishtools.stats import Rrs2Result
from fishtools.stats.core.calculation import Inputs
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import counted
from fishtools.web.schema import figures
from fishtools.web.schema.costing import Cost, Costing
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.models import PUBLISHED
from fishtools.web.schema.variables import Variable

from .charts import charts
from .forms import YEAR_COUNT, Rrs2Form, repeated

_YEARS = Variable(
    "years",
    "Brood years, repeating the rows",
    YEAR_COUNT,
    lambda inputs: len(inputs["progeny"]),
    repeated,
)


def _in_words(inputs: Inputs) -> str:
    progeny = inputs["progeny"]
    if len(set(progeny)) > 1:
        return f"{sum(progeny):,} progeny over {len(progeny)} years"
    if len(progeny) == 1:
        return f"{progeny[0]:,} progeny in 1 year"
    return f"{progeny[0]:,} progeny a year for {len(progeny)} years"


_COSTING = Costing(
    "the years and the progeny each year",
    {
        "cost_per_year": Cost("year", "Crew, traps and all else that a year takes.", 8000),
        "cost_per_fish": Cost("fish genotyped", "Parents and progeny alike.", 10),
    },
    {
        "years": "running the study",
        "parents": "genotyping parents",
        "progeny": "genotyping progeny",
    },
    _in_words,
)


class Rrs2View(plans.RrsPlan[Rrs2Result]):
    function = staticmethod(stats.rrs2)
    form_class = Rrs2Form
    charts = staticmethod(charts)
    explored = "years"
    costing = _COSTING
    extra_variables = (_YEARS, plans.PARENTS)
    examples = (
        Example(
            "Three equal years",
            {
                "wild_parents": [200] * 3,
                "hatchery_parents": [150] * 3,
                "progeny": [600] * 3,
                "rrs": 0.7,
                "family_cv": 1.8,
            },
            "a made-up design.",
        ),
        Example(
            "Published: two unequal years",
            {
                "wild_parents": [200, 200],
                "hatchery_parents": [200, 200],
                "progeny": [800, 200],
                "rrs": 0.8,
            },
            "the original tool’s starting values.",
        ),
        Example(
            "Published: 100 progeny a year",
            {"wild_parents": [200], "hatchery_parents": [200], "progeny": [100], "rrs": 0.8},
            "the design worked through by Hinrichsen (2014).",
        ),
    )
    result_figures = plans.result_figures(
        {
            "years_needed": figures.needed(
                "Years needed", "Repeating your rows in order, by formula."
            ),
            "progeny_per_year_needed": figures.needed(
                "Progeny needed a year", "In each of the years entered, by formula."
            ),
        },
        plans.SCORE,
        plans.LONG_RUN,
    )
    models = plans.models("years_needed", "progeny_per_year_needed")

    def settings_for_model(self, inputs: Inputs, model: str) -> dict[str, Any]:
        dropped = {"year_sd": None} if model == PUBLISHED else {}
        return super().settings_for_model(inputs, model) | dropped

    def ways(self, outcome: Outcome[Rrs2Result]) -> Iterator[Way]:
        years, progeny = outcome.own["years_needed"], outcome.own["progeny_per_year_needed"]
        yield Way.of("years", years, lambda new: counted(new["years"], "year"), "years")
        yield Way("progeny", progeny.value, lambda new: f"{new['progeny'][0]:,} progeny a year")
        yield from plans.further_ways(outcome)

    def related(self, outcome: Outcome[Rrs2Result]) -> Iterator[Related]:
        first_row = outcome.first_row("wild_parents", "hatchery_parents", "progeny")
        yield Related(
            "rrs", "Look at the first year alone", first_row | outcome.pick("rrs", "family_cv")
        )
        yield Related(
            "rrs2e",
            "Estimate RRS from your own counts",
            blanks=outcome.pick("brood_year", "wild_parents", "hatchery_parents"),
        )
