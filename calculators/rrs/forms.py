from calculators.common import rrs_fields
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
    wild_parents = rrs_fields.WILD_PARENTS
    hatchery_parents = rrs_fields.HATCHERY_PARENTS
    progeny = rrs_fields.PROGENY
    rrs = rrs_fields.RRS
    family_cv = rrs_fields.PLANNED_FAMILY_CV
