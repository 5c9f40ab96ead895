"""What every reply goes through: security headers, and a turn to be worked on."""

import threading
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from fishtools.server import requests_at_once
from fishtools.stats.core.memory import remembering

Handler = Callable[[HttpRequest], HttpResponse]


def private_pages(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        with remembering():  # for this request alone, so that no user's design is kept
            response = get_response(request)
        # Django's debugging pages have styles and scripts of their own.
        if not (settings.DEBUG and response.status_code in (404, 500)):
            response["Content-Security-Policy"] = settings.CONTENT_SECURITY_POLICY
        response["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()"
        # Results hold unpublished data, which a shared cache must not keep.
        response.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def few_at_once(get_response: Handler) -> Handler:
    """The server has many threads for waiting. All working at once, each would only be slower."""
    turns = threading.Semaphore(requests_at_once())

    def middleware(request: HttpRequest) -> HttpResponse:
        with turns:
            return get_response(request)

    return middleware
