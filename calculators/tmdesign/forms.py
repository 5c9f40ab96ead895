from calculators.common.smolts import transport
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.fields import Number


class TmdesignForm(CalculatorForm):
    tagged = Number("Smolts tagged", symbol="N", unit="smolts", aliases=["N"])
    sar_transported = transport.SAR_TRANSPORTED
    sar_inriver = transport.SAR_INRIVER
