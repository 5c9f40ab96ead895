"""Two kinds of file read together: records, and the roster of the individuals that they name."""

from collections.abc import Sequence
from dataclasses import replace

from .open.grid import Grid
from .steps import Opened, Outcome, options_for, read_file
from .suggest.rosters import id_column, which_are_records
from .table import Options
from .wanted import ID, Layout, Pairing


def read_files(
    opened: Sequence[Opened], layouts: Sequence[Layout], pairing: Pairing | None, options: Options
) -> tuple[list[Outcome], list[bool]]:
    """What came of each file, and whether it holds records."""
    grids: list[Grid] = [each.grid for each in opened]
    own = [options_for(grid, grids, options) for grid in grids]
    are_records = which_are_records(grids, layouts, pairing, own) if pairing else []
    if not pairing or not any(are_records):
        outcomes = [read_file(each, layouts, o) for each, o in zip(opened, own, strict=True)]
        return outcomes, [False] * len(opened)
    found = {
        at: read_file(each, pairing.records, own[at])
        for at, each in enumerate(opened)
        if are_records[at]
    }
    references = {
        text
        for at, outcome in found.items()
        for name in pairing.references
        for heading in outcome.review.columns.get(name, ())
        for text in grids[at].counts(grids[at].names.index(heading))
    }
    for at, each in enumerate(opened):
        if at not in found:
            picks = own[at].columns
            if ID not in picks and (heading := id_column(each.grid, pairing.roster, references)):
                picks = {**picks, ID: heading}
            found[at] = read_file(each, [pairing.roster], replace(own[at], columns=picks))
    return [found[at] for at in range(len(opened))], are_records
