"""The WSGI application."""

import io
import os
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application

os.environ["DJANGO_SETTINGS_MODULE"] = "fishtools.settings"
_django = get_wsgi_application()
call_command("check", stdout=io.StringIO())  # mistakes stop the start, and warnings go to stderr


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Serve under the site URL's scheme and sub-path, whether or not the proxy strips the path."""
    site = settings.ENVIRONMENT
    if site.scheme:
        environ["wsgi.url_scheme"] = site.scheme
    if site.sub_path and f"{environ['PATH_INFO']}/".startswith(f"{site.sub_path}/"):
        environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(site.sub_path)
    return _django(environ, start_response)
