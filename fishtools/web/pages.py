"""A calculator's page: the result link, and the form that leads to it."""

import functools
from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from fishtools.stats import InputError
from fishtools.tables import NeedsChoice, TableError

from . import layout, links, preview, sources, uploads, workload
from .calculator import Calculator
from .forms import CalculatorForm
from .outcome import Outcome
from .snippets import snippets

# The page's script sets this header. It wants the result at once, beside the form as typed.
LIVE_HEADER = "Fishtools-Live"


class SeeOther(HttpResponseRedirect):
    status_code = 303


def linked_form(
    request: HttpRequest, tool: Calculator, ignore: Iterable[str] = ()
) -> tuple[CalculatorForm, links.Reading]:
    reading = links.read(tool, request.GET, set(ignore))
    try:
        # Some programs escape the commas in a link, which must not count against it.
        query = request.META.get("QUERY_STRING", "").upper().replace("%2C", ",")
        links.check_length(f"{tool.url}?{query}")
    except InputError as error:
        reading.errors.append(error)
    return CalculatorForm(tool, reading.texts, reading.errors), reading


@require_http_methods(["GET", "HEAD", "POST"])
def calculator_page(request: HttpRequest, tool: Calculator) -> HttpResponse:
    if request.method == "POST":
        return _submitted(request, tool)
    if not request.GET:
        form = CalculatorForm(tool, links.texts_of(tool, tool.examples[0].inputs))
        return show(request, form, form.calculate())
    form, reading = linked_form(request, tool, ignore=[links.DRAFT])
    if links.DRAFT in request.GET and not form.is_valid():
        form.problems.clear()
        return show(request, form, None, is_draft=True)
    if reading.has_aliases and form.is_valid():
        unknown = f"&{links.encode(reading.unknown)}" if reading.unknown else ""
        return HttpResponseRedirect((links.result_link(tool, form.inputs) + unknown)[:8100])
    notices = links.unknown_messages(tool, reading.unknown).values()
    return show(request, form, form.calculate(), notices=notices)


def typed_texts(tool: Calculator, data: QueryDict) -> links.Texts:
    """A form's texts. The grid sends one value for each cell; a program may send a link's list."""
    texts: links.Texts = {}
    for name, field in tool.fields.items():
        if name in data:
            cells = data.getlist(name)
            is_list = field.is_column and len(cells) == 1 and "grid" not in data
            texts[name] = (
                links.split_cells(cells[0]) if is_list else cells if field.is_column else cells[-1]
            )
    return texts


def _typed_form(request: HttpRequest, tool: Calculator, texts: links.Texts) -> CalculatorForm:
    form = CalculatorForm(tool, texts, skip_blank_rows=True)
    if request.POST.get("loaded", "") not in ("", sources.fingerprint(tool, form.inputs)):
        form.inputs |= {name: None for name in ("source", "other_sex") if name in form.inputs}
    return form


def _left_from_earlier_data(tool: Calculator, texts: links.Texts) -> set[str]:
    """Inputs on the form that describe the data which a file is about to replace."""
    stale = {*sources.data_names(tool), "sex", "source", "other_sex"}
    example = links.texts_of(tool, tool.examples[0].inputs)
    if all(texts.get(name) == text for name, text in example.items() if isinstance(text, list)):
        optional = [name for name in example if not tool.fields[name].required]
        stale |= {name for name in optional if texts.get(name) == example[name]}
    return stale


def _uploaded(request: HttpRequest, tool: Calculator, typed: links.Texts) -> HttpResponse:
    stale = _left_from_earlier_data(tool, typed) if "pasted" in request.POST else set()
    texts = {name: text for name, text in typed.items() if name not in stale}
    options = uploads.options_of(tool, request.POST)
    try:
        files = uploads.files_of(request)
        form = CalculatorForm(tool, uploads.load(tool, files, options, texts))
    except NeedsChoice as needs:
        return preview.ask(request, tool, needs, files, options, texts)
    except (TableError, workload.Busy) as error:
        form = CalculatorForm(tool, typed, skip_blank_rows=True)
        form.refuse_file(error)
        return show(request, form, None, pasted=request.POST.get("pasted", "")[:200_000])
    if form.is_valid():
        return SeeOther(links.result_link(tool, form.inputs))
    notes = [note for part in sources.read_notes(form.data) for note in part]
    return show(request, form, None, notes=notes, fingerprint="")


def _submitted(request: HttpRequest, tool: Calculator) -> HttpResponse:
    texts = typed_texts(tool, request.POST)
    if "add_row" in request.POST or "remove_row" in request.POST:
        return _resized(request, tool, texts)
    if tool.file_sources and uploads.is_upload(request):
        return _uploaded(request, tool, texts)
    form = _typed_form(request, tool, texts)
    if form.is_valid() and LIVE_HEADER not in request.headers:
        return SeeOther(links.result_link(tool, form.inputs))
    return show(request, form, form.calculate())


def _resized(request: HttpRequest, tool: Calculator, texts: links.Texts) -> HttpResponse:
    """Add or remove a row of the table, for a browser without JavaScript."""
    removed = request.POST.get("remove_row")
    for name, cells in texts.items():
        if isinstance(cells, list):
            kept = [cell for row, cell in enumerate(cells, 1) if str(row) != removed]
            texts[name] = kept if removed else [*kept, ""]
    form = _typed_form(request, tool, texts)
    if removed and form.is_valid():
        return SeeOther(links.result_link(tool, form.inputs))
    return show(request, form, form.calculate())


@functools.cache
def _method(tool: Calculator) -> str:
    return render_to_string("parts/method.html", {"tool": tool})


def _result_context(request: HttpRequest, outcome: Outcome) -> dict[str, Any]:
    tool, better_method = outcome.tool, outcome.result.better_method
    query = links.query_of(tool, {**outcome.inputs, "source": None, "other_sex": None})
    api_url = reverse("api", args=[tool])
    return {
        "outcome": outcome,
        "inputs": outcome.inputs,
        "result": outcome.result,
        "shown": outcome.shown,
        "key_figures": [outcome.shown[name] for name in tool.key_figures if name in outcome.shown],
        "better_link": better_method and outcome.link_with(method=better_method),
        "other_sex_link": sources.other_sex_link(tool, outcome.inputs),
        "charts": tool.charts(outcome),
        "link": links.absolute(request, outcome.link),
        "plain_link": links.absolute(request, f"{tool.url}?{query}"),
        "snippets": snippets(links.absolute(request, f"{api_url}?{query}"), tool.key_figures[0]),
        "citation": tool.sources[0].citation,
        "listed_inputs": layout.listed_inputs(tool, outcome.inputs),
        **tool.context(outcome),
    }


def show(
    request: HttpRequest, form: CalculatorForm, outcome: Outcome | None, **extra: Any
) -> HttpResponse:
    tool, result = form.tool, {}
    if outcome:
        with form.refusing(), workload.turn(tool.chart_seconds(form.arguments)):
            result = _result_context(request, outcome)
    context = {
        "tool": tool,
        "form": form,
        "examples": [(e, links.result_link(tool, e.inputs)) for e in tool.examples],
        "method": _method(tool),
        "fingerprint": request.POST.get("loaded") or sources.fingerprint(tool, form.inputs),
        **layout.arrange(form),
        **result,
        **extra,
    }
    return HttpResponse(render_to_string("calculator.html", context), **form.reply_options)
