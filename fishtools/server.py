"""The `fishtools` command, which serves the whole site."""

import argparse
import gc
import os
import socket
import sys
from typing import Any
from wsgiref.types import WSGIApplication

from django.apps import apps
from django.conf import settings
from django.core.management import CommandError

from . import __version__

# Ordinary requests that a worker can serve, however many heavy ones are running.
THREADS = 4
STALL_SECONDS = 15
# gunicorn's threads also wait on slow clients, and are started only as they are needed.
_WAITING_THREADS = 100
_ON_WINDOWS = sys.platform == "win32"


def requests_at_once() -> int:
    return THREADS + int(settings.ENVIRONMENT.heavy_requests)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        sys.exit(f"Cannot listen on {host}, port {port}: {error.strerror}. Try --host or --port.")


def _gunicorn(application: WSGIApplication, listener: socket.socket) -> None:
    from gunicorn.app.base import BaseApplication

    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": settings.ENVIRONMENT.workers,
        "worker_class": "fishtools.worker.Worker",
        "threads": _WAITING_THREADS + requests_at_once(),
        "sendfile": False,  # which would wait on a client without the worker knowing
        "limit_request_line": 8190,
        "accesslog": "-" if settings.ENVIRONMENT.access_log else None,
        # %(U)s is the path alone: query strings hold unpublished data.
        "access_log_format": '%(h)s %(t)s "%(m)s %(U)s" %(s)s %(b)s %(M)sms',
        "control_socket_disable": True,
        "loglevel": "info",
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name in options.keys() & self.cfg.settings.keys():
                self.cfg.set(name, options[name])

        def load(self) -> Any:
            return application

    Server().run()


def _waitress(application: WSGIApplication, listener: socket.socket) -> None:
    from waitress import serve

    largest = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    serve(
        application,
        sockets=[listener],
        threads=requests_at_once(),
        max_request_body_size=largest,
        # Past these sizes, waitress would keep a request or a reply in a temporary file.
        inbuf_overflow=2 * largest,
        outbuf_overflow=2 * largest,
        channel_timeout=STALL_SECONDS,
        cleanup_interval=1,
        # Windows watches at most 512 sockets.
        connection_limit=500,
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="fishtools",
        description="Serve the fishtools calculators.",
        epilog="Behind a proxy, set FISHTOOLS_SITE_URL to the address that people open.",
    )
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (127.0.0.1)")
    parser.add_argument("--port", type=_port, default=8000, help="port to listen on (8000)")
    parser.add_argument("--version", action="version", version=f"fishtools {__version__}")
    arguments = parser.parse_args()

    # Requests run side by side already, so numpy's own threads would only compete with them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from .wsgi import application
    except CommandError as error:
        sys.exit(str(error))

    listener = _listen(arguments.host, arguments.port)
    host = f"[{arguments.host}]" if ":" in arguments.host else arguments.host or "0.0.0.0"
    settings.ALLOWED_HOSTS.append(host)
    site = settings.ENVIRONMENT
    address = f"http://{host}:{listener.getsockname()[1]}{site.sub_path}/"
    public = f", for {site.origin}{site.sub_path}/" if site.origin else ""
    print(f"fishtools is serving at {address}{public}", flush=True)

    web: Any = apps.get_app_config("web")
    web.warm_up()
    gc.freeze()  # or each worker would search all this for garbage, and so copy it
    serve = _waitress if _ON_WINDOWS else _gunicorn
    serve(application, listener)
