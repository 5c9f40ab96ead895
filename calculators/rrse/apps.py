from collections.abc import Iterator
from functools import cached_property

from calculators.common import parents, references, rrs_estimates
from calculators.common.rrs_fields import COUNTS, SDS
from fishtools.tables import Layout, Table
from fishtools.web.calculator import Example, Related
from fishtools.web.outcome import Outcome
from fishtools.web.sources import SEX_COLUMN, Reduced, Source, wanted

_TOTALS = (*COUNTS, *SDS)


class Rrse(rrs_estimates.RrsEstimate):
    name = "calculators.rrse"
    title = "Relative reproductive success: estimate one year"
    question = "What do my parentage results from one brood year show?"
    original_name = "RRSE"
    sources = (references.HINRICHSEN_2003, references.KALINOWSKI_2005)
    examples = (
        Example(
            "Hogan Bay pink salmon",
            dict(zip(_TOTALS, (105, 271, 102, 125, 1.949, 1.046), strict=True), sex="female"),
            "Hogan Bay pink salmon females of 2014 and their adult offspring (Shedd et al. 2022).",
        ),
        Example(
            "A small experiment",
            dict(zip(COUNTS, (20, 20, 10, 15), strict=True)),
            "the counts that Kalinowski and Taper (2005) work through.",
        ),
    )
    result_figures = rrs_estimates.FIGURES
    key_figures = ("rrs", "score_p_value", "p_value", "se_log_ratio")

    @cached_property
    def file_sources(self) -> list[Source]:
        def reduce(table: Table) -> Reduced:
            return parents.single_year(
                Reduced({n: table.columns[n] for n in _TOTALS if n in table.columns})
            )

        columns = [*(wanted(self.fields[name]) for name in _TOTALS), SEX_COLUMN]
        template = [_TOTALS, [self.examples[0].inputs[name] for name in _TOTALS]]
        totals = Source(Layout("table", "one row of totals", columns), reduce, template)
        return [parents.ONE_YEAR, totals]

    def related(self, outcome: Outcome) -> Iterator[Related]:
        yield rrs_estimates.plan_from(outcome, "rrs")
        one_row = outcome.as_row(*COUNTS, *SDS) | outcome.pick("family_cv", "sex")
        yield Related("rrs2e", "Add more brood years", one_row)
