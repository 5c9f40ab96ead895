"""Replies for requests that no calculator can answer: a styled page, or JSON under /api/."""

from django.conf import settings
from django.core import exceptions
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from fishtools.tables.sheets import MAX_FILES, TOO_LARGE


def failure(request: HttpRequest, status: int, heading: str, message: str) -> HttpResponse:
    if request.path_info.startswith("/api/"):
        return JsonResponse({"errors": {"request": [message]}}, status=status)
    return render(request, "error.html", {"heading": heading, "message": message}, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, exceptions.DisallowedHost):
        message = (
            "This server does not answer to that host name. Its administrator can set "
            "FISHTOOLS_SITE_URL to the address that people open, or add the name to "
            "FISHTOOLS_ALLOWED_HOSTS."
        )
    elif isinstance(exception, exceptions.TooManyFieldsSent):
        message = f"The limit is {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} values in one request."
    elif isinstance(exception, exceptions.TooManyFilesSent):
        message = f"The limit is {MAX_FILES} files in one upload."
    elif isinstance(exception, exceptions.RequestDataTooBig):
        message = TOO_LARGE
    else:
        message = "The request could not be read. Go back and try again."
    return failure(request, 400, "That request cannot be used", message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = "There is nothing at this address. If it came in a message, it may be cut short."
    return failure(request, 404, "Page not found", message)


def server_error(request: HttpRequest) -> HttpResponse:
    message = (
        "The fault is in this site, not in what you entered. Please send the address of this "
        "page to whoever runs the site."
    )
    return failure(request, 500, "Something went wrong", message)
