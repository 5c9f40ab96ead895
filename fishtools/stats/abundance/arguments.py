"""What the estimate and the plan share."""

from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About

TRAP, CLOSED = "trap", "closed"
MAX_PERIODS = 200
# The SD of log efficiency among trials. It is this project's own, from California traps.
USUAL_TRIAL_SD = 0.45
SOURCES = [citations.CHAPMAN_1951, citations.CARLSON_1998]

Study = Annotated[
    str,
    d.Choice(TRAP, CLOSED),
    About(
        "A trap catches part of a passing run. In a closed count no fish comes or goes.",
        "A trap's marked fish are released above it, in efficiency trials.",
    ),
]
