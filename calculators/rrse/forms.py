from calculators.common.rrs import fields
from fishtools.web.forms.calculator import CalculatorForm


class RrseForm(CalculatorForm):
    from_file = (*fields.COUNTS, *fields.SDS, "family_cv")
    typed_beats_file = ("family_cv",)
    describes_data = ("sex", *fields.SDS)
    split = fields.SEXES

    wild_parents = fields.WILD_PARENTS
    hatchery_parents = fields.HATCHERY_PARENTS
    wild_progeny = fields.WILD_PROGENY
    hatchery_progeny = fields.HATCHERY_PROGENY
    wild_offspring_sd = fields.WILD_SD
    hatchery_offspring_sd = fields.HATCHERY_SD
    family_cv = fields.OBSERVED_FAMILY_CV
    sex = fields.SEX
    other_sex = fields.OTHER_SEX
