"""A result as an Excel workbook: its figures, its words, and the numbers of its charts."""

import io
import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

import xlsxwriter

from fishtools.web.charts.specs import Chart
from fishtools.web.pages import wording
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome

from .entries import Entry

_WORDS = "Answer and methods"
_NUMBER = re.compile(r"(-?[\d,]*\.?\d+(?:e[-+]?\d+)?)(%?)")


def _side_by_side(entries: Sequence[Entry]) -> list[list[Any]]:
    """The entries that belong to a table, as that table under its labels and names."""
    columns: dict[tuple[str, str], list[Any]] = {}
    for entry in entries:
        if entry.row:
            columns.setdefault((entry.label, entry.name), []).append(entry.value)
    return list(map(list, zip_longest(*([*key, *cells] for key, cells in columns.items()))))


def _words(tool: CalculatorView, outcome: Outcome) -> Iterator[list[str]]:
    context = tool.words_context(outcome)
    parts = {
        "Answer": wording.answer_lines(context),
        "Warning": outcome.warnings,
        "Methods": [wording.paragraph(context)],
        "Assumption": wording.assumptions(tool),
        "Reference": [reference.details for reference in tool.entry.references],
    }
    yield ["Part", "Text"]
    yield from ([part, text] for part, texts in parts.items() for text in texts)


def _value(text: str) -> float | str:
    if not (found := _NUMBER.fullmatch(text)):
        return text
    return float(f"{float(found[1].replace(',', '')) / (100 if found[2] else 1):.12g}")


def _numbers(chart: Chart) -> list[Sequence[Any]]:
    """Unrounded where the chart keeps them so, and otherwise as its table shows them."""
    headings, *rows = chart.unrounded or [
        chart.headings,
        *([first, *map(_value, cells)] for first, *cells in chart.rows),
    ]
    return [headings, *rows, [], [chart.title], [chart.caption]]


def workbook_of(tool: CalculatorView, outcome: Outcome, entries: list[Entry]) -> bytes:
    def listed(*sections: str) -> list[list[Any]]:
        chosen = [e for section in sections for e in entries if e.section == section and not e.row]
        rows = dict.fromkeys((e.label, e.name, e.value, e.note) for e in chosen)
        return [["Label", "Name", "Value", "Note"], *map(list, rows)]

    sheets: dict[str, Sequence[Sequence[Any]]] = {
        "Results": listed("answer", "warning", "result", "about"),
        "Inputs": listed("input"),
        "Input table": _side_by_side([e for e in entries if e.section == "input"]),
        "Result table": _side_by_side([e for e in entries if e.section == "result"]),
        _WORDS: list(_words(tool, outcome)),
        **{f"Chart {n}": _numbers(chart) for n, chart in enumerate(tool.charts(outcome), 1)},
    }
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        heading = workbook.add_format({"bold": True, "bottom": 1})
        for title, rows in sheets.items():
            if not rows:
                continue
            sheet = workbook.add_worksheet(title)
            sheet.set_column(0, len(rows[0]), 26)
            sheet.set_column(0, 0, 44)
            if title == _WORDS:
                sheet.set_column(0, 0, 14)
                sheet.set_column(1, 1, 120, workbook.add_format({"text_wrap": True}))
            sheet.freeze_panes(1, 0)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, int | float):
                        sheet.write_number(row, column, cell)
                    elif cell:  # write_string never makes a formula or a hyperlink
                        sheet.write_string(row, column, cell, None if row else heading)
    return content.getvalue()
