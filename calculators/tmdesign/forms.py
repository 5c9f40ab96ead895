from calculators.common import transport
from fishtools.web.fields import Number
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
    tagged = Number(
        "Smolts tagged", "In both groups together.", symbol="N", unit="smolts", aliases=["N"]
    )
    sar_transported = transport.SAR_TRANSPORTED
    sar_inriver = transport.SAR_INRIVER
