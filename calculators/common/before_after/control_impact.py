"""What the two BACI calculators share."""

from typing import Any

from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.results.outcome import Outcome, Shown
from fishtools.web.schema import figures
from fishtools.web.schema.effects import Effect
from fishtools.web.schema.fields import Number
from fishtools.web.schema.figures import Figure
from fishtools.web.schema.tool import Example, Related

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
    Example("Published: one of each", _ORIGINAL, "the original tool’s starting values."),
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


def cards(outcome: Outcome, published_years: Shown, variances: str) -> dict[str, Any]:
    needed = {"": published_years, "drift_": outcome.shown["drift_years_after_needed"]}
    return drift_plans.cards(
        outcome,
        f"Years are independent, variances are {variances}, and all populations share one mean.",
        lambda prefix: [drift_plans.years_after(outcome, needed[prefix])],
    )


class BaciForm(CalculatorForm):
    ratio = Effect("Change to detect", "fish surviving", log_alias="delta")
    treatments = Number(
        "Treated populations",
        "Those that the action affects.",
        symbol="k_2",
        unit="populations",
        aliases=["k2"],
    )
    controls = Number(
        "Control populations",
        "Those that it leaves alone.",
        symbol="k_1",
        unit="populations",
        aliases=["k1"],
    )
    years_before = fields.YEARS_BEFORE
    years_after = fields.YEARS_AFTER
    year_variance = Number(
        "Variance among years",
        "How much one population swings: the variance of its log survival or log count.",
        symbol="σ²",
        aliases=["s2"],
        assumed=True,
    )
    correlation = Number(
        "Correlation",
        "How closely populations share good and bad years: 0 is not at all, 1 is wholly.",
        symbol="ρ",
        aliases=["rho"],
        assumed=True,
    )
    measurement_sd = Number(
        "Measurement error",
        "The standard error of one year’s log survival: about 0.1 for a CV of 10%.",
        symbol="σ_m",
        aliases=["me"],
        assumed=True,
        worked_out_by="bacishift",
    )


def same_study(outcome: Outcome, tool: str, text: str) -> Related:
    return Related(tool, text, outcome.pick(*_ORIGINAL))


def paired_study(outcome: Outcome) -> Related:
    study = outcome.pick("ratio", "years_before", "years_after")
    return Related("paired", "Pair each treated site with its own control", blanks=study)
