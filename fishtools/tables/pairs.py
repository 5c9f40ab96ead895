"""Two kinds of file read together: records, and the roster of the individuals that they name."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from .header import Header
from .matching import match_columns
from .reader import check_request, header_of, headers_of, read_alike
from .sheets import MAX_ROWS, TableError, text_of
from .table import File, NeedsChoice, Options, Table
from .wanted import Heading, Layout

ID = "id"


@dataclass(frozen=True)
class Pairing:
    """The columns `references` of the records hold values of the roster's column `id`."""

    records: Sequence[Layout]
    references: Sequence[str]
    roster: Layout


def _complete_header(file: File, layouts: Sequence[Layout], options: Options) -> Header | None:
    try:
        header = header_of(file, layouts, options)
    except (TableError, NeedsChoice):
        return None
    return header if header.is_complete else None


def _stands_alone(file: File, layouts: Sequence[Layout], options: Options) -> bool:
    header = _complete_header(file, layouts, options)
    return bool(header and match_columns(header, options.columns).is_sure(header))


def _id_column(header: Header, references: Collection[str]) -> str | None:
    """The column that holds the most of the references. One headed as an ID counts double."""
    wanted = next(each for each in header.layout.wanted if each.name == ID)
    found: list[set[str]] = [set() for _ in header.texts]
    rows = (cells for _, cells in islice(header.rows(), MAX_ROWS))
    while max(map(len, found)) < 2000 and (batch := list(islice(rows, 5000))):
        for hits, column in zip(found, zip(*batch, strict=False), strict=False):
            hits.update(text for text in map(text_of, set(column)) if text in references)
    scores = [
        len(hits) * (2 if wanted.match(Heading.of(text)) else 1)
        for hits, text in zip(found, header.texts, strict=True)
    ]
    return header.names[scores.index(max(scores))] if max(scores) else None


def read_pair(
    files: Sequence[File], pairing: Pairing, usual: Sequence[Layout], options: Options
) -> tuple[Table, Table | None] | None:
    """The records and, if it was given, the roster. None where the files are of `usual` layouts."""
    check_request(files, usual, options)
    headers = [(file, _complete_header(file, pairing.records, options)) for file in files]
    records = [(file, header) for file, header in headers if header]
    if not records or all(_stands_alone(file, usual, options) for file in files):
        return None
    rosters = headers_of([file for file, h in headers if not h], [pairing.roster], options)
    everywhere = [header for _, header in (*records, *rosters)]
    table = read_alike(records, everywhere, replace(options, preview=False))
    if not rosters:
        return table, None
    references = {text for name in pairing.references for text in table.columns.get(name, ())}
    if ID not in options.columns and (heading := _id_column(rosters[0][1], references - {""})):
        options = replace(options, columns={**options.columns, ID: heading})
    return table, read_alike(rosters, everywhere, options)
