"""The arguments that two or more tools of this family take."""

from typing import Annotated

from ..core import domains as d
from ..core.arguments import About
from .baci_model import MAX_POPULATIONS

_Populations = Annotated[int, d.Range(1, MAX_POPULATIONS, whole=True)]

YearsBefore = Annotated[
    d.Years, About("The years with data before the action.", hint="With data, before the action.")
]
YearsAfter = Annotated[
    d.Years, About("The years with data after the action.", hint="With data, after it.")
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
