from fishtools.web.fields import Number
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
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
