"""A result's inputs and figures, one value to an entry."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from fishtools import __version__
from fishtools.web.results.outcome import Outcome


class Entry(NamedTuple):
    section: str
    name: str
    value: Any
    row: int | None = None
    label: str = ""
    note: str = ""


def entries_of(outcome: Outcome, sentence: str, link: str) -> Iterator[Entry]:
    tool = outcome.tool
    yield Entry("answer", "model", outcome.model_name, label="Model", note=outcome.model.label)
    yield Entry("answer", "sentence", sentence, label="Answer")
    for key in outcome.key_figures:
        yield Entry("answer", key.name, key.value, label=key.figure.label, note=key.reason)
    yield Entry("about", "tool", tool.label, label=tool.entry.title)
    yield Entry("about", "version", f"fishtools {__version__}", label="Software")
    yield Entry("about", "link", link, label="Link to this result")
    for name, field in tool.fields.items():
        value = outcome.inputs[name]
        if field.is_list and value:
            yield Entry("input", name, field.write(value), label=field.label)
        elif isinstance(value, tuple):
            for row, cell in enumerate(value, 1):
                yield Entry("input", name, cell, row, field.label)
        elif value is not None and field.kind != "notes":
            yield Entry("input", name, value, label=field.label)
    for name, shown in outcome.shown.items():
        yield Entry("result", name, shown.value, label=shown.figure.label, note=shown.reason)
    for name, rows in outcome.result.as_dict().items():
        for row, figures in enumerate(rows if isinstance(rows, list) else (), 1):
            for part, value in figures.items():
                known = tool.result_figures.get(part) or tool.fields.get(part)
                label = known.label if known else part.replace("_", " ").capitalize()
                yield Entry("result", f"{name}.{part}", value, row, label)
    for note in outcome.notes:
        yield Entry("about", "source", note, label="How the data were read")
    for warning in outcome.warnings:
        yield Entry("warning", "warning", warning, label="Warning")
