"""A table's delimiter and heading rows, from how its first rows are built."""

import re
import statistics
from collections import Counter
from collections.abc import Sequence
from itertools import islice, zip_longest

from ..cells import is_number, is_year
from ..numbers import is_missing
from ..sheets import Sheet, TableError, is_error, text_of
from .delimited import SPACES

HEADINGS_WITHIN = 60
_SAMPLE_ROWS = 120
TextRow = tuple[int, list[str]]
_HAS_NUMBER = re.compile(r"(?:^|[\s,;|])\d[\d.]*(?:$|[\s,;|])")
_UNSPLIT = re.compile(r'[\t;|,"]|\d \d')


def top_rows(sheet: Sheet) -> list[TextRow]:
    """A fault below the first row is left to come up when all the rows are read."""
    rows: list[TextRow] = []
    try:
        for number, cells in islice(sheet.filled_rows(within=5000), _SAMPLE_ROWS):
            rows.append((number, list(map(text_of, cells))))
    except TableError:
        if not rows:
            raise
    return rows


def _neatness(sheet: Sheet) -> float:
    """The share of rows that have the usual width, times that of cells that hold one thing."""
    rows = [cells for _, cells in top_rows(sheet)]
    widths: Counter[int] = Counter()
    total = 0
    for row in rows:
        # Sentences have commas too, so a row without numbers is the weaker sign.
        total += (weight := 3 if _HAS_NUMBER.search(" ".join(row)) else 1)
        if len(row) > 1:
            widths[len(row)] += weight
    if not widths:
        return 0
    usual = widths.most_common(1)[0][0]
    # Other delimiters may be left off the end of a row, but a space cannot mark an empty cell.
    fitting = [usual] if sheet.delimiter in SPACES else range(usual // 2 + 1, 2 * usual)
    cells = [cell for row in rows if len(row) in fitting for cell in row[:30]]
    single = sum(not _UNSPLIT.search(cell) or is_number(cell) for cell in cells)
    return sum(widths[width] for width in fitting) / total * single / len(cells)


def best_cut(cuts: Sequence[Sheet]) -> Sheet:
    """The neatest way to cut a text. Spaces are also found inside cells, so they count less."""
    scores, errors = [], []
    for sheet in cuts:
        try:
            scores.append(_neatness(sheet) * (0.6 if sheet.delimiter in SPACES else 1))
        except TableError as error:
            scores.append(0)
            errors.append(error)
    if errors and max(scores) < 0.3:
        raise errors[0]
    return cuts[scores.index(max(scores))]


def joined(rows: Sequence[Sequence[str]]) -> list[tuple[str, ...]]:
    """Each column's headings from the top down. Above the last row, a blank takes its left one."""
    tiers = []
    left = [""] * len(rows)
    for cells in zip_longest(*rows, fillvalue=""):
        for level, cell in enumerate(cells):
            if cell or level == len(rows) - 1 or not any(cells):
                left[level:] = [cell, *[""] * (len(rows) - level - 1)]
        tiers.append(tuple(dict.fromkeys(filter(None, left))))
    return tiers


def _is_word(text: str) -> bool:
    return not (is_missing(text) or is_number(text) or is_error(text))


class _Top:
    def __init__(self, rows: Sequence[TextRow]) -> None:
        self.numbers, self.rows = [n for n, _ in rows], [cells for _, cells in rows]
        body = self.rows[len(rows) // 2 :][:20]
        self.width = statistics.median_low(sum(map(bool, cells)) for cells in body)
        columns = list(zip_longest(*body, fillvalue=""))
        self.filled = [at for at, column in enumerate(columns) if any(column)]
        self.numeric = [
            at
            for at, column in enumerate(columns)
            if sum(map(is_number, column)) > sum(map(_is_word, column))
        ]
        self.of_years = {at for at in self.numeric if all(map(is_year, filter(None, columns[at])))}

    def is_full(self, index: int) -> bool:
        return 2 * sum(map(bool, self.rows[index])) > self.width

    def has_years_across(self, index: int) -> bool:
        cells = self.rows[index]
        found = {at: cell for at, cell in enumerate(cells) if is_number(cell)}
        years = {cell for at, cell in found.items() if is_year(cell) and at not in self.of_years}
        return 1 < len(years) == len(found) and int(max(years)) - int(min(years)) < 5 * len(years)

    def is_data(self, index: int) -> bool:
        cells = self.rows[index]
        if not self.numeric:  # in a table of words, values recur and headings do not
            return any(
                cell and cell == other
                for below in self.rows[index + 1 :]
                if below != cells
                for cell, other in zip(cells, below, strict=False)
            )
        under = [cells[at] for at in self.numeric if at < len(cells)]
        has_numbers = any(map(is_number, under)) and not any(map(_is_word, under))
        return has_numbers and not self.has_years_across(index)

    def naming_power(self, index: int) -> int:
        cells = set(self.rows[index]) - {""}
        return len(cells) if self.may_head_with_numbers(index) else sum(map(_is_word, cells))

    def may_head_with_numbers(self, index: int) -> bool:
        """Years or ages may be headings, in a row that does not follow another of the table."""
        opens_a_block = index == 0 or not self.is_full(index - 1)
        return self.has_years_across(index) or (opens_a_block and not self.is_data(index))

    def start_of_data(self, reach: int) -> int:
        """Pairs such as "Latitude, 49.2" look like data, until wider headings follow them."""
        start, widest = reach, 0
        for index in range(reach):
            if not self.is_data(index):
                if start < index <= len(self.rows) // 2 and self.naming_power(index) > widest:
                    start = reach
            elif self.is_full(index):
                start = min(start, index)
            if start <= index:
                widest = max(widest, sum(map(bool, self.rows[index])))
            if widest >= self.width:
                break
        return start

    def names_every_column(self, *indexes: int) -> bool:
        tiers = joined([self.rows[index] for index in indexes])
        names = [tiers[at] if at < len(tiers) else () for at in self.filled]
        # The corner is often blank, over names of rows.
        return all(names[1:]) and len(set(names)) == len(names)

    def is_pair(self, upper: int) -> bool:
        """Whether this row and the next name the columns together, and neither does alone."""
        lower = upper + 1
        if upper < 0 or lower + 1 >= len(self.rows) or self.is_data(upper):
            return False
        above, below = self.rows[upper], self.rows[lower]
        corner = self.filled[0]
        if self.is_data(lower) and (corner >= len(below) or below[corner]):
            return False
        return (
            (sum(map(bool, above)) > 1 or not above[0])
            and not (self.names_every_column(upper) or self.names_every_column(lower))
            and self.names_every_column(upper, lower)
        )


def heading_rows(rows: Sequence[TextRow]) -> tuple[int, ...]:
    """The numbers of the rows that head the table. There are none if it starts with data."""
    if len(rows) < 2:
        return tuple(number for number, _ in rows)
    top = _Top(rows)
    reach = min(len(rows), HEADINGS_WITHIN)
    end = top.start_of_data(reach)
    above = [i for i in range(end) if top.is_full(i) and not top.is_data(i)]
    above = above or [i for i in range(end) if top.naming_power(i) > 1][-1:]
    if not above:
        return () if top.numeric else (top.numbers[0],)
    # A row of one fish may have more words than the headings, but it also has numbers.
    wordy = [
        i for i in above if not any(map(is_number, top.rows[i])) or top.may_head_with_numbers(i)
    ]
    best = max(reversed(wordy or above[:1]), key=top.naming_power)
    while best - 1 in above and top.naming_power(best - 1) >= top.naming_power(best):
        best -= 1
    for upper in (best, best - 1):
        if top.is_pair(upper):
            return top.numbers[upper], top.numbers[upper + 1]
    return (top.numbers[best],)
