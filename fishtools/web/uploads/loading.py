"""Files, reduced to the texts of a calculator's form."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from fishtools.tables import Doubt, File, Options, Review, Table, TableError, review_files
from fishtools.tables.numbers import counted, quoted
from fishtools.tables.open.files import seconds_to_read
from fishtools.tables.reader import with_doubts
from fishtools.tables.wanted import COUNT, mid_sentence
from fishtools.web import links, workload
from fishtools.web.forms.shared_fields import SOURCE_LENGTH
from fishtools.web.results import file_notes
from fishtools.web.results.words import about
from fishtools.web.schema.splits import Split
from fishtools.web.schema.tool import Tool

from .sources import Reduced, Source


@dataclass(frozen=True)
class Loaded:
    """`texts` are the form's with the data filled in, or None if there is no table."""

    review: Review
    texts: links.Texts | None = None


def _by_group(table: Table, source: Source, split: Split, first: str) -> dict[str, Reduced]:
    """Each group that can be shown, the one to show first. Adds to the table's notes."""
    present = [group for group in split.plurals if group in table.columns[split.name]]
    if first in split.plurals and first not in present:
        heading = quoted(table.headings[split.name])
        raise TableError(f"There are no {split.plurals[first]} in the column {heading}.")
    shown, *others = sorted(present, key=lambda group: group != first)
    reduced = {shown: source.reduce(table.where(split.name, shown))}
    for other in others:
        rows = table.where(split.name, other)
        try:
            reduced[other] = source.reduce(rows)
        except TableError as error:
            table.notes.append(f"The {split.plurals[other]} cannot be shown. {error}")
            rows.without(range(len(rows.places)), f"the {split.plurals[other]} cannot be shown")
    if others:
        both = " and ".join(split.plurals.values()).capitalize()
        table.notes.append(f"{both} are counted separately.")
    return reduced


def _account(review: Review, reduced: Reduced, table: Table) -> str:
    """What the calculator counted, then how many of the rows that were asked for it did not."""
    accounts = [file.account for file in review.files if file.account]
    lost = [each for account in accounts for each in account.left_out if each.cause != "only"]
    are_fish = table.layout.lists_fish and COUNT not in table.columns
    unknown = sum(len(each.rows) for each in lost if each.cause == "unknown" and are_fish)
    other = sum(len(each.rows) for each in lost) - unknown
    parts = [reduced.account or f"{counted(sum(each.used for each in accounts), 'row')} used"]
    if unknown:
        parts.append(f"{unknown:,} unknown left out")
    if other:
        parts.append(f"{counted(other, 'row')} left out")
    return "; ".join(parts)


def _data(tool: Tool, groups: dict[str, Reduced]) -> links.Texts:
    (name, shown), *others = groups.items()
    data = links.texts_of(tool, shown.inputs)
    if tool.split and name:
        data[tool.split.name] = name
        if others:
            data[tool.split.other] = links.query_of(tool, others[0][1].inputs)
    return data


def _filled_in(
    tool: Tool, table: Table, groups: dict[str, Reduced], texts: links.Texts
) -> links.Texts:
    data, notes = _data(tool, groups), [*table.notes, *next(iter(groups.values())).notes]
    if table.subject and not texts.get("title"):
        data["title"] = table.subject
        notes.append(file_notes.TITLE_FROM_FILE)
    for name in tool.typed_beats_file:
        if texts.get(name) and name in data:
            label = mid_sentence(tool.fields[name].label)
            own = re.sub(r"\d+\.\d{4,}", lambda number: about(float(number[0])), data.pop(name))
            given = f"Your word for {label}" if label.startswith("what ") else f"The {label} given"
            notes.append(f"{given} was used, not the file's {own}.")
    plurals = tool.split.plurals if tool.split else {}
    parts: dict[str | None, file_notes.FileNotes] = {None: file_notes.FileNotes()}
    parts |= {plurals.get(name): part for name, part in groups.items()}
    parts[None].warnings[:0] = table.warnings
    source = file_notes.write(notes, parts)
    replaced = [n for n in tool.data_names if tool.fields[n].required or tool.fields[n].is_labels]
    kept = {n: text for n, text in texts.items() if n not in replaced or n in tool.asked_with_file}
    return _fitted_to_a_link(kept | data | {"source": source}, tool.split)


def load(
    tool: Tool,
    sources: Sequence[Source],
    files: list[File],
    options: Options,
    texts: links.Texts,
) -> Loaded:
    """Raises `TableError` only where there is nothing to review, and `workload.Busy`."""
    paired = next((source for source in sources if source.pairing), None)
    with workload.turn(sum(seconds_to_read(file.content) for file in files)):
        layouts = [source.layout for source in sources]
        review = review_files(files, layouts, options, paired.pairing if paired else None)
        if not (table := review.table):
            return Loaded(review)
        try:
            if paired and paired.join and table.layout not in layouts:
                table = paired.join(table, review.roster)
            source = next(source for source in sources if source.layout is table.layout)
            if (split := tool.split) and split.name in table.columns:
                groups = _by_group(table, source, split, texts.get(split.name, ""))
            else:
                groups = {"": source.reduce(table)}
        except TableError as error:
            return Loaded(replace(review, table=None, roster=None, error=str(error)))

    review = replace(review.leaving_out(table.left_out), table=table)
    doubts = [
        Doubt(text, "layout", rivals) if (rivals := table.rival_layouts.get(text)) else Doubt(text)
        for text in dict.fromkeys(table.doubts)
    ]
    review = with_doubts(review, doubts, options)
    table.warnings += [doubt.text for doubt in review.doubts]
    for part in groups.values():
        part.account = _account(review, part, table)
    return Loaded(review, _filled_in(tool, table, groups, texts))


def _fitted_to_a_link(texts: links.Texts, split: Split | None) -> links.Texts:
    """A large table leaves little room: the other group goes first, then the end of the notes."""

    def excess() -> int:
        return len(links.encode(texts)) + 200 - links.MAX_BYTES

    if excess() > 0 and split and texts.pop(split.other, None):
        advice = f"For the other {split.name}, load the file again and choose it."
        texts["source"] = f"{advice}\n{texts['source']}"
    while (length := len(texts["source"])) > SOURCE_LENGTH or (excess() > 0 and length > 200):
        texts["source"] = texts["source"][: min(SOURCE_LENGTH, length) - 60] + " [cut short]"
    return texts
