from calculators.common.rrs import fields
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column


class Rrs2eForm(CalculatorForm):
    table_title = "Brood years"
    row_noun = "year"
    from_file = ("family_cv",)
    typed_beats_file = ("family_cv",)
    describes_data = ("sex", *fields.SDS)
    split = fields.SEXES
    kept_apart = (fields.SEX_COLUMN,)

    brood_year = fields.BROOD_YEAR
    wild_parents = Column(fields.WILD_PARENTS)
    hatchery_parents = Column(fields.HATCHERY_PARENTS)
    wild_progeny = Column(fields.WILD_PROGENY)
    hatchery_progeny = Column(fields.HATCHERY_PROGENY)
    wild_offspring_sd = Column(fields.WILD_SD)
    hatchery_offspring_sd = Column(fields.HATCHERY_SD)
    family_cv = fields.OBSERVED_FAMILY_CV
    sex = fields.SEX
    other_sex = fields.OTHER_SEX
