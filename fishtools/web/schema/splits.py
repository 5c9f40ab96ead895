"""Files that hold several groups which must not be pooled."""

from collections.abc import Mapping
from dataclasses import dataclass

from fishtools.tables import Wanted


@dataclass(frozen=True)
class Split:
    """A file's `column` parts it into two groups, and the page shows one at a time.

    The input named like the column says which is shown. The input `other` carries the figures of
    the one that is not, so that it is a click away. `plurals` are in the order of showing.
    """

    column: Wanted
    plurals: Mapping[str, str]
    other: str

    @property
    def name(self) -> str:
        return self.column.name

    def opposite(self, group: str) -> str:
        return next(each for each in self.plurals if each != group)
