"""The inputs of the four calculators of relative reproductive success."""

from fishtools.web.fields import Column, Number, Select, Text

WILD_PARENTS = Number(
    "Wild parents",
    "Genotyped wild-origin spawners of one sex, usually females.",
    symbol="S_W",
    unit="fish",
    aliases=["Sw"],
)
HATCHERY_PARENTS = Number(
    "Hatchery parents",
    "Genotyped hatchery-origin spawners of the same sex.",
    symbol="S_H",
    unit="fish",
    aliases=["Sh"],
)
PROGENY = Number(
    "Progeny",
    "Offspring that you will sample and assign to these parents.",
    symbol="n",
    unit="fish",
    aliases=["n"],
)
WILD_PROGENY = Number(
    "Wild progeny",
    "Offspring assigned to the wild parents.",
    symbol="n_W",
    unit="fish",
    aliases=["nw"],
)
HATCHERY_PROGENY = Number(
    "Hatchery progeny",
    "Offspring assigned to the hatchery parents.",
    symbol="n_H",
    unit="fish",
    aliases=["nh"],
)
BROOD_YEAR = Column(Text("Brood year", "Optional. A label for the row.", limit=60))
RRS = Number(
    "RRS to detect",
    "Offspring per hatchery parent over offspring per wild parent: 0.8 is 20% fewer.",
    symbol="θ",
    percent=True,
    log_alias="delta",
)
PLANNED_FAMILY_CV = Number(
    "Family variation",
    "The CV of expected offspring among parents. 0 is the published model; 1.8 is typical.",
    symbol="c",
    percent=True,
)
OBSERVED_FAMILY_CV = Number(
    "Family variation",
    "Optional. The CV of expected offspring among parents; a file of parents fills it in.",
    symbol="c",
    percent=True,
)
SEX = Select(
    "Sex of the parents",
    "Only a label for the result.",
    labels={"female": "Female", "male": "Male"},
    folded=True,
)
