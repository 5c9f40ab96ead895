"""The questions under which the home page lists the calculators."""

from fishtools.web.schema.declarations import Topic

REPRODUCTION = Topic(
    "reproduction",
    "Reproductive success",
    "Do hatchery fish leave as many offspring as wild fish?",
    "Relative reproductive success (RRS), from progeny assigned to their parents by genetics.",
)
PHOS = Topic(
    "phos",
    "Hatchery fish on the spawning grounds",
    "What share of the spawners came from hatcheries?",
    "The proportion of hatchery-origin spawners (pHOS), from fin clips, coded-wire tags or "
    "parentage-based tags.",
)
ACTIONS = Topic(
    "actions",
    "Restoration and management",
    "Did restoration or management change the population?",
    "Before-and-after studies of productivity, smolts or survival, with or without controls.",
)
SMOLTS = Topic(
    "smolts",
    "Smolt-to-adult return",
    "How many smolts come back, and does one group do better?",
    "Smolt-to-adult return (SAR) of tagged fish, and of two groups, such as transported and "
    "in-river fish.",
)
ABUNDANCE = Topic(
    "abundance",
    "Abundance",
    "How many fish are there?",
    "The size of a run past a smolt trap, or of a closed population, by mark and recapture.",
)
SURVIVAL = Topic(
    "survival",
    "Survival by reach",
    "How many survive the trip?",
    "Survival of PIT or acoustic tagged fish past dams or receivers that miss some of them.",
)
