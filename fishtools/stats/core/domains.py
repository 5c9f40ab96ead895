"""The values that an argument may take. Functions, forms and the API's schema all read these."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any

MAX_COUNT = 10**9
MAX_YEARS = 200
MAX_GROUPS = 50
MAX_SITES = 50
NO_ROWS = "Enter at least one row."


class InputError(ValueError):
    """A value that cannot be used.

    Attributes
    ----------
    argument : str
        The name of the argument at fault.
    problem : str
        What is wrong with it, in sentences.
    row : int or None
        For a cell of a table, its row, counted from 1.

    Examples
    --------
    >>> from fishtools.stats import InputError, sar
    >>> try:
    ...     sar(released=0, adults=0)
    ... except InputError as error:
    ...     error.argument, error.problem
    ('released', 'Must be at least 1, not 0.')
    """

    def __init__(self, argument: str, problem: str, row: int | None = None) -> None:
        super().__init__(argument, problem, row)
        self.argument = argument
        self.problem = problem
        self.row = row

    def __str__(self) -> str:
        where = self.argument if self.row is None else f"{self.argument}, row {self.row}"
        return f"{where}: {self.problem}"


def _written(number: float) -> str:
    return f"{number:,.15g}"


@dataclass(frozen=True)
class Range:
    """Numbers from `low` to `high`, both included unless marked as excluded."""

    low: float
    high: float
    whole: bool = False
    excludes_low: bool = False
    excludes_high: bool = False
    # Anything nearer to zero than this, other than zero itself, would overflow a formula.
    smallest: float = 1e-9

    def __str__(self) -> str:
        low = f"{'above' if self.excludes_low else 'from'} {_written(self.low)}"
        high = f"{'and below' if self.excludes_high else 'up to'} {_written(self.high)}"
        kind = "whole number" if self.whole else "number"
        return f"a {kind} {low} {high}"

    def check(self, name: str, value: object) -> float:
        """Return the value as a plain int or float, or raise `InputError`."""
        if type(value) not in (int, float) and (
            isinstance(value, bool) or not isinstance(value, Real)
        ):
            raise InputError(name, f"Must be a number, not {value!r}.")
        try:
            number = float(value)  # type: ignore[arg-type]
        except OverflowError:
            number = math.inf
        if requirement := self.unmet(number):
            raise InputError(name, f"Must be {requirement}, not {_written(number)}.")
        return int(number) if self.whole else number + 0.0

    def unmet(self, number: float) -> str:
        """The requirement that the number fails, in words, or an empty string."""
        if not math.isfinite(number):
            return "a finite number"
        if number < self.low or (self.excludes_low and number == self.low):
            return f"{'above' if self.excludes_low else 'at least'} {_written(self.low)}"
        if number > self.high or (self.excludes_high and number == self.high):
            return f"{'below' if self.excludes_high else 'at most'} {_written(self.high)}"
        if self.whole and number % 1:
            return "a whole number"
        if 0 < abs(number) < self.smallest:
            return f"at least {self.smallest:g} in size"
        return ""

    def nearest(self, number: float) -> float:
        """The allowed value that is closest to the number, or very near to it."""
        low = self.low + self.smallest if self.excludes_low else self.low
        high = self.high - self.smallest if self.excludes_high else self.high
        number = min(max(number, low), high)
        return round(number) if self.whole else number


class Choice:
    """One of a few words."""

    def __init__(self, *options: str) -> None:
        self.options = options

    def check(self, name: str, value: object) -> str:
        if not isinstance(value, str) or value not in self.options:
            raise InputError(name, f"Must be {' or '.join(self.options)}, not {value!r}.")
        return value


@dataclass(frozen=True)
class Column:
    """One value for each row of a table: numbers in the range `cell`, or labels without one."""

    cell: Range | None
    max_rows: int
    allows_missing: bool = False
    # A single value then stands for every row.
    one_for_all: bool = False

    def check(self, name: str, value: object) -> tuple[Any, ...]:
        if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
            raise InputError(name, f"Must be a list with one value for each row, not {value!r}.")
        cells = list(value)
        self.check_length(name, len(cells))
        return tuple([self.check_cell(name, cell, row) for row, cell in enumerate(cells, 1)])

    def check_length(self, name: str, rows: int) -> None:
        if rows == 0:
            raise InputError(name, NO_ROWS)
        if rows > self.max_rows:
            raise InputError(name, f"The limit is {self.max_rows} rows, and this has {rows:,}.")

    def check_cell(self, name: str, cell: object, row: int) -> float | str | None:
        if self.cell is None:
            return str(cell)
        is_nan = isinstance(cell, float) and math.isnan(cell)
        if self.allows_missing and (
            cell is None or is_nan or (isinstance(cell, str) and cell == "NA")
        ):
            return None
        try:
            return self.cell.check(name, cell)
        except InputError as error:
            raise InputError(name, error.problem, row) from None


@dataclass(frozen=True)
class Several(Column):
    """A list that is not a column of the table, so it has its own length, and may be empty."""

    def check_length(self, name: str, rows: int) -> None:
        if rows > self.max_rows:
            raise InputError(name, f"The limit is {self.max_rows:,} values, and this has {rows:,}.")


Domain = Range | Choice | Column

COUNT = Range(0, MAX_COUNT, whole=True)
POSITIVE_COUNT = Range(1, MAX_COUNT, whole=True)
SHARE = Range(0, 1)
POSITIVE_SHARE = Range(0, 1, excludes_low=True)
INNER_SHARE = Range(0, 1, excludes_low=True, excludes_high=True)
CALENDAR_YEAR = Range(0, 9999, whole=True)
YEAR_COUNTS = Column(COUNT, MAX_YEARS)
YEAR_LABELS = Column(None, MAX_YEARS)
GROUP_COUNTS = Column(COUNT, MAX_GROUPS)
GROUP_SHARES = Column(SHARE, MAX_GROUPS)
GROUP_LABELS = Column(None, MAX_GROUPS)

Count = Annotated[int, COUNT]
PositiveCount = Annotated[int, POSITIVE_COUNT]
Rate = Annotated[float, POSITIVE_SHARE]
Probability = Annotated[float, INNER_SHARE]
Ratio = Annotated[float, Range(0, 1e6, excludes_low=True, smallest=1e-6)]
Variance = Annotated[float, Range(0, 1e6)]
Years = Annotated[int, Range(1, MAX_YEARS, whole=True)]
