"""An exploration as a page, as JSON and as CSV."""

from collections.abc import Iterable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe

from fishtools.stats import InputError

from . import api, explore_charts, links
from .calculator import Calculator
from .exploration import OPTIONS, Exploration
from .exports import csv_download
from .forms import CalculatorForm
from .layout import Control, listed_inputs
from .pages import LIVE_HEADER, SeeOther, linked_form


def _exploration(request: HttpRequest, tool: Calculator) -> tuple[Exploration, links.Reading]:
    if not tool.explored:
        raise Http404
    form, reading = linked_form(request, tool, ignore=OPTIONS)
    if not request.GET and not request.path_info.startswith("/api/"):
        form = CalculatorForm(tool, links.example_texts(tool))
    data = request.POST if request.method == "POST" else request.GET
    texts = {name: ",".join(data.getlist(name)) for name in OPTIONS}
    # The range and values on a form belong to the inputs that it was showing.
    if data.get("shown_vary", texts["vary"]) != texts["vary"]:
        texts |= {"from": "", "to": "", "steps": ""}
    if data.get("shown_by", texts["by"]) != texts["by"]:
        texts |= {"values": ""} | ({} if texts["by"] else {"view": ""})
    elif data.get("shown_view", texts["view"]) != texts["view"] and texts["values"] == data.get(
        "suggested_values"
    ):
        texts["values"] = ""
    return Exploration(form, texts), reading


def _link(exploration: Exploration) -> str:
    return f"{reverse('explore', args=[exploration.tool])}?{exploration.query}"


def _show(
    request: HttpRequest, exploration: Exploration, notices: Iterable[str] = ()
) -> HttpResponse:
    form, tool = exploration.form, exploration.tool
    done, messages = exploration.calculate(), form.messages()
    controls = {
        name: Control(field, exploration.texts.get(name, ""), messages.get(name, []))
        for name, field in exploration.fields.items()
    }
    design = links.encode(form.data)
    context: dict[str, Any] = {
        "tool": tool,
        "form": form,
        "notices": notices,
        "exploration": exploration,
        "groups": [
            [controls[name] for name in names]
            for names in (["result", "vary"], ["from", "to", "steps"], ["by", "values", "view"])
        ],
        "design_query": design,
        "listed_inputs": listed_inputs(tool, form.inputs),
    }
    if done:
        link = _link(exploration)
        context |= explore_charts.context(exploration)
        context |= {"path": link, "link": links.absolute(request, link)}
    return HttpResponse(render_to_string("explore.html", context), **form.reply_options)


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, tool: Calculator) -> HttpResponse:
    exploration, reading = _exploration(request, tool)
    if exploration.form.is_valid():
        with exploration.form.refusing():
            links.check_length(_link(exploration))
    if exploration.form.is_valid() and LIVE_HEADER not in request.headers:
        if request.method == "POST":
            return SeeOther(_link(exploration))
        if reading.has_aliases and not reading.unknown:
            return HttpResponseRedirect(_link(exploration))
    return _show(request, exploration, links.unknown_messages(tool, reading.unknown).values())


@require_safe
def as_json(request: HttpRequest, tool: Calculator) -> HttpResponse:
    exploration, reading = _exploration(request, tool)
    form = exploration.form
    form.refuse_unknown(reading.unknown)
    if not request.GET.get("vary"):
        form.refuse(InputError("vary", "Name the input to vary."))
    if not exploration.calculate():
        return api.refusal(form)
    rows = [
        {
            "at": point.at,
            "inputs": api.given(point.inputs),
            "results": point.results,
            "null_reasons": point.null_reasons,
            "warnings": point.warnings,
            "errors": {point.error.argument: [exploration.why_missing(point)]}
            if point.error
            else {},
        }
        for point in exploration.points
    ]
    link = links.absolute(request, _link(exploration))
    return api.reply(
        {"tool": tool.label, "inputs": api.given(form.inputs), "rows": rows, "link": link}
    )


@require_safe
def as_csv(request: HttpRequest, tool: Calculator) -> HttpResponse:
    exploration, reading = _exploration(request, tool)
    exploration.form.refuse_unknown(reading.unknown)
    if not exploration.calculate():
        return _show(request, exploration)
    points = exploration.points
    given = {name for point in points for name in point.results or ()}
    names = [name for name in tool.result_figures if name in given and name not in points[0].at]
    rows = [
        [
            *point.at.values(),
            *((point.results or {}).get(name) for name in names),
            " ".join(filter(None, [exploration.why_missing(point), *point.warnings])),
        ]
        for point in points
    ]
    return csv_download([[*points[0].at, *names, "note"], *rows], f"{tool.label}-exploration.csv")
