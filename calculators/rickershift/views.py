from collections.abc import Iterator
from typing import Any

from calculators.common.before_after import steps
from fishtools import stats
from fishtools.stats import RickershiftResult
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.figures import Figure, count, number
from fishtools.web.uploads.sources import Source

from . import brood_tables
from .charts import charts
from .forms import RickershiftForm

# Simulated with a = 1.6, b = 0.0006, an error SD of 0.35, and productivity doubled from 2012.
_SERIES = {
    "brood_year": list(range(2000, 2024)),
    "spawners": [
        1400, 910, 4180, 950, 1160, 2620, 670, 790, 1220, 910, 570, 980,
        900, 1530, 440, 750, 2070, 3050, 480, 1560, 640, 680, 680, 870,
    ],
    "recruits": [
        4240, 3350, 1720, 2340, 2870, 2600, 2930, 1950, 2900, 2520, 1970, 2940,
        5570, 9660, 3250, 8180, 5320, 4100, 3690, 6860, 4750, 7040, 6670, 6080,
    ],
}  # fmt: skip
_STARTING_YEARS_AFTER = 10
_CURVE = ("ricker_a", "ricker_b", "error_variance")
_PLAN_INPUTS = (
    "error_variance",
    "mean_spawners_before",
    "mean_spawners_after",
    "spawner_variance_before",
    "spawner_variance_after",
    "years_before",
)


def _plan(outcome: Outcome[RickershiftResult]) -> Related:
    result = outcome.result
    plan: dict[str, Any] = {name: float(f"{getattr(result, name):.9g}") for name in _PLAN_INPUTS}
    plan["years_after"] = result.years_after or _STARTING_YEARS_AFTER
    plan |= outcome.pick("years_to_full_effect")
    plan |= {"pilot_years": len(result.series.years), "pilot_df": result.residual_df}
    plan["pilot"] = f"{plan['pilot_years']} brood years of spawners and recruits"
    return Related("baricker", "Plan a study from these data", blanks=plan)


def _year_buttons(outcome: Outcome[RickershiftResult]) -> list[dict[str, Any]]:
    """For each year that is used or left out, the change that would switch it."""
    left_out = set(outcome.inputs["leave_out"] or ())
    return [
        {
            "year": year,
            "is_left_out": year in left_out,
            "is_outlier": year in outcome.result.outliers,
            "change": f"leave_out={','.join(map(str, sorted(left_out ^ {year})))}",
        }
        for year in sorted(left_out.union(outcome.result.series.years))
    ]


class RickershiftView(steps.StepEstimate[RickershiftResult]):
    function = staticmethod(stats.rickershift)
    form_class = RickershiftForm
    charts = staticmethod(charts)
    examples = (
        Example(
            "Before and after",
            {**_SERIES, "first_year_after": 2012},
            "simulated data, in which productivity doubles in 2012.",
        ),
        Example(
            "Pilot data only",
            {name: column[:12] for name, column in _SERIES.items()},
            "simulated data, with no change in productivity.",
        ),
    )
    result_figures = {
        **steps.FIGURES,
        "ricker_a": Figure("Ricker a", number, "Log recruits per spawner, uncrowded."),
        "ricker_b": Figure("Ricker b", number, "Crowding, per spawner."),
        "error_variance": Figure(
            "Scatter around the curve", number, "A variance, on the log scale."
        ),
        "residual_autocorrelation": Figure(
            "Autocorrelation", number, "Of residuals, year to year."
        ),
        "mean_spawners_before": Figure("Mean spawners before", number),
        "mean_spawners_after": Figure("Mean spawners after", number),
        "spawner_variance_before": Figure("Variance of spawners before", number),
        "spawner_variance_after": Figure("Variance of spawners after", number),
        "years_before": Figure("Usable years before", count),
        "years_after": Figure("Usable years after", count),
    }
    models = steps.models(_CURVE, _CURVE)

    def sources(self) -> list[Source]:
        return brood_tables.sources(*super().sources())

    def context(self, outcome: Outcome[RickershiftResult]) -> dict[str, Any]:
        return super().context(outcome) | {"year_buttons": _year_buttons(outcome)}

    def related(self, outcome: Outcome[RickershiftResult]) -> Iterator[Related]:
        yield _plan(outcome)
