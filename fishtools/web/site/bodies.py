"""Refuses a request whose body is not a form, or stopped arriving."""

from django.http import HttpRequest, HttpResponse, UnreadablePostError

from .errors import failure
from .middleware import Handler

_URL_ENCODED = "application/x-www-form-urlencoded"
_NOT_A_FORM = (
    "This body is not a form, and JSON is not read. Put the inputs in the address of a GET, or "
    "POST them as form fields. Send a table as multipart/form-data in a field named file: "
    "curl -F file=@table.csv"
)
_STALLED = "The request stopped arriving before its end. Check your connection, and send it again."


def _is_form(request: HttpRequest) -> bool:
    if request.content_type == _URL_ENCODED:  # which curl says of anything, unless it is told
        return not request.body.lstrip().startswith((b"{", b"["))
    return request.content_type == "multipart/form-data" or not request.read(1)


def whole_forms(get_response: Handler) -> Handler:
    """Reads the body first, so that a slow client is never waited for in the middle of work."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method == "POST":
            try:
                if not _is_form(request):
                    return failure(request, 415, "That request cannot be used", _NOT_A_FORM)
                request.POST  # noqa: B018
            except UnreadablePostError:
                return failure(request, 408, "The upload did not arrive", _STALLED)
        return get_response(request)

    return middleware
