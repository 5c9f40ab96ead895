"""The arguments that two or more tools of this family take."""

from typing import Annotated

from ..core import domains as d
from ..core.arguments import About
from .model import FAMILY_CV

WILD_PARENTS = About("Genotyped wild-origin spawners of one sex, usually females.")
HATCHERY_PARENTS = About("Genotyped hatchery-origin spawners of the same sex.")
PROGENY = About("Offspring that you will sample and assign to these parents.")
WILD_PROGENY = About("Offspring assigned to the wild parents.")
HATCHERY_PROGENY = About("Offspring assigned to the hatchery parents.")
WILD_OFFSPRING_SD = About(
    "The SD of offspring per wild parent, zeros included, with the divisor n - 1. "
    "Give it for both origins or for neither. It adds the `score_*` figures.",
    hint="The SD of offspring per wild parent, zeros included. A file of parents fills it in.",
)
HATCHERY_OFFSPRING_SD = About(
    "The SD of offspring per hatchery parent, worked out in the same way.",
    hint="The same, for the hatchery parents.",
)
RrsToDetect = Annotated[
    d.Ratio,
    About(
        "The RRS to detect: offspring per hatchery parent over offspring per wild parent. "
        "Give the one nearest 1 that would matter, such as 0.75 for 25% fewer."
    ),
]
PlannedFamilyCV = Annotated[
    float,
    FAMILY_CV,
    About(
        "How unequal the parents’ success is, as a CV. 1.8 is typical.",
        "At 0 all parents are equally fertile, as the published method assumes, and the "
        "study comes out too small for real salmon. 'exact' needs 0.",
    ),
]
ObservedFamilyCV = Annotated[
    float | None,
    FAMILY_CV,
    About(
        "Optional. The CV of expected offspring among parents: a rough stand-in for the SDs.",
        "It adds the `family_*` figures.",
    ),
]
