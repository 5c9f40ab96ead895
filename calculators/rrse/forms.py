from calculators.common import rrs_fields
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
    wild_parents = rrs_fields.WILD_PARENTS
    hatchery_parents = rrs_fields.HATCHERY_PARENTS
    wild_progeny = rrs_fields.WILD_PROGENY
    hatchery_progeny = rrs_fields.HATCHERY_PROGENY
    family_cv = rrs_fields.OBSERVED_FAMILY_CV
    sex = rrs_fields.SEX
