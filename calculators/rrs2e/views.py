from collections.abc import Iterator

from calculators.common.rrs import estimates, parents
from calculators.common.rrs.fields import COUNTS, SDS
from fishtools import stats
from fishtools.stats import Rrs2eResult
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import LONG_RUN, Figure, p_value
from fishtools.web.schema.models import PUBLISHED
from fishtools.web.uploads.sources import Source

from .charts import charts
from .forms import Rrs2eForm

_MCKENZIE = "Data by N. Sard and colleagues, from david-dayan/McKenzie_2022 (CC0)."


class Rrs2eView(estimates.RrsEstimate[Rrs2eResult]):
    function = staticmethod(stats.rrs2e)
    form_class = Rrs2eForm
    charts = staticmethod(charts)
    examples = (
        Example(
            "McKenzie River Chinook",
            {
                "brood_year": ["2010", "2011", "2012", "2013"],
                "wild_parents": [57, 145, 183, 87],
                "hatchery_parents": [209, 179, 256, 250],
                "wild_progeny": [255, 871, 1352, 718],
                "hatchery_progeny": [1415, 957, 1532, 1264],
                "wild_offspring_sd": [10.27, 10.28, 9.27, 11.03],
                "hatchery_offspring_sd": [12.71, 9.74, 9.27, 8.68],
                "sex": "female",
            },
            "McKenzie River spring Chinook females of 2010 to 2013 and their juvenile offspring. "
            + _MCKENZIE,
            "McKenzie River spring Chinook",
        ),
        Example(
            "Counts alone",
            {
                "brood_year": ["2010", "2011", "2012", "2013"],
                "wild_parents": [57, 144, 183, 77],
                "hatchery_parents": [206, 176, 256, 248],
                "wild_progeny": [14, 98, 75, 58],
                "hatchery_progeny": [59, 134, 65, 70],
                "sex": "female",
            },
            "McKenzie River spring Chinook females of 2010 to 2013 and their adult offspring. "
            + _MCKENZIE,
            "McKenzie River spring Chinook",
        ),
        Example(
            "Published: two years",
            {
                "wild_parents": [200, 200],
                "hatchery_parents": [200, 200],
                "wild_progeny": [444, 111],
                "hatchery_progeny": [356, 89],
                "method": "simulation",
            },
            "the original tool’s starting values, with a bootstrap.",
            model=PUBLISHED,
        ),
    )
    result_figures = {
        **estimates.FIGURES,
        "heterogeneity_p_value": Figure(
            "p-value among years, as published", p_value, "Unequal families alone make it small."
        ),
        "score_heterogeneity_p_value": Figure(
            "p-value among years", p_value, "A small one means that the years disagree."
        ),
        **LONG_RUN,
    }
    models = estimates.models(*LONG_RUN)

    def sources(self) -> list[Source]:
        return [parents.SEVERAL_YEARS, *super().sources()]

    def related(self, outcome: Outcome[Rrs2eResult]) -> Iterator[Related]:
        yield estimates.plan_from(outcome, "rrs2")
        first_row = outcome.first_row(*COUNTS, *SDS) | outcome.pick("family_cv", "sex")
        yield Related("rrse", "Look at the first year alone", first_row)
