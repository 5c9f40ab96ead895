"""The inputs of the four calculators of relative reproductive success."""

from calculators.common.years import YEAR_WORDS
from fishtools.stats.reproductive_success.model import TYPICAL_FAMILY_CV, TYPICAL_YEAR_SD
from fishtools.tables import Wanted, Words
from fishtools.web.schema.columns import Column
from fishtools.web.schema.effects import Effect
from fishtools.web.schema.fields import Notes, Number, Select, Text
from fishtools.web.schema.questions import Asked
from fishtools.web.schema.splits import Split

EQUAL_FAMILIES = "The published method assumes equal families"
COUNTS = ("wild_parents", "hatchery_parents", "wild_progeny", "hatchery_progeny")
SEX_WORDS = "female females males"
_WILD = "wild natural nat nor nos w"
_HATCHERY = "hatchery hatch hor hos h"
_PARENTS = "parents spawners females males dams sires mothers"
_PROGENY = "progeny offspring recruits juveniles fry smolts returns"

WILD_PARENTS = Number(
    "Wild parents",
    symbol="S_W",
    unit="fish",
    aliases=["Sw"],
    words=Words(
        possible=("NOS", "NOR", "wild", "natural"), clues=(_WILD, _PARENTS), harmless=SEX_WORDS
    ),
)
HATCHERY_PARENTS = Number(
    "Hatchery parents",
    symbol="S_H",
    unit="fish",
    aliases=["Sh"],
    words=Words(
        possible=("HOS", "HOR", "hatchery"), clues=(_HATCHERY, _PARENTS), harmless=SEX_WORDS
    ),
)
PROGENY = Number(
    "Progeny",
    symbol="n",
    unit="fish",
    aliases=["n"],
    words=Words(
        ("offspring", "sample size", "progeny sampled", "progeny per year"),
        ("sampled",),
        (_PROGENY,),
        against="wild natural hatchery",
        harmless=SEX_WORDS,
    ),
)
WILD_PROGENY = Number(
    "Wild progeny",
    symbol="n_W",
    unit="fish",
    aliases=["nw"],
    words=Words(("Rw",), clues=(_WILD, _PROGENY), harmless=SEX_WORDS),
)
HATCHERY_PROGENY = Number(
    "Hatchery progeny",
    symbol="n_H",
    unit="fish",
    aliases=["nh"],
    words=Words(("Rh",), clues=(_HATCHERY, _PROGENY), harmless=SEX_WORDS),
)
SDS = ("wild_offspring_sd", "hatchery_offspring_sd")
WILD_SD = Number(
    "Wild SD",
    symbol="SD_W",
    words=Words(
        clues=(_WILD, "sd stdev deviation"), harmless=SEX_WORDS, against="length weight age date"
    ),
)
HATCHERY_SD = Number(
    "Hatchery SD",
    symbol="SD_H",
    words=Words(
        clues=(_HATCHERY, "sd stdev deviation"),
        harmless=SEX_WORDS,
        against="length weight age date",
    ),
)
BROOD_YEAR = Column(Text("Brood year", limit=70, words=YEAR_WORDS))
RRS = Effect("RRS to detect", "offspring", symbol="θ", percent=True, log_alias="delta")
PLANNED_FAMILY_CV = Number(
    "Family variation", symbol="c", percent=True, starts_at=TYPICAL_FAMILY_CV
)
YEAR_SD = Asked(
    "Variation among years",
    question="Should the study speak of these years, or of the long run?",
    answers=("These years", "The long run"),
    usual=TYPICAL_YEAR_SD,
    symbol="τ",
    is_realistic=True,
)
OBSERVED_FAMILY_CV = Number(
    "Family variation", symbol="c", percent=True, folded=True, is_realistic=True
)
SEX_COLUMN = Wanted(
    "sex",
    "Sex",
    "category",
    Words(("gender", "parent sex", "sexe", "geschlecht", "sexo"), clues=("sex gender",)),
    required=False,
    meanings=dict.fromkeys(("f", "female", "females", "fem", "dam", "hen", "♀"), "female")
    | dict.fromkeys(("m", "jack", "male", "males", "sire", "buck", "♂"), "male"),
)
SEXES = Split(SEX_COLUMN, {"female": "females", "male": "males"}, other="other_sex")
SEX = Select(
    "Sex of the parents",
    "Optional. Only a label for the result.",
    labels={"female": "Female", "male": "Male"},
)
OTHER_SEX = Notes("Other sex", "The same file’s figures for the sex not shown.", limit=8000)
