"""plotly.js, served from the installed Python package."""

import functools
import gzip
import re
from collections.abc import Callable
from importlib import metadata
from pathlib import Path

import brotli
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from .compression import accepts

_PACKAGE = metadata.distribution("plotly")
VERSION = _PACKAGE.version
# The smaller first. Browsers take it only over HTTPS, or from their own machine.
_ENCODINGS: dict[str, Callable[[bytes], bytes]] = {
    "br": functools.partial(brotli.compress, quality=6),
    "gzip": functools.partial(gzip.compress, compresslevel=6),
}


def _source() -> bytes:
    return Path(str(_PACKAGE.locate_file("plotly/package_data/plotly.min.js"))).read_bytes()


@functools.cache
def map_style_id() -> str:
    """plotly.js adds inline styles for maps, which the CSP refuses, unless this id is taken."""
    found = re.search(rb'\.id="(\w+)",\w+\.textContent=\'\.maplibregl', _source())
    return found[1].decode() if found else "map-style"


@functools.cache
def encoded(encoding: str) -> bytes:
    return _ENCODINGS[encoding](_source())


@require_safe
@vary_on_headers("Accept-Encoding")
@cache_control(public=True, max_age=365 * 24 * 3600, immutable=True)
def script(request: HttpRequest, version: str) -> HttpResponse:
    """It is most of a first visit, so it is compressed harder than a page, and only once."""
    if version != VERSION:
        raise Http404
    content_type = "text/javascript; charset=utf-8"
    if not (encoding := next((each for each in _ENCODINGS if accepts(request, each)), "")):
        return HttpResponse(_source(), content_type)
    return HttpResponse(encoded(encoding), content_type, headers={"Content-Encoding": encoding})
