"""Files in, one table and its review out: the single reader behind every table input."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from .apply.pooling import refuse_repeats
from .numbers import quoted
from .open.delimited import DELIMITERS
from .open.files import File
from .pairs import read_files
from .plan import MARKS
from .review import Doubt, Review
from .sheets import MAX_BYTES, MAX_FILES, MAX_ROWS, TOO_LARGE, TOO_LONG, TableError
from .steps import Outcome, open_file
from .table import NO_COLUMN, NeedsChoice, Options, Pick, Table
from .wanted import COUNT, UNKNOWN, Layout, Pairing


def _check_files(files: Sequence[File]) -> None:
    if sum(len(file.content) for file in files) > MAX_BYTES:
        raise TableError(TOO_LARGE)
    if not 0 < len(files) <= MAX_FILES:
        raise TableError(f"Give from 1 to {MAX_FILES} files.")
    if len({file.content for file in files}) < len(files):
        raise TableError("Two of the files are the same, so their fish would count twice.")


def _usable(options: Options, layouts: Sequence[Layout]) -> tuple[Options, str]:
    """The options without those that make no sense, and a message about the first of them."""
    problems = []
    for name, allowed in (
        ("decimal", list(MARKS)),
        ("delimiter", list(DELIMITERS.values())),
        ("layout", [layout.name for layout in layouts]),
    ):
        if (given := getattr(options, name)) and given not in allowed:
            choices = " or ".join(dict.fromkeys(allowed))
            problems.append(f"{name} must be {choices}, not {quoted(given)}.")
            options = replace(options, **{name: ""})  # type: ignore[arg-type]
    if not re.fullmatch(r"([0-9]{1,4}( *, *[0-9]{1,4}){0,4})?", options.header_rows):
        given = quoted(options.header_rows)
        problems.append(f"The heading rows must be numbers such as 2 or 2,3, not {given}.")
        options = replace(options, header_rows="")
    codes: dict[str, dict[str, str]] = {}
    for wanted in (wanted for layout in layouts for wanted in layout.wanted):
        allowed = [*wanted.meaning_choices, UNKNOWN]
        for text, meaning in options.codes.get(wanted.name, {}).items():
            if meaning.casefold() in allowed:
                codes.setdefault(wanted.name, {})[text] = meaning.casefold()
            elif meaning or not text:
                said = f"{quoted(text)} must mean {' or '.join(allowed)}"
                problems.append(f"Under “{wanted.label}”, {said}, not {quoted(meaning)}.")
    return replace(options, codes=codes), next(iter(problems), "")


def _joined(tables: Sequence[Table]) -> Table:
    first = tables[0]
    optional = {w.name for w in first.layout.wanted if w.is_incidental or w.name == COUNT}
    needed = {wanted.name for wanted in first.layout.wanted} - optional
    joined = Table(first.layout, {name: [] for table in tables for name in table.columns})
    for table in tables:
        if table.layout is not first.layout or needed & (
            table.columns.keys() ^ first.columns.keys()
        ):
            raise TableError(
                f"{first.places[0][0]} and {table.places[0][0]} do not have the same columns. "
                f"{first.notes[-1]} {table.notes[-1]}"
            )
        for name, column in joined.columns.items():
            absent = 1.0 if name == COUNT else None
            column += table.columns.get(name) or [absent] * len(table.places)
        joined.places += table.places
        joined.pooled |= table.pooled
        joined.headings = table.headings | joined.headings
        for name, meanings in table.codes.items():
            joined.codes.setdefault(name, {}).update(meanings)
    joined.notes = list(dict.fromkeys([t.notes[-1] for t in tables] + [t.notes[0] for t in tables]))
    joined.warnings = list(dict.fromkeys(warning for t in tables for warning in t.warnings))
    joined.subject = first.subject if all(t.subject == first.subject for t in tables) else ""
    refuse_repeats(joined)
    return joined


def _shared_pick(name: str, outcomes: Sequence[Outcome]) -> Pick | None:
    """The one pick that gives every file its column again, if there is one."""
    concerned = [each for each in outcomes if each.review.layout and each.review.layout.role(name)]
    if not all(name in each.reading.columns for each in concerned):
        return None
    headings = list(
        dict.fromkeys(chain(*(each.review.columns.get(name, ()) for each in concerned)))
    )
    for each in concerned:
        own = set(each.review.columns.get(name, ()))
        if own != set(headings).intersection(each.review.headings) or 1 < len(own) < len(headings):
            return None
    return headings if len(headings) > 1 else next(iter(headings), NO_COLUMN)


def _shared_reading(outcomes: Sequence[Outcome], given: Options) -> Options:
    readings = [outcome.reading for outcome in outcomes]
    if len(readings) == 1:
        return readings[0]

    def shared(name: str) -> str:
        values = {getattr(reading, name) for reading in readings} - {""}
        return str(values.pop() if len(values) == 1 else getattr(given, name))

    names = dict.fromkeys(name for reading in readings for name in reading.columns)
    picks = {name: _shared_pick(name, outcomes) or given.columns.get(name) for name in names}
    codes: dict[str, dict[str, str]] = {}
    clashing = set()
    for name, meanings in chain(*(reading.codes.items() for reading in readings)):
        for text, meaning in meanings.items():
            if codes.setdefault(name, {}).setdefault(text, meaning) != meaning:
                clashing.add((name, text))
    for name, text in clashing:
        del codes[name][text]
    has_one_mark = len({reading.decimal for reading in readings}) == 1
    return Options(
        columns={name: pick for name, pick in picks.items() if pick},
        only=given.only,
        sheet=shared("sheet"),
        layout=shared("layout"),
        decimal=shared("decimal") if has_one_mark else given.decimal,
        delimiter=shared("delimiter"),
        header_rows=shared("header_rows"),
        codes=codes,
        pool=list(dict.fromkeys(chain(*(reading.pool for reading in readings)))),
    )


def with_doubts(review: Review, doubts: Sequence[Doubt], given: Options) -> Review:
    """Adds the doubts that the options leave open. The others become notes."""
    unsent = review.reading.as_names().keys() - given.as_names().keys()
    is_accepted = review.is_accepted_by(given)
    found = [*review.doubts]
    for doubt in doubts:
        # Where files differ in a choice, no option can hold it, and accepting the rest must do.
        is_open = doubt.option in unsent or doubt.option.startswith(("pool", "code_"))
        if doubt.blocks or is_open or not is_accepted:
            found.append(doubt)
        elif review.table:
            review.table.notes.append(doubt.text)
    return replace(review, doubts=sorted(found, key=lambda doubt: not doubt.blocks))


def review_files(
    files: Sequence[File],
    layouts: Sequence[Layout],
    options: Options,
    pairing: Pairing | None = None,
) -> Review:
    """Reads the files as far as they can be. Raises `TableError` if there is nothing to review."""
    _check_files(files)
    everything = [*layouts, *([*pairing.records, pairing.roster] if pairing else [])]
    options, error = _usable(options, everything)
    opened, rows = [], 0
    for file in files:
        opened.append(open_file(file, everything, options))
        if (rows := rows + len(opened[-1].grid.numbers)) > MAX_ROWS:
            raise TableError(f"{TOO_LONG} That is for all the files together.")
    outcomes, are_records = read_files(opened, layouts, pairing, options)
    offered = [
        *layouts,
        *(pairing.records[:1] if pairing and (len(files) > 1 or any(are_records)) else ()),
    ]
    review = Review(
        reading=_shared_reading(outcomes, options),
        files=[
            replace(
                each.review,
                layouts=[*{o.name: o for o in (*offered, each.review.layout) if o}.values()],
            )
            for each in outcomes
        ],
        error=error or next((each.error for each in outcomes if each.error), ""),
    )
    if not review.error and all(each.table for each in outcomes):
        pairs = [
            (each.table, flag)
            for each, flag in zip(outcomes, are_records, strict=True)
            if each.table
        ]
        records, others = ([t for t, flag in pairs if flag == kind] for kind in (True, False))
        try:
            roster = _joined(others) if records and others else None
            review = replace(review, table=_joined(records or others), roster=roster)
        except TableError as refusal:
            review = replace(review, error=str(refusal))
    doubts = [
        replace(
            doubt,
            file=each.review.name,
            text=f"{each.review.name}: {doubt.text}" if len(files) > 1 else doubt.text,
        )
        for each in outcomes
        for doubt in each.doubts
    ]
    return with_doubts(review, doubts, options)


def _table_of(review: Review, options: Options) -> Table:
    if review.error:
        raise TableError(review.error)
    if not review.table or options.preview:
        blocking = [doubt for doubt in review.doubts if doubt.blocks]
        file = blocking[0].file if blocking else review.files[0].name
        raise NeedsChoice(file, [d.question for d in blocking if d.file == file], review.files)
    review.table.warnings += [doubt.text for doubt in review.doubts]
    return review.table


def read_table(files: Sequence[File], layouts: Sequence[Layout], options: Options) -> Table:
    """Read files that hold one of the layouts. Raises `TableError` or `NeedsChoice`."""
    return _table_of(review_files(files, layouts, options), options)


def read_pair(
    files: Sequence[File], pairing: Pairing, usual: Sequence[Layout], options: Options
) -> tuple[Table, Table | None] | None:
    """The records and, if it was given, the roster. None where the files are of `usual` layouts."""
    review = review_files(files, usual, options, pairing)
    if not any(file.layout in pairing.records for file in review.files):
        return None
    return _table_of(review, options), review.roster
