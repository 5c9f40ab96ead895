"""A form arranged for its template: fields in their places, and the table as rows of cells."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from fishtools.stats.calculation import Inputs
from fishtools.tables.sheets import MAX_BYTES
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input, Select
from fishtools.web.schema.tool import Tool

# Far more than a table may have, so that a user can still see what to remove.
MOST_ROWS = 500


@dataclass(frozen=True)
class Control:
    """`notes` say how the text was understood, and `offers` are buttons that mend an error."""

    field: Input
    text: str
    errors: list[str]
    notes: Sequence[str] = ()
    offers: Sequence[tuple[str, str]] = ()
    is_borrowed: bool = False

    @property
    def changes_result(self) -> bool:
        """Whether a setting is away from its default. Mere labels have no default."""
        return self.field.default is not None and self.text != self.field.write(self.field.default)


def control(
    form: CalculatorForm, field: Input, text: str | None, note: str = "", is_borrowed: bool = False
) -> Control:
    if text is None:
        text = "" if field.required else field.write(field.default)
    problems = [problem for problem in form.problems if problem.name == field.name]
    notes = [] if problems else [field.echo(text, form.inputs), note]
    offers = [offer for problem in problems for offer in problem.offers]
    errors = [problem.text for problem in problems]
    return Control(field, text, errors, list(filter(None, notes)), offers, is_borrowed)


def _controls(
    form: CalculatorForm, notes: Mapping[str, str], borrowed: Sequence[str]
) -> list[Control]:
    return [
        control(form, field, form.data.get(name), notes.get(name, ""), name in borrowed)
        for name, field in {**form.shortcuts, **form.tool.fields}.items()
        if field.kind not in ("column", "notes", "ticks")
        if not isinstance(field, Select) or len(field.options) > 1 or name in form.messages()
    ]


def cell(
    column: Column, row: int, text: str, invalid: bool, name: str = "", label: str = ""
) -> str:
    """`name` and `label` replace the column's own, where one input fills several columns."""
    name = name or column.name
    error = ' aria-invalid="true" aria-describedby="table-errors"' if invalid else ""
    label, optional = escape(label or column.label), "" if column.required else " optional"
    hint = ' placeholder="Group name (optional)"' if name == "group" else ""
    return (
        f'<td class="{column.cell.kind}{optional}" data-label="{label}">'
        f'<input type="text" inputmode="{column.cell.inputmode}" name="{name}" '
        f'id="{name}-{row}" value="{escape(text)}" '
        f'aria-label="{label}, row {row}"{hint}{error}></td>'
    )


def rows(form: CalculatorForm) -> list[SafeString]:
    """Each row's cells. Built here, since a template is slow over a table of 200 years."""
    invalid = {(problem.name, problem.row) for problem in form.problems}
    return [
        mark_safe(
            "".join(
                cell(
                    c, row, form.cell(c.name, row), bool({(c.name, row), (c.name, None)} & invalid)
                )
                for c in form.columns
            )
        )
        for row in range(1, min(max(form.row_count, 1), MOST_ROWS) + 1)
    ]


def arrange(
    form: CalculatorForm, notes: Mapping[str, str] | None = None, borrowed: Sequence[str] = ()
) -> dict[str, Any]:
    if form.is_read:
        form.shorten()
    controls = _controls(form, notes or {}, borrowed)
    folded = [control for control in controls if control.field.folded]
    columns = {n for n, f in form.tool.fields.items() if f.kind in ("column", "ticks")}
    return {
        "shortcuts": controls[: len(form.shortcuts)],
        "controls": [each for each in controls[len(form.shortcuts) :] if not each.field.folded],
        "folded": folded,
        "unfold": any(control.errors or control.changes_result for control in folded),
        "file_errors": form.messages().get("file"),
        "max_upload_bytes": MAX_BYTES,
        "borrowed_columns": [form.fields[name].label for name in borrowed if name in columns],
        "table_errors": [problem.text for problem in form.problems if problem.name in columns],
    }


def listed_inputs(tool: Tool, inputs: Inputs) -> dict[str, Any]:
    """The inputs to read rather than edit. A long table is listed by column, to save paper."""
    values, columns = [], []
    unused = (
        ("title",) if inputs.get("method") == "simulation" else ("title", "simulations", "seed")
    )
    for name, field in tool.fields.items():
        if (value := inputs.get(name)) is None or field.kind == "notes" or name in unused:
            continue
        if isinstance(field, Column):
            columns.append((field.label, field.write_cells(value)))
        else:
            values.append((field.label, field.describe(value)))
    lengths = {len(cells) for _, cells in columns} - {1}
    is_short = len(lengths) < 2 and max(lengths, default=0) <= 12
    table = list(zip_longest(*(cells for _, cells in columns), fillvalue="")) if is_short else []
    return {"singles": values, "columns": columns, "rows": table}
