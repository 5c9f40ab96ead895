from calculators.common.phos import surveys
from fishtools.web.forms.calculator import CalculatorForm


class HatchmarkForm(CalculatorForm):
    hatchery_spawners = surveys.HATCHERY_SPAWNERS
    wild_spawners = surveys.WILD_SPAWNERS
    sample_rate = surveys.SAMPLE_RATE
    mark_rate = surveys.MARK_RATE
