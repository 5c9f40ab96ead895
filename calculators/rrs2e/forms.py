from calculators.common import rrs_fields
from fishtools.web.fields import Column
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
    table_title = "Brood years"
    row_noun = "year"
    from_file = ("family_cv",)

    brood_year = rrs_fields.BROOD_YEAR
    wild_parents = Column(rrs_fields.WILD_PARENTS)
    hatchery_parents = Column(rrs_fields.HATCHERY_PARENTS)
    wild_progeny = Column(rrs_fields.WILD_PROGENY)
    hatchery_progeny = Column(rrs_fields.HATCHERY_PROGENY)
    wild_offspring_sd = Column(rrs_fields.WILD_SD)
    hatchery_offspring_sd = Column(rrs_fields.HATCHERY_SD)
    family_cv = rrs_fields.OBSERVED_FAMILY_CV
    sex = rrs_fields.SEX
    other_sex = rrs_fields.OTHER_SEX
