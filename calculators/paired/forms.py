from calculators.common.before_after import fields
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.fields import Number


class PairedForm(CalculatorForm):
    ratio = fields.ratio("Treated watersheds’ smolts", log_alias="theta")
    sites = Number(
        "Pairs of watersheds",
        "Each has one treated and one control.",
        symbol="N",
        unit="pairs",
        aliases=["N"],
    )
    years_before = fields.YEARS_BEFORE
    years_after = fields.YEARS_AFTER
    year_variance = Number(
        "Variance among years",
        "Of log(treated smolts / control smolts) within one pair.",
        symbol="σ²_time",
        aliases=["vartime"],
    )
    site_variance = Number(
        "Variance among sites",
        "Of the true effect from pair to pair, on the log scale.",
        symbol="σ²_site",
        aliases=["varsite"],
    )
