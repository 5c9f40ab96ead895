"""Files of marks and catch. One season is read at a time, in the file's own order."""

from dataclasses import replace

from calculators.common import counting
from fishtools.tables import Layout, Table, TableError, Wanted, Words
from fishtools.tables.cells import is_date, year_in
from fishtools.tables.numbers import listed, quoted
from fishtools.tables.plan import ONLY_TEXT
from fishtools.tables.wanted import words_of
from fishtools.web.uploads.sources import Reduced, Source

from .periods import are_out_of_order

_SEASON = Wanted(
    "season",
    "Season",
    "label",
    Words(("run year", "brood year", "migration year"), ("year", "yr"), ("year yr season",)),
    required=False,
    may_be_blank=True,
    is_incidental=True,
)
_COUNTS = ("marked", "recaptured", "unmarked")
_WHOLE_SAMPLE = {"total", "examined", "checked", "inspected", "c"}
_MOST_NAMED = 20


def _named(table: Table, rows: list[int]) -> str:
    """By their periods, or else by their rows in the file."""
    periods = table.columns.get("period") or [""] * len(table.places)
    names = [periods[row] or f"row {table.places[row][1]}" for row in rows]
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    heading = f"{table.headings['period']} " if all(periods[row] for row in rows) else ""
    return f"{heading}{', '.join(names[:_MOST_NAMED])}{more}"


def _check_one_season(table: Table) -> None:
    """Where periods repeat, the reader has already asked which rows to keep."""
    if len(seasons := sorted(set(table.columns.get("season", ())) - {""})) > 1:
        heading = table.headings["season"]
        raise TableError(
            f"{quoted(heading)} shows several seasons ({listed(seasons, 3)}), which cannot be "
            f"counted as one. Keep the rows of one, as with only={heading}={seasons[-1]}."
        )
    dates = [text for text in table.columns.get("period", ()) if is_date(text) or year_in(text)]
    if len({year_in(text) or text.split(" ")[0][-2:] for text in dates}) > 1:
        table.doubts.append(
            f"The periods from {dates[0]} to {dates[-1]} were taken as one season. If they are "
            "several, keep the rows of one."
        )


def _check_order(table: Table) -> None:
    """Periods share recaptures with their neighbours, so a sorted file gives another estimate."""
    if are_out_of_order(table.columns.get("period", ())):
        table.doubts.append(
            f"{quoted(table.headings['period'])} does not seem to be in the season’s order. A "
            "trap’s rows must be, since neighbouring rows are merged. If they are not, sort them."
        )


def _fished(table: Table, reduced: Reduced) -> Table:
    blank = [row for row, catch in enumerate(table.columns["unmarked"]) if catch is None]
    if len(blank) == len(table.places):
        raise TableError(f"No row has a catch under {quoted(table.headings['unmarked'])}.")
    if blank:
        reduced.warnings.append(
            f"Left out, because the catch is blank: {_named(table, blank)}. Fish that passed then "
            "are not in the estimate."
        )
    return table.without(blank, "the catch is blank")


def _bare_periods(table: Table) -> list[str]:
    """The reader takes a row with only a name for a footnote, even in the middle of a season."""
    has_gap = table.places[-1][1] - table.places[0][1] >= len(table.places)
    notes = [note for note in (*table.notes, *table.warnings) if ONLY_TEXT in note]
    warning = "Rows with no counts were left out. Fish that passed then are not in the estimate."
    return [warning] if has_gap and notes else []


def _check_recaptures(table: Table) -> None:
    trials = list(zip(table.columns["marked"], table.columns["recaptured"], strict=True))
    for (_, number), (marked, back) in zip(table.places, trials, strict=True):
        if (back or 0) > (marked or 0) >= 0:
            raise TableError(
                f"Row {number:,} has {back:,.15g} recaptured, which is more than the "
                f"{marked or 0:,.15g} marked. Put recaptures in the row of their release."
            )
    if blank := [row for row, (marked, back) in enumerate(trials) if marked and back is None]:
        table.doubts.append(
            f"Fish were marked but the recaptures are blank, and were taken as 0: "
            f"{_named(table, blank)}. If they were not counted, blank the marks too, or the "
            "estimate is too high."
        )


def _reduced(table: Table) -> Reduced:
    reduced = Reduced({}, warnings=_bare_periods(table))
    _check_one_season(table)
    _check_order(table)
    table = _fished(table, reduced)
    _check_recaptures(table)
    words = set(words_of(heading := table.headings["unmarked"]))
    if words & _WHOLE_SAMPLE and not words & {"unmarked", "untagged", "unclipped"}:
        reduced.warnings.append(
            f"{quoted(heading)} was read as unmarked fish only. If it includes the recaptures, "
            "take them off, or the estimate is too high."
        )
    if any(None in table.columns[name] for name in _COUNTS):
        reduced.notes.append("Blank marks and recaptures were read as 0.")
    for name in _COUNTS:
        reduced.inputs[name] = counting.whole((n or 0 for n in table.columns[name]), reduced)
    if any(periods := table.columns.get("period", ())):
        reduced.inputs["period"] = periods
    return reduced


def sources(plain: Source) -> list[Source]:
    period, *counts = (replace(each, may_be_blank=True) for each in plain.layout.wanted)
    by_period = replace(
        plain.layout,
        description="one row for each named period or group",
        wanted=[replace(period, required=True), *counts],
        key=("period",),
    )
    unnamed = Layout("counts", "rows of counts with no names", [*counts, _SEASON])
    return [
        Source(by_period, _reduced, plain.template),
        Source(unnamed, _reduced, [row[1:] for row in plain.template]),
    ]
