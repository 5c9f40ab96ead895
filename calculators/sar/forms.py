from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.fields import Number


class SarForm(CalculatorForm):
    released = Number("Smolts released", symbol="N_r", unit="smolts", aliases=["Nr"])
    adults = Number("Adults detected", symbol="N_d", unit="adults", aliases=["Nd"])
