"""Addresses that are not quite ours: the original site's, and ours after a journey by mail."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect, QueryDict
from django.urls import is_valid_path
from django.utils.deprecation import MiddlewareMixin

from fishtools.web import links
from fishtools.web.links import repairs
from fishtools.web.pages.views import calculators
from fishtools.web.schema.routes import path_of

_HOME_PAGES = ("index.htm", "index.html", "stattools.htm")
_PAGES = ("explore", "compare", "budget")


def _meant(path: str) -> str | None:
    """The path of ours that a path which leads nowhere stands for."""
    path = path.rstrip(f"{repairs.PUNCTUATION} ")
    folder, _, page = path.lower().strip("/").partition("/")
    if folder in _HOME_PAGES and not page:
        return "/"
    for label, tool in calculators().items():
        is_named = folder and folder in (label, tool.entry.original_address.lower())
        if is_named and page in ("", *_HOME_PAGES):
            return f"/{label}/"
    return next((each for each in (path, f"{path}/") if is_valid_path(each)), None)


def _set_query(request: HttpRequest, query: str) -> None:
    if query != request.META.get("QUERY_STRING", ""):
        request.META["QUERY_STRING"] = query
        request.GET = QueryDict(query.encode("latin-1", "replace"))


class Addresses(MiddlewareMixin):
    def process_request(self, request: HttpRequest) -> None:
        _set_query(request, repairs.without_trackers(request.META.get("QUERY_STRING", "")))

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], args: Any, kwargs: dict[str, Any]
    ) -> None:
        """Only pages repair a link. A program is told what is wrong with its own."""
        route = request.resolver_match.url_name or "" if request.resolver_match else ""
        tool = kwargs["tool"] if route in _PAGES else calculators().get(route)
        if tool and request.method != "POST":
            query, notices = repairs.repaired(
                tool,
                request.META.get("QUERY_STRING", ""),
                lambda reading: tool.form(reading.texts, reading.errors).is_valid(),
            )
            _set_query(request, query)
            request.META[links.REPAIRS] = notices

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if request.resolver_match or response.status_code != 404:
            return response
        if not (path := _meant(request.path_info)):
            return response
        query = request.META.get("QUERY_STRING")
        address = path_of("home") + path[1:] + (f"?{query}" if query else "")
        # 308 has the client send its file again, where 301 would have it dropped.
        return HttpResponsePermanentRedirect(address, request.method not in ("GET", "HEAD"))
