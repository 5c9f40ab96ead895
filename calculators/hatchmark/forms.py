from calculators.common import phos
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
    hatchery_spawners = phos.HATCHERY_SPAWNERS
    wild_spawners = phos.WILD_SPAWNERS
    sample_rate = phos.SAMPLE_RATE
    mark_rate = phos.MARK_RATE
