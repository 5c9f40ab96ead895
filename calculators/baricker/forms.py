from calculators.common.before_after import fields
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.effects import Effect
from fishtools.web.schema.fields import Number


class BarickerForm(CalculatorForm):
    from_pilot = ("error_variance", "pilot_years", "pilot_df")

    ratio = Effect("Change to detect", "recruits per spawner", log_alias="theta")
    years_before = fields.YEARS_BEFORE
    years_after = fields.YEARS_AFTER
    years_to_full_effect = fields.YEARS_TO_FULL_EFFECT
    error_variance = Number(
        "Scatter around the curve",
        symbol="σ²",
        aliases=["var", "varE"],
        assumed=True,
        worked_out_by="rickershift",
    )
    mean_spawners_before = Number(
        "Mean spawners before",
        symbol="S_1",
        unit="spawners",
        of_fish=True,
        aliases=["S1"],
        assumed=True,
    )
    mean_spawners_after = Number(
        "Mean spawners after",
        symbol="S_2",
        unit="spawners",
        of_fish=True,
        aliases=["S2"],
        assumed=True,
    )
    spawner_variance_before = Number(
        "Variance of spawners before",
        symbol="V_1",
        unit="spawners²",
        of_fish=True,
        aliases=["varS1"],
        assumed=True,
    )
    spawner_variance_after = Number(
        "Variance of spawners after",
        symbol="V_2",
        unit="spawners²",
        of_fish=True,
        aliases=["varS2"],
        assumed=True,
    )
    pilot_years = fields.PILOT_YEARS
    pilot_df = fields.PILOT_DF
