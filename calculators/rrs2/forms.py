from calculators.common.rrs import fields
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column


class Rrs2Form(CalculatorForm):
    table_title = "Brood years"
    row_noun = "year"
    kept_apart = (fields.SEX_COLUMN,)

    brood_year = fields.BROOD_YEAR
    wild_parents = Column(fields.WILD_PARENTS)
    hatchery_parents = Column(fields.HATCHERY_PARENTS)
    progeny = Column(fields.PROGENY)
    rrs = fields.RRS
    family_cv = fields.PLANNED_FAMILY_CV
