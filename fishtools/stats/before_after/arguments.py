"""The arguments that two or more tools of this family take."""

from typing import Annotated

from ..core import domains as d
from ..core.arguments import About
from .baci_model import MAX_POPULATIONS
from .drift import MOST_YEARS_TO_FULL_EFFECT

_Populations = Annotated[int, d.Range(1, MAX_POPULATIONS, whole=True)]

YearsBefore = Annotated[
    d.Years, About("The years with data before the action.", hint="Monitored before the action.")
]
YearsAfter = Annotated[
    d.Years, About("The years with data after the action.", hint="Monitored after it.")
]
RatioToDetect = Annotated[
    d.Ratio,
    About(
        "The change to detect, as the level with the action over the level without it. "
        "Give the one nearest 1 that would matter, such as 1.3 for 30% more."
    ),
]
PopulationVariance = Annotated[
    d.Variance,
    About(
        "The variance among years of one population, on the log scale.",
        hint="Of one population, on the log scale.",
    ),
]
Correlation = Annotated[
    float,
    d.Range(-1, 1),
    About(
        "How closely populations share good and bad years, from 0 to 1.",
        "A negative one is taken too, as far as so many populations can all have it.",
    ),
]
MeasurementSD = Annotated[
    float,
    d.Range(0, 1000),
    About(
        "The SD of the measurement error, on the log scale: 0.1 for a CV of 10%.",
        hint="On the log scale: 0.1 for a CV of 10%.",
    ),
]
Controls = Annotated[_Populations, About("The populations without the action.", hint="Without it.")]
Treatments = Annotated[
    _Populations, About("The populations with the action.", hint="With the action.")
]
_BUILD_UP = d.Range(1, MOST_YEARS_TO_FULL_EFFECT, whole=True)
_RISES_EVENLY = (
    "The years that the effect takes to build up, rising evenly on the log scale. 1 is all at "
    "once. Only the `drift_*` figures use it, and their ratio is the full effect."
)
PlannedBuildUp = Annotated[int, _BUILD_UP, About(_RISES_EVENLY, hint="1 is all at once.")]
TestedBuildUp = Annotated[
    int,
    _BUILD_UP,
    About(
        _RISES_EVENLY,
        "Choose it before you look at the data.",
        hint="1 is all at once. Choose before seeing the data.",
    ),
]
PilotYears = Annotated[
    int | None,
    d.Range(2, d.MAX_YEARS, whole=True),
    About(
        "The years of data that the variance comes from. The `drift_*` figures then allow for "
        "the drift that so few years miss, and for doubt about the variance.",
        hint="Empty if decades.",
    ),
]
PilotDf = Annotated[
    int | None,
    d.Range(1, 10**6, whole=True),
    About(
        "The residual degrees of freedom of that variance. Without it, they are one fewer than "
        "`pilot_years`.",
        hint="Of its variance. If empty, one fewer than its years.",
    ),
]
