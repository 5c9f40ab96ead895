from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.effects import RelativeShare
from fishtools.web.schema.fields import Number


class Tmratio2Form(CalculatorForm):
    sar_inriver = Number("SAR of the control group", percent=True, assumed=True)
    sar_transported = RelativeShare(
        "SAR of the treated group",
        "The nearest that would matter: a SAR such as 1.5%, or a change such as “50% more”.",
        "sar_inriver",
        "adults",
    )
    tagged_transported = Number("Treated smolts a year", unit="smolts")
    tagged_inriver = Number("Control smolts a year", unit="smolts")
    years = Number("Years", unit="years")
    year_sd = Number("Swing in the ratio among years", is_realistic=True)
    sar_sd = Number("Swing in SAR among years", worked_out_by="sar2", is_realistic=True)
