from calculators.common.smolts import transport
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.fields import Number


class TmratioForm(CalculatorForm):
    sar_transported = transport.SAR_TRANSPORTED
    sar_inriver = transport.SAR_INRIVER
    tagged_transported = Number(
        "Smolts transported",
        "Tagged smolts that are barged or trucked.",
        symbol="N_T",
        unit="smolts",
        aliases=["NT"],
    )
    tagged_inriver = Number(
        "Smolts left in the river",
        "Tagged smolts that migrate on their own.",
        symbol="N_M",
        unit="smolts",
        aliases=["NM"],
    )
