"""Finding a sheet's header among its first rows, and the layout that it describes."""

import re
import statistics
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from .delimited import SPACES
from .numbers import quoted, readings
from .sheets import Cell, Row, Sheet, TableError, text_of
from .wanted import OWN_NAME, Heading, Layout, squashed

_HEADER_WITHIN = 60
_SAMPLE_ROWS = 200
# Rows of words are tried as the header only until this many of their cells have been.
_MOST_HEADINGS = 1000
_SPLIT_NUMBER = re.compile(r"(^|,)\d{1,3},\d{3}(,|\.|$)")


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(readings(cell[:50]))


def position_of(name: str, headings: Sequence[str]) -> int | None:
    """The heading that a user names: exactly, or else the only one that is spelt nearly so."""
    if name in headings:
        return headings.index(name)
    near = [i for i, heading in enumerate(headings) if squashed(heading) == squashed(name)]
    return near[0] if len(near) == 1 else None


@dataclass
class Header:
    """A row taken as the header. `row` is 0 where the sheet has none."""

    sheet: Sheet
    layout: Layout
    row: int
    texts: list[str]
    sample: list[Row]
    rows_above: int
    found: int = 0

    @property
    def is_complete(self) -> bool:
        return self.found == sum(wanted.required for wanted in self.layout.wanted)

    @property
    def names(self) -> list[str]:
        """A different name for each column, whatever the file has."""
        names: dict[str, None] = {}
        for position, text in enumerate(self.texts, 1):
            name = text[:100] or f"Column {position}"
            names[f"{name} (column {position})" if name in names else name] = None
        return list(names)

    def add_units(self) -> None:
        """A percent sign in a row of units belongs to the heading above it."""
        units = self.sample[0][1] if self.sample and self.row else []
        if not any(map(is_number, units)):
            for at, unit in enumerate(units[: len(self.texts)]):
                if re.search(r"%|percent", text_of(unit), re.IGNORECASE):
                    self.texts[at] += " (%)"

    def rows(self) -> Iterator[Row]:
        """The rows beneath, each as wide as the header."""
        width, delimiter = len(self.texts), self.sheet.delimiter
        usual_width = statistics.median_low([len(cells) for _, cells in self.sample] or [width])
        for number, cells in self.sheet.filled_rows():
            if number <= self.row:
                continue
            if len(cells) != width and delimiter:
                # An unquoted 1,200 pushes a last, empty cell past the headings.
                is_odd = delimiter == "," and len(cells) > width >= usual_width
                too_many = any(text_of(cell) for cell in cells[width:]) or (
                    is_odd and bool(_SPLIT_NUMBER.search(",".join(map(text_of, cells))))
                )
                shifted = too_many or (delimiter in SPACES and len(cells) < width)
                if shifted and not self._is_remark(cells):
                    start = quoted(delimiter.join(map(text_of, cells)))
                    raise TableError(
                        f"Row {number:,} has {len(cells)} cells under {width} headings, so its "
                        f"values cannot be placed. It starts {start}. Look for a missing value, "
                        "or a number or name that holds the separator."
                    )
                if shifted:
                    cells = [" ".join(map(text_of, cells))]
            yield number, cells if len(cells) >= width else cells + [""] * (width - len(cells))

    @staticmethod
    def _is_remark(cells: list[Cell]) -> bool:
        opening = re.match(r"[#*]|(total|sum|note|source)s?\b", text_of(cells[0]), re.IGNORECASE)
        return bool(opening) or not any(map(is_number, cells))


def _candidates(
    sheet: Sheet, layouts: Sequence[Layout], picks: Mapping[str, str]
) -> Iterator[tuple[tuple[float, ...], Header]]:
    """Each way to take a row as the header, after how well it explains the sheet."""
    rows: list[Row] = []
    try:
        rows.extend(islice(sheet.filled_rows(within=5000), _HEADER_WITHIN + _SAMPLE_ROWS))
    except TableError:
        if not rows:
            raise
    # Otherwise the fault comes up again when the rows are read, if this sheet is the one.
    has_number = [any(map(is_number, cells)) for _, cells in rows[: _HEADER_WITHIN + 10]]
    tried = 0
    for index, (number, cells) in enumerate(rows[:_HEADER_WITHIN]):
        if tried > _MOST_HEADINGS:
            return
        if index and has_number[index] and has_number[index - 1]:
            continue
        texts = [text_of(cell) for cell in cells]
        sample = rows[index + 1 : index + 1 + _SAMPLE_ROWS]
        named = [text for text in texts if text and not is_number(text)]
        is_data = has_number[index] and 2 * len(named) <= sum(map(bool, texts))
        if index and is_data:
            continue
        if is_data:
            number, texts, sample = 0, [""] * len(texts), rows
        below = [cells for _, cells in sample[:10]]
        exact = sum(0 <= len(cells) - len(texts) <= 1 for cells in below)
        # Other delimiters may be left off the end of a row, but a space cannot mark an empty cell.
        near = sum(len(texts) / 2 < len(cells) <= len(texts) + 1 for cells in below)
        is_table = len(texts) > 1 and 2 * (exact if sheet.delimiter in SPACES else near) >= len(
            below
        )
        leads_to_numbers = is_data or any(has_number[index + 1 : index + 2])
        headings = [Heading.of(text) for text in named]
        tried += len(named)
        for layout in layouts:
            header = Header(sheet, layout, number, list(texts), sample, index)
            matches = [
                OWN_NAME + 1
                if wanted.name in picks
                and position_of(picks[wanted.name], header.names) is not None
                else max(map(wanted.match, headings), default=0)
                for wanted in layout.wanted
            ]
            required = [
                m for m, wanted in zip(matches, layout.wanted, strict=True) if wanted.required
            ]
            header.found = sum(map(bool, required))
            share_found = header.found / len(required)
            yield (is_table, share_found, leads_to_numbers, header.found, sum(matches)), header


def best_header(
    sheets: Sequence[Sheet], layouts: Sequence[Layout], picks: Mapping[str, str]
) -> Header | None:
    """The best header among alternative readings of one table, or None if they are empty."""
    scored, errors = [], []
    for sheet in sheets:
        try:
            scored += list(_candidates(sheet, layouts, picks))
        except TableError as error:
            errors.append(error)
    if errors and not any(header.is_complete for _, header in scored):
        raise errors[0]
    if not scored:
        return None
    header = max(scored, key=lambda pair: pair[0])[1]
    header.add_units()
    return header
