"""What the values of a grid's columns look like, whatever their headings say."""

import math
import re
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import islice

from ..cells import NO, YES, is_date, is_number, is_year, plain_year
from ..numbers import POINT, is_missing
from ..open.grid import Grid
from ..sheets import is_error
from .headings import Heading

_MOST_TEXTS, _MOST_ROWS = 200, 1000
_AGE_CLASS = re.compile(r"(age\D{0,8})?\d[._]\d|age\D{0,8}\d\d?", re.IGNORECASE)
_ANSWERS = {*YES, *NO}
Numbers = Sequence[float | None]


def is_answer(text: str) -> bool:
    """Whether it says yes or no, to a question that only the heading can tell."""
    return text.casefold() in _ANSWERS


class Evidence:
    def __init__(self, grid: Grid) -> None:
        self.grid, self.names = grid, grid.names
        self.positions = range(len(grid.names))
        self._samples: dict[int, dict[str, int]] = {}
        self._numeric: dict[int, bool] = {}
        self._numbers: dict[int, Numbers] = {}

    @cached_property
    def headings(self) -> list[Heading]:
        return list(map(Heading.of, self.grid.texts))

    def sample(self, at: int) -> dict[str, int]:
        """The first different values that are not missing, with the rows that each has."""
        if at not in self._samples:
            first = islice(self.grid.counts(at).items(), _MOST_TEXTS)
            self._samples[at] = {t: n for t, n in first if not is_missing(t) and not is_error(t)}
        return self._samples[at]

    def share(self, at: int, test: Callable[[str], object]) -> float:
        sample = self.sample(at)
        return sum(n for text, n in sample.items() if test(text)) / max(1, sum(sample.values()))

    def is_numeric(self, at: int) -> bool:
        if at not in self._numeric:
            self._numeric[at] = self.share(at, is_number) >= 0.5
        return self._numeric[at]

    def is_empty(self, at: int) -> bool:
        return not self.sample(at) and not any(map(is_error, self.grid.counts(at)))

    def holds_years(self, at: int) -> bool:
        if self.share(at, lambda text: is_year(plain_year(text))) < 0.8:
            return False
        years = [int(year) for year in map(plain_year, self.sample(at)) if is_year(year)]
        return max(years) - min(years) < 10 * len(years)

    def holds_dates(self, at: int) -> bool:
        return self.share(at, is_date) > 0.5

    def holds_ages(self, at: int) -> bool:
        is_headed_so = self.headings[at].words & {"age", "ages"}
        if is_headed_so and self.share(at, lambda text: re.search(r"\d", text)) > 0.5:
            return self.share(at, lambda text: re.search(r"\d{3}", text)) < 0.05
        return self.share(at, _AGE_CLASS.fullmatch) > 0.8

    def holds_notes(self, at: int) -> bool:
        words = {"note", "notes", "comment", "comments", "remark", "remarks"}
        is_long = self.share(at, lambda text: len(text) > 80 or text.count(" ") > 11) > 0.2
        return is_long or bool(self.headings[at].words & words)

    def counts_rows(self, at: int) -> bool:
        """Whether it runs 1, 2, 3, or from 0."""
        texts = self.grid.columns[at][:_MOST_ROWS]
        whole = list(filter(str.isdecimal, texts))
        return len(whole) > max(3, 0.7 * len(texts)) and any(
            all(text == str(n) for n, text in enumerate(whole, start)) for start in (0, 1)
        )

    def number(self, at: int, text: str, mark: str = POINT) -> float | None:
        found = {} if is_missing(text) else self.grid.readings(at, text)
        value = found.get(mark, next(iter(found.values()), None))
        return value if value is not None and abs(value) < 1e100 else None

    def numbers(self, at: int) -> Numbers:
        """The values of rows spread over the whole column, the same rows for every column."""
        if at not in self._numbers:
            texts = self.grid.columns[at][:: 1 + len(self.grid.numbers) // _MOST_ROWS]
            values = {text: self.number(at, text) for text in set(texts)}
            self._numbers[at] = [values[text] for text in texts]
        return self._numbers[at]

    def sums(self, positions: Sequence[int]) -> list[float]:
        return [sum(filter(None, row)) for row in zip(*map(self.numbers, positions), strict=True)]


def agreement(first: Numbers, second: Numbers, tolerance: float, least: int = 3) -> float:
    """The share of rows that are close, of those where neither is zero. Too few rows give 0."""
    pairs = [(a, b) for a, b in zip(first, second, strict=True) if a and b]
    close = sum(math.isclose(a, b, rel_tol=tolerance) for a, b in pairs)
    return close / len(pairs) if len(pairs) >= least else 0
