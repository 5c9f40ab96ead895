from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.effects import RelativeShare
from fishtools.web.schema.fields import Number


class Tmratio2Form(CalculatorForm):
    sar_inriver = Number(
        "SAR of the control group",
        "In-river fish, or the usual rearing, in a typical year: 0.01 or 1%.",
        percent=True,
        assumed=True,
    )
    sar_transported = RelativeShare(
        "SAR of the treated group",
        "The nearest that would matter: a SAR such as 1.5%, or a change such as “50% more”.",
        "sar_inriver",
        "adults",
    )
    tagged_transported = Number("Treated smolts a year", "Tagged in each year.", unit="smolts")
    tagged_inriver = Number("Control smolts a year", "Tagged in each year.", unit="smolts")
    years = Number("Years", "Of releases. Their adults take two or three more.", unit="years")
    year_sd = Number(
        "Swing in the ratio among years",
        "The SD of the true log ratio of the two SARs. 0.3 is typical at Lower Granite Dam.",
        is_realistic=True,
    )
    sar_sd = Number(
        "Swing in SAR among years",
        "The SD of log SAR. 0.9 is typical there.",
        worked_out_by="sar2",
        is_realistic=True,
    )
