"""What the two BACI calculators share."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import TypeVar

from fishtools.stats.before_after.baci_model import MAX_POPULATIONS, BaciDesign, OwnMeansResult
from fishtools.stats.budget.search import USUAL_MAX_YEARS
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import Range
from fishtools.web.charts import curves
from fishtools.web.charts.specs import Chart
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.results.plans import Way
from fishtools.web.results.words import counted
from fishtools.web.schema import figures
from fishtools.web.schema.declarations import Example, Related
from fishtools.web.schema.effects import Effect
from fishtools.web.schema.fields import Number, Text
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.models import PUBLISHED
from fishtools.web.schema.variables import Variable

from . import drift_plans, fields

_ORIGINAL = {
    "year_variance": 1,
    "correlation": 0.9,
    "measurement_sd": 0.0953,
    "years_before": 5,
    "years_after": 5,
    "controls": 1,
    "treatments": 1,
    "ratio": 1.5,
}
_REALISTIC = {
    "year_variance": 0.4,
    "correlation": 0.6,
    "measurement_sd": 0.1,
    "years_before": 6,
    "years_after": 6,
    "controls": 4,
    "treatments": 4,
    "ratio": 2,
}
EXAMPLES = (
    Example("Four treated, four controls", _REALISTIC, "a made-up design."),
    Example(
        "Published: one of each", _ORIGINAL, "the original tool’s starting values.", model=PUBLISHED
    ),
)
FIGURES = drift_plans.with_twins() | {
    "own_means_power": Figure(
        "Power with a mean for each population",
        figures.power,
        "The usual BACI analysis, with independent years.",
        is_share=True,
        target="target_power",
    )
}


_POPULATIONS = Variable(
    "populations",
    "Treated populations, with as many controls",
    Range(1, MAX_POPULATIONS, whole=True),
    lambda inputs: min(inputs["treatments"], inputs["controls"]),
    lambda inputs, each: {"treatments": each, "controls": each},
)


def sites_in_words(inputs: Inputs) -> str:
    return f"{inputs['treatments']:,} treated and {counted(inputs['controls'], 'control')}"


class BaciForm(CalculatorForm):
    from_pilot = ("year_variance", "correlation", "pilot_years", "pilot_df")

    ratio = Effect("Change to detect", "", log_alias="delta")
    counted = Text("What is measured", "Such as smolts. Survival if empty.", limit=40)
    treatments = Number("Treated populations", symbol="k_2", unit="populations", aliases=["k2"])
    controls = Number("Control populations", symbol="k_1", unit="populations", aliases=["k1"])
    years_before = fields.YEARS_BEFORE
    years_after = fields.YEARS_AFTER
    years_to_full_effect = fields.YEARS_TO_FULL_EFFECT
    year_variance = Number("Variance among years", symbol="σ²", aliases=["s2"], assumed=True)
    correlation = Number("Correlation", symbol="ρ", aliases=["rho"], assumed=True)
    measurement_sd = Number(
        "Measurement error", symbol="σ_m", aliases=["me"], assumed=True, worked_out_by="bacishift"
    )
    pilot_years = fields.PILOT_YEARS
    pilot_df = fields.PILOT_DF


PlanResult = TypeVar("PlanResult", bound=OwnMeansResult)


class BaciPlan(CalculatorView[PlanResult]):
    form_class = BaciForm
    file_taker = "bacishift"
    explored = "years_after"
    extra_variables = (_POPULATIONS,)

    def effect(self, inputs: Inputs) -> str:
        return drift_plans.effect(inputs, inputs.get("counted") or "survival")

    def guessed(self, inputs: Inputs) -> str:
        return "year_variance"


def _further_ways(outcome: Outcome) -> Iterator[Way]:
    """More controls, more of both kinds, and a larger effect."""
    design, goal = BaciDesign.of(**outcome.inputs), curves.goal_of(outcome)
    if outcome.lead.value is None:
        return

    def power(controls: int, treatments: int) -> float:
        larger = design.with_populations(controls, treatments)
        return float(drift_plans.power_of(outcome, larger)(goal.test, goal.ratio))

    each = goal.least(lambda count: power(count, count), design.treatments + 1, MAX_POPULATIONS)
    controls = goal.least(lambda count: power(count, design.treatments), 1, MAX_POPULATIONS)
    both = Way(_POPULATIONS.name, each, sites_in_words)
    only_controls = Way("controls", controls, lambda new: counted(new["controls"], "control"))
    is_fewer = controls and each and design.treatments + controls <= 2 * each
    yield from (only_controls, both) if is_fewer else (both, only_controls)
    yield drift_plans.larger_effect(outcome)


def ways(outcome: Outcome, more_years: Way) -> Iterator[Way]:
    """More years come first, unless it would take decades of them and more sites would do."""
    further = _further_ways(outcome)
    if (more_years.needed or 0) > max(USUAL_MAX_YEARS, outcome.inputs["years_after"]):
        yield from (way for way in islice(further, 1) if way.needed)
    yield more_years
    yield from further


def charts_by_formula(outcome: Outcome) -> Iterator[Chart]:
    design, goal = BaciDesign.of(**outcome.inputs), curves.goal_of(outcome)
    longer = design.after(
        years := drift_plans.years_shown(outcome, 2 if outcome.is_published else 3)
    )
    powers = drift_plans.power_of(outcome, longer)(goal.test, goal.ratio)
    yield drift_plans.by_years_after(outcome, years, powers)
    yield drift_plans.by_ratio(outcome, partial(drift_plans.power_of(outcome, design), goal.test))


def same_study(outcome: Outcome, tool: str, text: str, **changes: str) -> Related:
    further = ("years_to_full_effect", "pilot_years", "pilot_df", "counted", "pilot")
    return Related(tool, text, outcome.pick(*_ORIGINAL, *further) | changes)


def paired_study(outcome: Outcome) -> Related:
    """How differently the sites will respond is left for the user to say."""
    design = BaciDesign.of(**outcome.inputs)
    study = outcome.pick(*drift_plans.STUDY, "counted", "pilot")
    study["sites"] = max(2, min(design.controls, design.treatments))
    study["year_variance"] = float(f"{design.with_populations(1, 1).contrast_variance:.6g}")
    return Related("paired", "Pair each treated site with its own control", blanks=study)
