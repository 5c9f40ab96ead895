from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.fields import Number


class SarForm(CalculatorForm):
    released = Number(
        "Smolts released",
        "Tagged smolts in one release.",
        symbol="N_r",
        unit="smolts",
        aliases=["Nr"],
    )
    adults = Number(
        "Adults detected",
        "Those of them that came back, or that you expect to.",
        symbol="N_d",
        unit="adults",
        aliases=["Nd"],
    )
