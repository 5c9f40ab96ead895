"""The column of a file that says whether each fish is of wild or hatchery origin."""

from fishtools.tables import Wanted, Words

_WILD = "w n wild natural nat nor nos nob wor wildorigin naturalorigin wildborn naturalborn"
_HATCHERY = "h hatchery hatch hat hor hos hob hatcheryorigin hatcheryborn hatcheryreared"
ORIGIN = Wanted(
    "origin",
    "Origin",
    "category",
    Words(("type", "rear", "rear type", "rearing", "source", "HW"), clues=("origin type",)),
    meanings=dict.fromkeys(_WILD.split(), "wild") | dict.fromkeys(_HATCHERY.split(), "hatchery"),
    clashes=(("y", "n"),),
)
