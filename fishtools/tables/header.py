"""Finding a sheet's header among its first rows, and the layout that it describes."""

import re
import statistics
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from .delimited import SPACES
from .numbers import counted, quoted, readings
from .sheets import Cell, Row, Sheet, TableError, text_of
from .wanted import HINT, OWN_NAME, Heading, Layout, Wanted, squashed

Pick = str | Sequence[str]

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
    # Set where every row surely has one more value than there are headings, at its end.
    has_unheaded_end: bool = False
    unopened_sheets: Sequence[str] = ()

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
                is_odd = len(cells) > width >= usual_width
                too_many = any(text_of(cell) for cell in cells[width:]) or (
                    is_odd
                    and delimiter == ","
                    and bool(_SPLIT_NUMBER.search(",".join(map(text_of, cells))))
                )
                too_many = too_many and not self._ends_in_a_remark(cells, is_odd)
                shifted = too_many or (delimiter in SPACES and len(cells) < width)
                if shifted and not self._is_remark(cells):
                    start = quoted(delimiter.join(map(text_of, cells)))
                    raise TableError(
                        f"Row {number:,} has {counted(len(cells), 'cell')} under "
                        f"{counted(width, 'heading')}, so its values cannot be placed. It starts "
                        f"{start}. Look for a missing value, or a number or name that holds the "
                        "separator."
                    )
                if shifted:
                    cells = [" ".join(map(text_of, cells))]
            yield number, cells if len(cells) >= width else cells + [""] * (width - len(cells))

    @cached_property
    def _last_column_is_numeric(self) -> bool:
        last = len(self.texts) - 1
        return any(len(cells) == last + 1 and is_number(cells[last]) for _, cells in self.sample)

    def _ends_in_a_remark(self, cells: list[Cell], is_odd: bool) -> bool:
        """Whether the one cell past the headings is an addition, and not a value pushed there."""
        if len(cells) != len(self.texts) + 1 or self.sheet.delimiter in SPACES:
            return False
        if is_number(cells[-1]) or not text_of(cells[-1]):
            return self.has_unheaded_end
        return not is_odd or self._last_column_is_numeric or not text_of(cells[-2])

    @staticmethod
    def _is_remark(cells: list[Cell]) -> bool:
        opening = re.match(r"[#*]|(total|sum|note|source)s?\b", text_of(cells[0]), re.IGNORECASE)
        return bool(opening) or not any(map(is_number, cells))


def _holds_data(cells: list[Cell], layouts: Sequence[Layout]) -> bool:
    """Whether the row has numbers. Beside a wanted heading, numbers may be headings too."""
    if not any(map(is_number, cells)):
        return False
    required = [w for layout in layouts for w in layout.wanted if w.required]
    if not any(wanted.part_of for wanted in required):
        return True
    words = [text_of(cell) for cell in cells[:12] if not is_number(cell)]
    return not any(wanted.is_named(word) for word in words for wanted in required)


def parts_among(wanted: Wanted, texts: Sequence[str]) -> dict[str, list[int]]:
    """Each set of two or more columns over which the quantity could be spread."""
    sets: dict[str, list[int]] = {}
    for position, text in enumerate(texts):
        if wanted.part_of and (name := wanted.part_of(text)) is not None:
            sets.setdefault(name, []).append(position)
    return {name: positions for name, positions in sets.items() if len(positions) > 1}


def picked_positions(pick: Pick, headings: Sequence[str]) -> list[int | None]:
    """A pick is a heading, or several to add up: a list of them, or one text with plus signs."""
    if isinstance(pick, str):
        pick = [pick] if pick in headings else pick.split(" + ")
    return [position_of(name, headings) for name in pick]


def _has_parts(header: Header, wanted: Wanted) -> bool:
    """Columns that are each wanted for themselves cannot have several rows for one key."""
    if not parts_among(wanted, header.texts):
        return False
    key = next((each for each in header.layout.wanted if each.name in header.layout.key), None)
    if wanted.adds_parts or key is None:
        return True
    at = max(range(len(header.texts)), key=lambda at: key.match(Heading.of(header.texts[at])))
    values = [cells[at] for _, cells in header.sample if at < len(cells)]
    return len(set(values)) > 0.7 * len(values)


def _candidates(
    sheet: Sheet, layouts: Sequence[Layout], picks: Mapping[str, Pick]
) -> Iterator[tuple[tuple[float, ...], Header]]:
    """Each way to take a row as the header, after how well it explains the sheet."""
    rows: list[Row] = []
    try:
        rows.extend(islice(sheet.filled_rows(within=5000), _HEADER_WITHIN + _SAMPLE_ROWS))
    except TableError:
        if not rows:
            raise
    # Otherwise the fault comes up again when the rows are read, if this sheet is the one.
    has_number = [_holds_data(cells, layouts) for _, cells in rows[: _HEADER_WITHIN + 10]]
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
                and None not in picked_positions(picks[wanted.name], header.names)
                else max(HINT * _has_parts(header, wanted), 0, *map(wanted.match, headings))
                for wanted in layout.wanted
            ]
            required = [
                m for m, wanted in zip(matches, layout.wanted, strict=True) if wanted.required
            ]
            header.found = sum(map(bool, required))
            share_found = header.found / len(required)
            yield (is_table, share_found, leads_to_numbers, header.found, sum(matches)), header


def best_header(
    sheets: Sequence[Sheet], layouts: Sequence[Layout], picks: Mapping[str, Pick]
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
