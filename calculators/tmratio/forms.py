from calculators.common.smolts import transport
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.fields import Number


class TmratioForm(CalculatorForm):
    sar_transported = transport.SAR_TRANSPORTED
    sar_inriver = transport.SAR_INRIVER
    tagged_transported = Number("Smolts transported", symbol="N_T", unit="smolts", aliases=["NT"])
    tagged_inriver = Number("Smolts left in the river", symbol="N_M", unit="smolts", aliases=["NM"])
