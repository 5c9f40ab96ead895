"""The pages and files that belong to no one calculator."""

import functools
import gzip
import re
from importlib import metadata
from pathlib import Path

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from fishtools.web.pages.views import CalculatorView, calculators
from fishtools.web.schema.declarations import Topic

_ESTIMATES, _PLANS = "I have data", "I am planning a study"
_PLOTLY = metadata.distribution("plotly")
PLOTLY_VERSION = _PLOTLY.version


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    topics: dict[Topic, dict[str, list[CalculatorView]]] = {}
    for tool in calculators().values():
        kinds = topics.setdefault(tool.entry.topic, {_ESTIMATES: [], _PLANS: []})
        kinds[_PLANS if tool.is_plan else _ESTIMATES].append(tool)
    return render(request, "home.html", {"topics": topics.items()})


@require_safe
@never_cache
def health(request: HttpRequest) -> HttpResponse:
    return HttpResponse("ok\n", content_type="text/plain")


def _plotly() -> bytes:
    return Path(str(_PLOTLY.locate_file("plotly/package_data/plotly.min.js"))).read_bytes()


@functools.cache
def map_style_id() -> str:
    """plotly.js adds inline styles for maps, which the CSP refuses, unless this id is taken."""
    found = re.search(rb'\.id="(\w+)",\w+\.textContent=\'\.maplibregl', _plotly())
    return found[1].decode() if found else "map-style"


@functools.cache
def _compressed_plotly() -> bytes:
    return gzip.compress(_plotly(), compresslevel=6)


@require_safe
@vary_on_headers("Accept-Encoding")
@cache_control(public=True, max_age=365 * 24 * 3600, immutable=True)
def plotly_script(request: HttpRequest, version: str) -> HttpResponse:
    """WhiteNoise compresses only in a build step, so this one large file is compressed here."""
    if version != PLOTLY_VERSION:
        raise Http404
    content_type = "text/javascript; charset=utf-8"
    if "gzip" not in request.headers.get("Accept-Encoding", ""):
        return HttpResponse(_plotly(), content_type)
    return HttpResponse(_compressed_plotly(), content_type, headers={"Content-Encoding": "gzip"})
