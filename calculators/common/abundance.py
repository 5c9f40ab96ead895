"""The kind of study, which both calculators of abundance ask for first."""

from fishtools.stats.abundance.arguments import CLOSED, TRAP
from fishtools.web.schema.fields import Radios

STUDY = Radios("Study", labels={TRAP: "A trap on a run", CLOSED: "A closed count"})
FOR_A_TRAP, FOR_A_CLOSED_COUNT = ("study", TRAP), ("study", CLOSED)
