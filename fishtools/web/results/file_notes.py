"""What a link remembers about the file that it was made from.

The input `source` holds one note on each line. Some lines are for one group of a split only.
"""

import re
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from urllib.parse import parse_qsl

from fishtools.stats.core.calculation import Inputs
from fishtools.web import links
from fishtools.web.schema.tool import Tool

TITLE_FROM_FILE = "The title is from the file."


@dataclass(kw_only=True)
class FileNotes:
    # One line, such as "412 carcasses: 37 clipped, 375 not; 6 unknown left out".
    account: str = ""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Counts that only a chart uses, by name.
    tallies: dict[str, list[int]] = field(default_factory=dict)


def write(notes: Iterable[str], parts: Mapping[str | None, FileNotes]) -> str:
    """`parts` is keyed by each group's plural. Straight quotes keep links short."""
    whose = {group: f" ({group})" if group else "" for group in parts}
    lines = [f"Account{whose[g]}: {part.account}" for g, part in parts.items() if part.account]
    for group, part in parts.items():
        lines += [f"Warning{whose[group]}: {warning}" for warning in part.warnings]
        for name, tally in part.tallies.items():
            lines.append(f"Tally{whose[group]} {name}: {' '.join(map(str, tally))}")
    return re.sub("[“”]", '"', "\n".join([*lines, *notes]))


def read(tool: Tool, inputs: Inputs) -> FileNotes:
    """The notes that concern the group shown."""
    found = FileNotes()
    shown = (None, tool.split and tool.split.plurals.get(inputs.get(tool.split.name) or ""))
    for line in (inputs.get("source") or "").splitlines():
        if warning := re.match(r"Warning(?: \((\w+)\))?: (.*)", line):
            found.warnings += [warning[2]] if warning[1] in shown else []
        elif account := re.match(r"Account(?: \((\w+)\))?: (.*)", line):
            found.account = account[2] if account[1] in shown else found.account
        elif tally := re.fullmatch(r"Tally(?: \((\w+)\))? (\w+):((?: [0-9]{1,9})+)", line):
            if tally[1] in shown:
                found.tallies[tally[2]] = list(map(int, tally[3].split()))
        else:
            found.notes.append(line)
    return found


def note_names(tool: Tool) -> list[str]:
    """The inputs that describe a file, and that change no figure."""
    return [name for name, each in tool.fields.items() if each.kind == "notes"]


def fingerprint(tool: Tool, inputs: Inputs) -> str:
    """Changes when the data are edited, after which the notes on their file no longer hold."""
    names = {*tool.data_names, *([tool.split.name] if tool.split else [])} - set(
        tool.typed_beats_file
    )
    return str(zlib.crc32(links.query_of(tool, {n: inputs.get(n) for n in names}).encode()))


def other_group(tool: Tool, inputs: Inputs) -> tuple[str, str] | None:
    """The plural of the group that is not shown, and the same query with the two exchanged."""
    if not (split := tool.split) or not inputs[split.other] or not inputs[split.name]:
        return None
    texts, group = links.texts_of(tool, inputs), split.opposite(inputs[split.name])
    shown = {name: texts.pop(name) for name in tool.data_names if name in texts}
    other = {n: text for n, text in parse_qsl(inputs[split.other]) if n in tool.data_names}
    texts = other | texts | {split.name: group, split.other: links.encode(shown)}
    return split.plurals[group], links.encode({n: texts[n] for n in tool.fields if n in texts})
