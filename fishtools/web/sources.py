"""The shapes of file that a calculator takes, and what a link remembers about the file.

Two optional inputs carry that: `source`, the notes on how the file was read, and `other_sex`, the
same file's figures for the sex that is not shown.
"""

import re
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl

from fishtools.stats.calculation import Inputs
from fishtools.tables import Layout, Table, Wanted, Words

from . import links
from .calculator import Calculator
from .fields import Column, Input, Number

OTHER_SEX = {"female": "male", "male": "female"}
SEX_COLUMN = Wanted(
    "sex",
    "Sex",
    "category",
    Words(("gender", "parent sex", "sexe", "geschlecht", "sexo"), clues=("sex gender",)),
    required=False,
    meanings=dict.fromkeys(("f", "female", "females", "fem", "dam", "hen", "♀"), "female")
    | dict.fromkeys(("m", "jack", "male", "males", "sire", "buck", "♂"), "male"),
)


@dataclass
class Reduced:
    """A table as a calculator's inputs, with what the user should know about that step."""

    inputs: dict[str, Any]
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Counts that only a chart uses, by name. They travel with the notes.
    tallies: dict[str, list[int]] = field(default_factory=dict)


@dataclass(frozen=True)
class Source:
    """`template` is the rows of a sample file, headings first."""

    layout: Layout
    reduce: Callable[[Table], Reduced]
    template: Sequence[Sequence[object]]


def wanted(field: Input) -> Wanted:
    cell = field.cell if isinstance(field, Column) else field
    kind: Any = "label"
    if isinstance(cell, Number):
        kind = "count" if cell.range.whole else "share" if cell.percent else "amount"
    own_names = (cell.symbol, f"{cell.label} {cell.symbol}", *cell.aliases)
    return Wanted(
        field.name,
        field.label,
        kind,
        cell.words,
        tuple(filter(None, own_names)),
        required=field.required,
        may_be_blank=not field.required,
    )


def table_source(tool: Calculator) -> Source | None:
    """A file with the same columns as the calculator's table, if it has one."""
    columns = [field for field in tool.fields.values() if field.is_column]
    if not columns:
        return None
    names = [column.name for column in columns]
    layout = Layout(
        "table",
        f"one row for each {tool.form_class.row_noun}",
        [*map(wanted, columns), *([SEX_COLUMN] if "sex" in tool.fields else [])],
        key=("brood_year", "sex") if "brood_year" in names else (),
        is_one_stock="group" not in names,
    )
    example = tool.examples[0].inputs
    rows = len(next(example[name] for name in names if name in example))
    cells = [example.get(name, [""] * rows) for name in names]
    return Source(
        layout,
        lambda table: Reduced(
            {name: table.columns[name] for name in names if name in table.columns}
        ),
        [names, *zip(*cells, strict=True)],
    )


def data_names(tool: Calculator) -> list[str]:
    """The inputs that a file fills in."""
    form = tool.form_class
    return [n for n, field in tool.fields.items() if field.is_column or n in form.from_file]


def fingerprint(tool: Calculator, inputs: Inputs) -> str:
    """Changes when the data are edited, after which the notes on their file no longer hold."""
    data = {name: inputs.get(name) for name in (*data_names(tool), "sex") if name != "family_cv"}
    return str(zlib.crc32(links.query_of(tool, data).encode()))


def write_notes(notes: Iterable[str], parts: Mapping[str | None, Reduced]) -> str:
    """One line for each; some are for one sex only. Straight quotes keep links short."""
    lines = []
    for sex, part in parts.items():
        whose = f" ({sex}s)" if sex else ""
        lines += [f"Warning{whose}: {warning}" for warning in part.warnings]
        lines += [f"Tally{whose} {n}: {' '.join(map(str, t))}" for n, t in part.tallies.items()]
    return re.sub("[“”]", '"', "\n".join([*lines, *notes]))


def read_notes(inputs: Inputs) -> Reduced:
    """What a link says about its file, as far as it concerns the sex shown."""
    found, shown = Reduced({}), (None, inputs.get("sex"))
    for line in (inputs.get("source") or "").splitlines():
        if warning := re.match(r"Warning(?: \((\w+)s\))?: (.*)", line):
            found.warnings += [warning[2]] if warning[1] in shown else []
        elif tally := re.fullmatch(r"Tally(?: \((\w+)s\))? (\w+):((?: [0-9]{1,9})+)", line):
            if tally[1] in shown:
                found.tallies[tally[2]] = list(map(int, tally[3].split()))
        else:
            found.notes.append(line)
    return found


def other_sex_link(tool: Calculator, inputs: Inputs) -> str | None:
    """The same link with the two sexes' figures exchanged."""
    if not inputs.get("other_sex") or not inputs["sex"]:
        return None
    names, texts = data_names(tool), links.texts_of(tool, inputs)
    shown = {name: texts.pop(name) for name in names if name in texts}
    other = {name: text for name, text in parse_qsl(inputs["other_sex"]) if name in names}
    texts |= {"sex": OTHER_SEX[inputs["sex"]], "other_sex": links.encode(shown)}
    return f"{tool.url}?{links.encode(other | texts)}"
