"""A result as a CSV file or an Excel workbook."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import xlsxwriter
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from fishtools import __version__
from fishtools.web import links
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome, calculate

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class Entry(NamedTuple):
    section: str
    name: str
    value: Any
    row: int | None = None
    label: str = ""
    note: str = ""


def _entries(outcome: Outcome, link: str) -> Iterator[Entry]:
    tool = outcome.tool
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


def _inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    runs = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if runs else cell


def _download(content: bytes, content_type: str, filename: str) -> HttpResponse:
    disposition = f'attachment; filename="{filename}"'
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def csv_download(rows: Iterable[Sequence[Any]], filename: str) -> HttpResponse:
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in rows)
    # Excel takes a file as UTF-8 only with a byte-order mark, which trips older programs.
    encoding = "utf-8" if text.getvalue().isascii() else "utf-8-sig"
    return _download(text.getvalue().encode(encoding), "text/csv; charset=utf-8", filename)


def _as_csv(tool: CalculatorView, entries: list[Entry]) -> HttpResponse:
    return csv_download([Entry._fields, *entries], f"{tool.label}-results.csv")


def _side_by_side(entries: Sequence[Entry]) -> list[list[Any]]:
    """The entries that belong to a table, as that table under its labels and names."""
    columns: dict[tuple[str, str], list[Any]] = {}
    for entry in entries:
        if entry.row:
            columns.setdefault((entry.label, entry.name), []).append(entry.value)
    return list(map(list, zip_longest(*([*key, *cells] for key, cells in columns.items()))))


def _as_workbook(tool: CalculatorView, entries: list[Entry]) -> HttpResponse:
    def listed(*sections: str) -> list[list[Any]]:
        chosen = [e for section in sections for e in entries if e.section == section and not e.row]
        return [["Label", "Name", "Value", "Note"]] + [
            [e.label, e.name, e.value, e.note] for e in chosen
        ]

    sheets = {
        "Results": listed("result", "warning", "about"),
        "Inputs": listed("input"),
        "Input table": _side_by_side([e for e in entries if e.section == "input"]),
        "Result table": _side_by_side([e for e in entries if e.section == "result"]),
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
            sheet.freeze_panes(1, 0)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, int | float):
                        sheet.write_number(row, column, cell)
                    elif cell:  # write_string never makes a formula or a hyperlink
                        sheet.write_string(row, column, cell, None if row else heading)
    return _download(content.getvalue(), XLSX, f"{tool.label}-results.xlsx")


def _export(
    request: HttpRequest,
    tool: CalculatorView,
    write: Callable[[CalculatorView, list[Entry]], HttpResponse],
) -> HttpResponse:
    form, reading = tool.linked_form(request)
    form.refuse_unknown(reading.unknown)
    if not (outcome := calculate(form)):
        return tool.show(request, form, None)
    return write(tool, list(_entries(outcome, links.absolute(request, outcome.link))))


@require_safe
def results_csv(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    return _export(request, tool, _as_csv)


@require_safe
def results_xlsx(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    return _export(request, tool, _as_workbook)


@require_safe
def template_csv(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    for source in tool.file_sources:
        if request.GET.get("layout") in (None, source.layout.name):
            return csv_download(source.template, f"{tool.label}-{source.layout.name}-template.csv")
    raise Http404
