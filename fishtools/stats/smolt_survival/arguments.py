"""The arguments that two or more tools of this family take."""

from typing import Annotated

from ..core import domains as d
from ..core.arguments import About

SarTransported = Annotated[
    d.Probability,
    About("The SAR of transported smolts. Give the one nearest `sar_inriver` that would matter."),
]
SarInriver = Annotated[
    d.Probability,
    About("The share of smolts left to migrate that you expect back as adults.", example=0.01),
]
