"""A result as a CSV file or an Excel workbook."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from fishtools.web import links, workload
from fishtools.web.pages import wording
from fishtools.web.pages.views import CalculatorView
from fishtools.web.results.outcome import Outcome, calculate

from .entries import Entry, entries_of
from .workbook import workbook_of

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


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


def _as_csv(tool: CalculatorView, outcome: Outcome, entries: list[Entry]) -> HttpResponse:
    return csv_download([Entry._fields, *entries], f"{tool.label}-results.csv")


def _as_workbook(tool: CalculatorView, outcome: Outcome, entries: list[Entry]) -> HttpResponse:
    with workload.turn(tool.chart_seconds(outcome.inputs)):
        return _download(workbook_of(tool, outcome, entries), XLSX, f"{tool.label}-results.xlsx")


def _export(
    request: HttpRequest,
    tool: CalculatorView,
    write: Callable[[CalculatorView, Outcome, list[Entry]], HttpResponse],
) -> HttpResponse:
    form, reading = tool.linked_form(request)
    form.refuse_unknown(reading.unknown)
    cut = links.cut_warnings(tool, request.GET)
    if outcome := calculate(form, cut):
        sentence = wording.answer_json(tool.words_context(outcome))["sentence"]
        entries = list(entries_of(outcome, sentence, links.absolute(request, outcome.link)))
        with form.refusing():
            return write(tool, outcome, entries)
    return tool.show(request, form, None, notices=cut)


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
