from calculators.common import groups
from calculators.common.groups import CONTROL_WORDS
from calculators.common.years import year_labels
from fishtools.tables import Words
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number

_SMOLTS = "released release smolts smolt juv juveniles juvenile tagged tags"
_ADULTS = "adults adult returns returned"


def _words(clues: str, is_control: bool) -> Words:
    harmless = "transported transport barged treatment treated test group in detected"
    if is_control:
        return Words(clues=(CONTROL_WORDS, clues), harmless=harmless)
    return Words(tuple(clues.split()), clues=(clues,), against=CONTROL_WORDS, harmless=harmless)


class Sar2Form(CalculatorForm):
    table_title = "Releases"
    row_noun = "year"
    from_file = typed_beats_file = groups.NAMES
    describes_data = ("control_released", "control_adults", *from_file)

    year = year_labels("migration year", "release year", "smolt year", "mig year")
    released = Column(Number("Smolts", words=_words(_SMOLTS, False)))
    adults = Column(Number("Adults", words=_words(_ADULTS, False)))
    control_released = Column(Number("Control smolts", words=_words(_SMOLTS, True)))
    control_adults = Column(Number("Control adults", words=_words(_ADULTS, True)))
    group_name, control_name = groups.name_fields("barged", "in-river")
