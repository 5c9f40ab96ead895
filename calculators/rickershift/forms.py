from calculators.common.before_after.fields import YEARS_TO_FULL_EFFECT
from calculators.common.years import YEAR_WORDS
from fishtools.tables import Words
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Number
from fishtools.web.schema.lists import Listing

_SPAWNERS = Words(
    (
        "spawn",
        "spawner",
        "escapement",
        "esc",
        "ssb",
        "efs",
        "total spawners",
        "sp",
        "spwn",
        "escp",
        "spawners total",
    ),
    ("adults", "parents", "females", "redds"),
    ("spawners spawner spawn spawning spwn escapement esc escp",),
    harmless="female females",
)
_RECRUITS = Words(
    ("recruit", "recruitment", "rec", "recs", "total recruits", "rtrn", "recr", "rcrt"),
    ("progeny", "offspring", "juveniles", "fry", "parr"),
    ("recruits recruit recruitment rec returns return rtrn smolts",),
)


class RickershiftForm(CalculatorForm):
    table_title = "Spawner-recruit series"
    row_noun = "year"
    from_file = typed_beats_file = ("leave_out",)
    describes_data = ("first_year_after", "leave_out")

    brood_year = Column(Number("Brood year", words=YEAR_WORDS))
    spawners = Column(Number("Spawners", symbol="S", of_fish=True, words=_SPAWNERS))
    recruits = Column(Number("Recruits", symbol="R", of_fish=True, words=_RECRUITS))
    first_year_after = Number("First year after")
    years_to_full_effect = YEARS_TO_FULL_EFFECT
    leave_out = Listing(Number("Years to leave out"))
