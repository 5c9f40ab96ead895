"""Files, reduced to the texts of a calculator's form."""

import re
from collections.abc import Sequence

from fishtools.tables import File, Options, Table, TableError, read_pair, read_table
from fishtools.tables.files import seconds_to_read
from fishtools.tables.numbers import quoted
from fishtools.tables.wanted import mid_sentence
from fishtools.web import links, workload
from fishtools.web.forms.shared_fields import SOURCE_LENGTH
from fishtools.web.results import file_notes
from fishtools.web.results.words import about
from fishtools.web.schema.splits import Split
from fishtools.web.schema.tool import Tool

from .sources import Reduced, Source


def _by_group(table: Table, source: Source, split: Split, first: str) -> dict[str, Reduced]:
    """Each group that can be shown, the one to show first. Adds to the table's notes."""
    present = [group for group in split.plurals if group in table.columns[split.name]]
    if first in split.plurals and first not in present:
        heading = quoted(table.headings[split.name])
        raise TableError(f"There are no {split.plurals[first]} in the column {heading}.")
    shown, *others = sorted(present, key=lambda group: group != first)
    reduced = {shown: source.reduce(table.where(split.name, shown))}
    table.notes += reduced[shown].notes
    for other in others:
        try:
            reduced[other] = source.reduce(table.where(split.name, other))
        except TableError as error:
            table.notes.append(f"The {split.plurals[other]} cannot be shown. {error}")
    if others:
        both = " and ".join(split.plurals.values()).capitalize()
        table.notes.append(f"{both} are counted separately.")
    return reduced


def _table(sources: Sequence[Source], files: list[File], options: Options) -> Table:
    layouts = [source.layout for source in sources]
    for source in sources:
        pair = source.pairing and read_pair(files, source.pairing, layouts, options)
        if pair and source.join:
            return source.join(*pair)
    return read_table(files, layouts, options)


def load(
    tool: Tool,
    sources: Sequence[Source],
    files: list[File],
    options: Options,
    texts: links.Texts,
) -> links.Texts:
    """The texts, with the data replaced by the files'. Raises `TableError` or `NeedsChoice`."""
    parts: dict[str | None, file_notes.FileNotes]
    with workload.turn(sum(seconds_to_read(file.content) for file in files)):
        table = _table(sources, files, options)
        source = next(source for source in sources if source.layout is table.layout)
        if (split := tool.split) and split.name in table.columns:
            groups = _by_group(table, source, split, texts.get(split.name, ""))
            shown, *others = groups.values()
            data = links.texts_of(tool, shown.inputs) | {split.name: next(iter(groups))}
            if others:
                data[split.other] = links.query_of(tool, others[0].inputs)
            parts = {None: file_notes.FileNotes(warnings=table.warnings)}
            parts |= {split.plurals[group]: part for group, part in groups.items()}
        else:
            shown = source.reduce(table)
            shown.warnings[:0] = table.warnings
            table.notes += shown.notes
            data, parts = links.texts_of(tool, shown.inputs), {None: shown}

    if table.subject and not texts.get("title"):
        data["title"] = table.subject
        table.notes.append(file_notes.TITLE_FROM_FILE)
    for name in tool.typed_beats_file:
        if texts.get(name) and name in data:
            label = mid_sentence(tool.fields[name].label)
            own = re.sub(r"\d+\.\d{4,}", lambda number: about(float(number[0])), data.pop(name))
            table.notes.append(f"The {label} given was used, not the file's {own}.")
    replaced = [n for n in tool.data_names if tool.fields[n].required or tool.fields[n].is_labels]
    kept = {n: text for n, text in texts.items() if n not in replaced or n in tool.asked_with_file}
    return _fitted_to_a_link(kept | data | {"source": file_notes.write(table.notes, parts)}, split)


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
