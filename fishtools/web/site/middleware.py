"""The security headers that Django does not set."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

Handler = Callable[[HttpRequest], HttpResponse]


def private_pages(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response["Permissions-Policy"] = "camera=(), geolocation=(), microphone=()"
        # Results hold unpublished data, which a shared cache must not keep.
        response.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware
