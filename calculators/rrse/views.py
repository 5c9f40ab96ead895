from collections.abc import Iterator

from calculators.common.rrs import estimates, parents
from calculators.common.rrs.fields import COUNTS, SDS, SEX_COLUMN
from fishtools import stats
from fishtools.stats import RrseResult
from fishtools.tables import Layout, Table
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.models import PUBLISHED
from fishtools.web.uploads.sources import Reduced, Source, wanted

from .charts import charts
from .forms import RrseForm

_TOTALS = (*COUNTS, *SDS)


class RrseView(estimates.RrsEstimate[RrseResult]):
    function = staticmethod(stats.rrse)
    form_class = RrseForm
    charts = staticmethod(charts)
    examples = (
        Example(
            "Hogan Bay pink salmon",
            dict(zip(_TOTALS, (105, 271, 102, 125, 1.949, 1.046), strict=True), sex="female"),
            "Hogan Bay pink salmon females of 2014 and their adult offspring (Shedd et al. 2022).",
            "Hogan Bay pink salmon in 2014",
        ),
        Example(
            "Published: a small experiment",
            dict(zip(COUNTS, (20, 20, 10, 15), strict=True)),
            "the counts that Kalinowski and Taper (2005) work through.",
            model=PUBLISHED,
        ),
    )
    result_figures = estimates.FIGURES
    models = estimates.models()

    def sources(self) -> list[Source]:
        def reduce(table: Table) -> Reduced:
            return parents.single_year(
                Reduced({n: table.columns[n] for n in _TOTALS if n in table.columns})
            )

        columns = [*(wanted(self.fields[name]) for name in _TOTALS), SEX_COLUMN]
        template = [_TOTALS, [self.examples[0].inputs[name] for name in _TOTALS]]
        totals = Source(
            Layout("table", "one row of totals", columns, kept_apart=(SEX_COLUMN,)),
            reduce,
            template,
        )
        return [parents.ONE_YEAR, totals]

    def related(self, outcome: Outcome[RrseResult]) -> Iterator[Related]:
        yield estimates.plan_from(outcome, "rrs")
        one_row = outcome.as_row(*COUNTS, *SDS) | outcome.pick("family_cv", "sex")
        yield Related("rrs2e", "Add more brood years", one_row)
