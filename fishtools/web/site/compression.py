"""Replies made smaller on their way out."""

import gzip
import re
from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils.cache import patch_vary_headers

Handler = Callable[[HttpRequest], HttpResponse | StreamingHttpResponse]


def accepts(request: HttpRequest, encoding: str) -> bool:
    unrefused = rf"\b{encoding}\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))"
    return bool(re.search(unrefused, request.META.get("HTTP_ACCEPT_ENCODING", "")))


def compressed(get_response: Handler) -> Callable[[HttpRequest], HttpResponseBase]:
    """Django's own middleware saves a few more bytes, for three times the work."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        is_text = response.get("Content-Type", "").startswith(("text/", "application/json"))
        if not is_text or "Content-Encoding" in response:
            return response
        patch_vary_headers(response, ["Accept-Encoding"])
        is_whole = response.status_code != HTTPStatus.PARTIAL_CONTENT and request.method != "HEAD"
        if not (is_whole and accepts(request, "gzip")):
            return response
        body = gzip.compress(response.getvalue(), compresslevel=1, mtime=0)
        if isinstance(response, StreamingHttpResponse):  # a static file
            response.streaming_content, response["ETag"] = [body], f"W/{response['ETag']}"
        else:
            response.content = body
        response["Content-Encoding"], response["Content-Length"] = "gzip", len(body)
        return response

    return middleware
