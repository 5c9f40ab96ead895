from collections.abc import Iterator, Sequence
from typing import Any

from calculators.common.before_after import drift_plans, steps
from fishtools import stats
from fishtools.stats import BacishiftResult
from fishtools.web import links
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure
from fishtools.web.uploads.sources import Source

from . import grid, site_tables
from .charts import charts, name_of_values
from .forms import BacishiftForm

# Simulated from 2010 on, with good and bad years shared, and the first three up by 70% from 2018.
_SMOLTS = {
    "Alder": [4180, 5900, 2610, 2480, 2270, 3440, 7410, 5030, 12770, 6930, 9130, 8460, 2920, 15310],
    "Birch": [1810, 2950, 1420, 1330, 1100, 1600, 3410, 2300, 4420, 2770, 3260, 4350, 1210, 4750],
    "Cedar": [2550, 2360, 2370, 3010, 1100, 2200, 4190, 2630, 7860, 4880, 3830, 5760, 2420, 8000],
    "Dogwood": [1160, 1300, 880, 620, 720, 750, 1420, 870, 1220, 950, 1510, 660, 330, 1470],
    "Elm": [3800, 4430, 1840, 1550, 2210, 2400, 4000, 4650, 6300, 3590, 3910, 3710, 2080, 5220],
    "Fir": [1400, 1990, 900, 1610, 1140, 1430, 1500, 1470, 2690, 1050, 1610, 1900, 500, 2930],
}  # fmt: skip


def _first_years(years: int) -> dict[str, Any]:
    values = [count for counts in _SMOLTS.values() for count in counts[:years]]
    table = {"site": list(_SMOLTS), "year": list(range(2010, 2010 + years)), "value": values}
    return table | {"counted": "smolts"}


class BacishiftView(steps.StepEstimate[BacishiftResult]):
    function = staticmethod(stats.bacishift)
    form_class = BacishiftForm
    charts = staticmethod(charts)
    examples = (
        Example(
            "Before and after",
            _first_years(14) | {"treated": list(_SMOLTS)[:3], "first_year_after": 2018},
            "simulated smolt counts, which rise by 70% at three sites in 2018.",
        ),
        Example("Pilot data, to plan from", _first_years(8), "simulated smolt counts."),
    )
    result_figures = {
        **steps.FIGURES,
        **figures.set_apart(
            {"years_after_needed": drift_plans.YEARS_AFTER_NEEDED}, steps.INDEPENDENT
        ),
        "drift_years_after_needed": drift_plans.YEARS_AFTER_NEEDED,
        "site_year_variance": Figure(
            "Each site’s own variance", figures.number, "What controls cannot cancel."
        ),
        "year_variance": Figure(
            "Variance among years", figures.number, "Of one site, on the log scale."
        ),
        "correlation": Figure("Correlation", figures.number, "How much the sites vary together."),
        "sites_used": Figure("Sites with values", figures.count),
        "years_used": Figure("Years with values", figures.count),
    }
    models = steps.models(
        ("drift_years_after_needed", "year_variance", "correlation"),
        ("years_after_needed", "year_variance", "correlation"),
    )

    def sources(self) -> list[Source]:
        return site_tables.sources(self.examples[0].inputs)

    def grid(self, form: CalculatorForm) -> dict[str, Any]:
        return grid.arrange(form)

    def table_of(self, texts: links.Texts) -> list[Sequence[str]]:
        return grid.table_of(texts)

    def context(self, outcome: Outcome[BacishiftResult]) -> dict[str, Any]:
        counted = name_of_values(outcome.inputs)
        effect = drift_plans.effect(outcome.inputs, counted, "ratio_to_detect")
        return super().context(outcome) | {"counted": counted, "effect": effect}

    def related(self, outcome: Outcome[BacishiftResult]) -> Iterator[Related]:
        result, counted = outcome.result, name_of_values(outcome.inputs)
        pilot = f"{result.years_used} years of {counted} at {result.sites_used} sites"
        plan = {**result.plan, "counted": counted, "pilot": pilot}
        needed = outcome.own.get("years_after_needed")
        plan["years_after"] = (needed and needed.value) or plan["years_after"]
        yield Related("baci", "Plan a study with these sites", plan)
