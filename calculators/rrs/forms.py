from calculators.common.rrs import fields
from fishtools.web.forms.calculator import CalculatorForm


class RrsForm(CalculatorForm):
    wild_parents = fields.WILD_PARENTS
    hatchery_parents = fields.HATCHERY_PARENTS
    progeny = fields.PROGENY
    rrs = fields.RRS
    family_cv = fields.PLANNED_FAMILY_CV
