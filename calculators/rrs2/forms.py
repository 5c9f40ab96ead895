from calculators.common import rrs_fields
from fishtools.web.fields import Column
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
    table_title = "Brood years"
    row_noun = "year"

    brood_year = rrs_fields.BROOD_YEAR
    wild_parents = Column(rrs_fields.WILD_PARENTS)
    hatchery_parents = Column(rrs_fields.HATCHERY_PARENTS)
    progeny = Column(rrs_fields.PROGENY)
    rrs = rrs_fields.RRS
    family_cv = rrs_fields.PLANNED_FAMILY_CV
