"""The shapes of file that a calculator takes, and how each becomes its inputs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from fishtools.tables import Layout, Pairing, Table, Wanted
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.results.file_notes import FileNotes
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input, Number
from fishtools.web.schema.tool import Tool


@dataclass
class Reduced(FileNotes):
    """A table as a calculator's inputs, with what the user should know about that step."""

    inputs: dict[str, Any]


@dataclass(frozen=True)
class Source:
    """`template` is the rows of a sample file, headings first."""

    layout: Layout
    reduce: Callable[[Table], Reduced]
    template: Sequence[Sequence[object]]
    # Two other kinds of file that, joined, make a table of this layout.
    pairing: Pairing | None = None
    join: Callable[[Table, Table | None], Table] | None = None

    @property
    def wanted(self) -> list[Wanted]:
        paired = [*self.pairing.records, self.pairing.roster] if self.pairing else []
        return [wanted for layout in (self.layout, *paired) for wanted in layout.wanted]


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
        required=field.required and not getattr(field.domain, "one_for_all", False),
        may_be_blank=not field.required,
    )


def table_sources(tool: Tool, form: type[CalculatorForm]) -> list[Source]:
    """A file with the same columns as the calculator's table, if it has one."""
    columns = [field for field in tool.fields.values() if field.is_column]
    if not columns:
        return []
    names = [column.name for column in columns]
    years = [column.name for column in columns if wanted(column).is_year]
    splits = [tool.split.column] if tool.split else []
    layout = Layout(
        "table",
        f"one row for each {form.row_noun}",
        [*map(wanted, columns), *splits],
        key=(*years, *(column.name for column in splits)) if years else (),
        kept_apart=form.kept_apart,
        needs_every_row="group" in names,
        is_one_stock="group" not in names,
    )
    example = tool.examples[0].inputs
    rows = max(len(example[name]) for name in names if name in example)
    names = [name for name in names if name in example or tool.fields[name].is_labels]
    cells = [(example.get(name, [""]) * rows)[:rows] for name in names]
    return [
        Source(
            layout,
            lambda table: Reduced(
                {name: table.columns[name] for name in tool.data_names if name in table.columns}
            ),
            [names, *zip(*cells, strict=True)],
        )
    ]
