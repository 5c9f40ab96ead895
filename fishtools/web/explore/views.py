"""An exploration as a page, as JSON and as CSV."""

from collections.abc import Iterable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods, require_safe
from markupsafe import Markup

from fishtools.stats import InputError
from fishtools.web import links
from fishtools.web.forms.controls import Control
from fishtools.web.pages import listing, replies, wording
from fishtools.web.pages.calculator import PLAIN_PAGE, is_live
from fishtools.web.pages.replies import SeeOther
from fishtools.web.pages.views import CalculatorView
from fishtools.web.reports.downloads import csv_download
from fishtools.web.schema.models import PUBLISHED, opposite
from fishtools.web.schema.routes import path_of

from . import answer, display
from .grid import Grid
from .sweep import OPTIONS, Sweep


def _sweep(request: HttpRequest, tool: CalculatorView) -> tuple[Sweep, links.Reading]:
    if not tool.explored:
        raise Http404
    form, reading = tool.linked_form(request, ignore=OPTIONS)
    data = request.POST if request.method == "POST" else request.GET
    texts = {name: ",".join(data.getlist(name)) for name in OPTIONS}
    if not request.GET and not request.path_info.startswith("/api/"):
        form = tool.form(links.example_texts(tool))
        texts |= {} if data else tool.what_if_options(form.inputs)
    # The range and values on a form belong to the inputs that it was showing.
    if data.get("shown_vary", texts["vary"]) != texts["vary"]:
        texts |= {"from": "", "to": "", "steps": ""}
        if texts["by"] == texts["vary"] == data.get("shown_by"):
            texts |= {"by": "", "values": ""}
            return Sweep(form, texts), reading
    if data.get("shown_by", texts["by"]) != texts["by"]:
        texts |= {"values": ""} | ({} if texts["by"] else {"view": ""})
    elif data.get("shown_view", texts["view"]) != texts["view"] and texts["values"] == data.get(
        "suggested_values"
    ):
        texts["values"] = ""
    return Sweep(form, texts), reading


def _link(sweep: Sweep) -> str:
    return links.link_to(path_of("explore", sweep.tool.label), sweep.query)


def _other_model_link(tool: CalculatorView, sweep: Sweep) -> str | None:
    """The same exploration, unless what it varies belongs to this model alone."""
    if not (model := tool.model_for(sweep.form.inputs)):
        return None
    inputs = sweep.form.inputs | tool.changes_for_model(sweep.form.inputs, opposite(model))
    options = {name: text for name, text in sweep.texts.items() if name != "result"}
    varied = (tool.fields.get(each.name) for each in (sweep.vary, sweep.by) if each)
    if any(field and field.is_realistic for field in varied):
        options = tool.what_if_options(inputs)
    query = f"{links.design_query(tool, inputs)}&{links.encode(options)}"
    return links.link_to(path_of("explore", tool.label), query)


def _sentence(grid: Grid) -> Markup:
    return Markup(render_to_string("explore/answer.html", answer.context(grid)))


def _show(
    request: HttpRequest, tool: CalculatorView, sweep: Sweep, notices: Iterable[str] = ()
) -> HttpResponse:
    form = sweep.form
    grid = Grid(sweep)
    done, messages = grid.calculate(), form.messages()
    controls = {
        name: Control(field, sweep.texts.get(name, ""), messages.get(name, []))
        for name, field in sweep.fields.items()
    }
    context: dict[str, Any] = {
        **PLAIN_PAGE,
        "is_live": is_live(request),
        "tool": tool,
        "form": form,
        "notices": [*notices, *form.warnings],
        "sweep": sweep,
        "shown": dict.fromkeys(OPTIONS, "") | sweep.texts,
        "grid": grid,
        "groups": [
            [controls[name] for name in names]
            for names in (["result", "vary"], ["from", "to", "steps"], ["by", "values", "view"])
        ],
        "design_query": links.checked(form.query),
        "listed_inputs": listing.listed_inputs(tool, form.inputs),
    }
    if done:
        link = _link(sweep)
        context |= display.context(grid)
        context |= {
            "sentence": _sentence(grid),
            "published": tool.model_for(form.inputs) == PUBLISHED,
            "other_model_link": _other_model_link(tool, sweep),
            "design_caption": listing.caption(tool, form.inputs),
            "path": link,
            "link": links.absolute(request, link),
        }
    return HttpResponse(render_to_string("explore.html", context), **form.reply_options)


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    sweep, reading = _sweep(request, tool)
    notices = links.notices(request, tool, reading)
    if sweep.form.is_valid():
        with sweep.form.refusing():
            links.check_length(_link(sweep))
    if sweep.form.is_valid() and not is_live(request):
        if request.method == "POST":
            return SeeOther(_link(sweep))
        if reading.has_aliases and not notices:
            return HttpResponseRedirect(_link(sweep))
    return _show(request, tool, sweep, notices)


@require_safe
def as_json(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    sweep, reading = _sweep(request, tool)
    form, cut = sweep.form, links.cut_warnings(tool, request.GET)
    form.refuse_unknown(reading.unknown)
    if not request.GET.get("vary"):
        form.refuse(InputError("vary", "Name the input to vary."))
    if not (grid := Grid(sweep)).calculate():
        return replies.refusal(form, cut)
    rows = [
        {
            "at": point.at,
            "inputs": replies.given(point.inputs),
            "results": point.results,
            "null_reasons": point.null_reasons,
            "warnings": point.warnings,
            "errors": {point.error.argument: [grid.why_missing(point)]} if point.error else {},
        }
        for point in grid.points
    ]
    return replies.reply(
        {
            "tool": tool.label,
            "inputs": replies.given(form.inputs),
            "answer": {
                "model": tool.model_for(form.inputs),
                "sentence": wording.plain(_sentence(grid)),
                "figures": [sweep.figure],
            },
            "rows": rows,
            "warnings": [*cut, *form.warnings],
            "link": links.absolute(request, _link(sweep)),
        }
    )


@require_safe
def as_csv(request: HttpRequest, tool: CalculatorView) -> HttpResponse:
    sweep, reading = _sweep(request, tool)
    sweep.form.refuse_unknown(reading.unknown)
    cut = links.cut_warnings(tool, request.GET)
    if not (grid := Grid(sweep)).calculate():
        return _show(request, tool, sweep, cut)
    points = grid.points
    given = {name for point in points for name in point.results or ()}
    names = [name for name in tool.result_figures if name in given and name not in points[0].at]
    rows = [
        [
            *point.at.values(),
            *((point.results or {}).get(name) for name in names),
            " ".join(filter(None, [*cut, grid.why_missing(point), *point.warnings])),
        ]
        for point in points
    ]
    return csv_download([[*points[0].at, *names, "note"], *rows], f"{tool.label}-exploration.csv")
