from calculators.common.abundance import FOR_A_CLOSED_COUNT, FOR_A_TRAP, STUDY
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.fields import Number


class MarkrecapForm(CalculatorForm):
    study = STUDY
    abundance = Number("Number of fish", symbol="N", unit="fish", assumed=True)
    marked = Number("Fish marked", symbol="M", unit="fish")
    examined = Number("Catch", symbol="n", unit="fish")
    trials = Number("Efficiency trials", symbol="T", unit="trials", only_with=FOR_A_TRAP)
    trial_sd = Number(
        "Swing among trials", worked_out_by="markrecape", is_realistic=True, only_with=FOR_A_TRAP
    )
    margin = Number("Margin of error", symbol="A", percent=True, only_with=FOR_A_CLOSED_COUNT)
    alpha = Number(
        "Significance level", symbol="α", percent=True, folded=True, only_with=FOR_A_CLOSED_COUNT
    )
