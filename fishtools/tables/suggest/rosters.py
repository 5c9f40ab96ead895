"""Which files are records, such as a pedigree, and which column of the others they refer to."""

from collections.abc import Collection, Sequence

from ..numbers import is_missing
from ..open.grid import Grid
from ..table import NO_COLUMN, Options
from ..wanted import ID, Layout, Pairing
from .columns import Matching
from .headings import Heading
from .layouts import sample_matching

_SAMPLE_ROWS = 500


def _stands_alone(matching: Matching) -> bool:
    return matching.share_found == 1 and not any(doubt.blocks for doubt in matching.doubts)


def which_are_records(
    grids: Sequence[Grid], usual: Sequence[Layout], pairing: Pairing, options: Sequence[Options]
) -> list[bool]:
    layout = options[0].layout
    if any(each.name == layout for each in usual):
        return [False] * len(grids)
    samples = [(g.keeping([True] * _SAMPLE_ROWS), o) for g, o in zip(grids, options, strict=True)]
    found = [sample_matching(g, pairing.records, o).share_found == 1 for g, o in samples]
    is_said = layout or any(
        each.columns.get(name, NO_COLUMN) != NO_COLUMN
        for each in options
        for name in pairing.references
    )
    if not is_said:
        is_usual = not any(found) or all(
            _stands_alone(sample_matching(g, usual, o)) for g, o in samples
        )
        return [False] * len(grids) if is_usual else found
    if any(found):
        return found
    as_roster = [sample_matching(g, [pairing.roster], o).share_found for g, o in samples]
    return [at == as_roster.index(min(as_roster)) for at in range(len(grids))]


def id_column(grid: Grid, roster: Layout, references: Collection[str]) -> str | None:
    """The column that holds the most of the references. One headed as an ID counts double."""
    wanted = roster.role(ID)
    named = {text for text in references if not is_missing(text) and text != "0"}
    scores = [
        len(named.intersection(grid.counts(at)))
        * (2 if wanted and Heading.of(text).match(wanted) else 1)
        for at, text in enumerate(grid.texts)
    ]
    return grid.names[scores.index(max(scores))] if any(scores) else None
