from calculators.common import rrs_fields
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
    from_file = (*rrs_fields.COUNTS, *rrs_fields.SDS, "family_cv")

    wild_parents = rrs_fields.WILD_PARENTS
    hatchery_parents = rrs_fields.HATCHERY_PARENTS
    wild_progeny = rrs_fields.WILD_PROGENY
    hatchery_progeny = rrs_fields.HATCHERY_PROGENY
    wild_offspring_sd = rrs_fields.WILD_SD
    hatchery_offspring_sd = rrs_fields.HATCHERY_SD
    family_cv = rrs_fields.OBSERVED_FAMILY_CV
    sex = rrs_fields.SEX
    other_sex = rrs_fields.OTHER_SEX
