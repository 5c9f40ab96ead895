"""The arguments that two or more tools of this family take."""

from collections.abc import Sequence
from typing import Annotated

from ..core import domains as d
from ..core.arguments import About

HATCHERY_SPAWNERS = About("Hatchery-origin fish that you expect on the spawning grounds.")
MARK_RATE = About("The share of hatchery fish released with a visible mark.", example=0.8)
WildSpawners = Annotated[
    d.Count, About("Wild-origin fish that you expect on the spawning grounds.")
]
SampleRate = Annotated[
    d.Rate, About("The share of all spawners that the survey examines.", example=0.2)
]
TagRate = Annotated[
    Sequence[float],
    d.GROUP_SHARES,
    About(
        "The share of the marked fish that also carry a coded-wire tag.",
        "It must be above 0 where the mark rates differ.",
    ),
]
GroupLabels = Annotated[
    Sequence[str] | None, d.GROUP_LABELS, About("Optional. A name for the release group.")
]
Limit = Annotated[
    float | None,
    d.SHARE,
    About(
        "Optional. The most that is allowed, to judge against.", "It adds `verdict`.", example=0.3
    ),
]
PbtRate = Annotated[
    Sequence[float],
    d.GROUP_SHARES,
    About("The share of the group that parentage can identify, marked or not."),
]
Sampled = Annotated[d.PositiveCount, About("All the fish checked for a mark.")]
Genotyped = Annotated[
    d.Count,
    About(
        "The carcasses genotyped, marked and unmarked together. At most `sampled`.",
        hint="Marked and unmarked together.",
    ),
]
