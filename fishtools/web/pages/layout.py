"""A form arranged for its template: fields in their places, and the table as rows of cells."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from fishtools.tables.sheets import MAX_BYTES
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.forms.controls import Control, control
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input, Select
from fishtools.web.schema.models import MODEL

# Far more than a table may have, so that a user can still see what to remove.
MOST_ROWS = 500


def _is_put_away(form: CalculatorForm, field: Input) -> bool:
    """Whether it belongs to a choice that was not made. A mistake is never out of sight."""
    return not form.tool.asks_for(field, form.inputs) and field.name not in form.messages()


def _controls(
    form: CalculatorForm, notes: Mapping[str, str], borrowed: Sequence[str]
) -> list[Control]:
    return [
        control(form, field, form.data.get(name), notes.get(name, ""), name in borrowed)
        for name, field in {**form.shortcuts, **form.tool.fields}.items()
        if field.kind not in ("column", "notes", "ticks", "radios")
        if not isinstance(field, Select) or len(field.options) > 1 or name in form.messages()
        if not _is_put_away(form, field)
    ]


class Cell(NamedTuple):
    """`name` and `label` are the column's own, unless one input fills several columns."""

    column: Column
    name: str
    label: str
    text: str
    is_invalid: bool


def rows(form: CalculatorForm) -> list[list[Cell]]:
    invalid = {(problem.name, problem.row) for problem in form.problems}

    def cell(column: Column, row: int) -> Cell:
        is_invalid = (column.name, row) in invalid or (column.name, None) in invalid
        return Cell(column, column.name, column.label, form.cell(column.name, row), is_invalid)

    numbers = range(1, min(max(form.row_count, 1), MOST_ROWS) + 1)
    return [[cell(column, row) for column in form.columns] for row in numbers]


def arrange(
    form: CalculatorForm, notes: Mapping[str, str] | None = None, borrowed: Sequence[str] = ()
) -> dict[str, Any]:
    if form.is_read:
        form.shorten()
    controls = _controls(form, notes or {}, borrowed)
    folded = [control for control in controls if control.field.folded]
    columns = {n for n, f in form.tool.fields.items() if f.kind in ("column", "ticks")}
    radios = [field for field in form.tool.fields.values() if field.kind == "radios"]
    return {
        # The model comes last, as it may depend on the others.
        "choices": [
            control(form, field, form.inputs.get(field.name))
            for field in sorted(radios, key=lambda field: field.name == MODEL)
            if not _is_put_away(form, field)
        ],
        # Kept for a return to their choice, unless they would change this one's figures.
        "put_away": [
            (name, form.data[name])
            for name, field in form.tool.fields.items()
            if _is_put_away(form, field) and name in form.data and field.starts_at is None
        ],
        "shortcuts": controls[: len(form.shortcuts)],
        "controls": [each for each in controls[len(form.shortcuts) :] if not each.field.folded],
        "folded": folded,
        "unfold": any(control.errors or control.changes_result for control in folded),
        "file_errors": form.messages().get("file", []),
        "max_upload_bytes": MAX_BYTES,
        "borrowed_columns": [form.fields[name].label for name in borrowed if name in columns],
        "table_errors": [problem.text for problem in form.problems if problem.name in columns],
    }
