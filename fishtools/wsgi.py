"""The WSGI application."""

import contextlib
import io
import os
from collections.abc import Iterable
from wsgiref.types import InputStream, StartResponse, WSGIEnvironment

from django import db
from django.conf import settings
from django.core import cache, signals
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application

_MOST_MEGABYTES_DISCARDED = 400

os.environ["DJANGO_SETTINGS_MODULE"] = "fishtools.settings"
_django = get_wsgi_application()
call_command("check", stdout=io.StringIO())  # mistakes stop the start, and warnings go to stderr

# There is no database or cache, and tending them around each request would slow a page by 2%.
for _signal in (signals.request_started, signals.request_finished):
    for _chore in (db.reset_queries, db.close_old_connections, cache.close_caches):
        _signal.disconnect(_chore)


def _measure_chunked_body(environ: WSGIEnvironment) -> None:
    """Django reads only as much as Content-Length gives. One byte over its limit is refused."""
    if "HTTP_TRANSFER_ENCODING" in environ and not environ.get("CONTENT_LENGTH"):
        body = environ["wsgi.input"].read(settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1)
        environ.update({"wsgi.input": io.BytesIO(body), "CONTENT_LENGTH": str(len(body))})


def _discard(body: InputStream) -> None:
    """A client shows a refusal or follows a redirect only if it could finish sending."""
    with contextlib.suppress(OSError):
        for _ in range(_MOST_MEGABYTES_DISCARDED):
            if not body.read(2**20):
                break


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Serve under the site URL's scheme and sub-path, whether or not the proxy strips the path."""
    site = settings.ENVIRONMENT
    if site.scheme:
        environ["wsgi.url_scheme"] = site.scheme
    if site.sub_path and f"{environ['PATH_INFO']}/".startswith(f"{site.sub_path}/"):
        environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(site.sub_path)
    if not environ.get("wsgi.input_terminated"):  # reading to the end would wait for ever
        return _django(environ, start_response)
    body = environ["wsgi.input"]
    _measure_chunked_body(environ)
    response = _django(environ, start_response)
    _discard(body)
    return response
