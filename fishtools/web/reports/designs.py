"""Several designs as the rows of one table."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.http import HttpRequest

from fishtools.web import links
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome
from fishtools.web.schema.columns import Column
from fishtools.web.schema.fields import Input


def _cell(field: Input, value: Any) -> Any:
    """Semicolons keep a spreadsheet from reading the list 800,200 as one number."""
    if isinstance(field, Column) and value:
        return "; ".join(field.write_cells(value))
    return "; ".join(map(str, value)) if isinstance(value, tuple) else value


def designs_table(
    request: HttpRequest,
    tool: CalculatorView,
    designs: Sequence[tuple[Mapping[str, Any], Outcome | None, Sequence[str]]],
) -> list[list[Any]]:
    """A row for each design: its own first cells, inputs, results, notes, link and answer."""
    outcomes = [outcome for _, outcome, _ in designs if outcome]
    figures = [n for n in tool.result_figures if any(n in each.shown for each in outcomes)]
    fields = [
        field
        for name, field in tool.fields.items()
        if field.kind != "notes" and name != "title" and name not in figures
        if any(each.inputs[name] is not None for each in outcomes)
    ]
    leading = list(dict.fromkeys(name for cells, _, _ in designs for name in cells))
    table: list[list[Any]] = [
        [*leading, *(field.name for field in fields), *figures, "note", "link", "answer"]
    ]
    for cells, outcome, notes in designs:
        row: list[Any] = [None] * (len(fields) + len(figures))
        if outcome:
            row = [_cell(field, outcome.inputs[field.name]) for field in fields]
            row += map(outcome.result.as_dict().get, figures)
            notes = [*notes, *outcome.warnings]
        answer = outcome and f"{outcome.lead.figure.label}: {outcome.lead}"
        link = outcome and links.absolute(request, outcome.link)
        table.append([*map(cells.get, leading), *row, " ".join(notes), link, answer])
    return table
