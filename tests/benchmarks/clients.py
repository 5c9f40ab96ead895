"""Requests to a running server, over loopback: one at a time, or from a crowd."""

import http.client
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from urllib.parse import urlsplit

from tests.benchmarks.unseen import unseen_query
from tests.support import TOOLS

FORMULA_TOOLS = [label for label, tool in TOOLS.items() if tool.has_formula]
CLIENTS = 50
_ROUTES = ("/{}/", "/api/{}/", "/{}/results.csv")
_MOST_A_SECOND = 1500


def connect(server):
    return http.client.HTTPConnection(urlsplit(server.url).netloc, timeout=60)


def fetch(connection, path):
    """The seconds that it takes."""
    start = time.perf_counter()
    connection.request("GET", path)
    reply = connection.getresponse()
    reply.read()
    if reply.status != 200:
        raise http.client.HTTPException(f"{reply.status} from {path}")
    return time.perf_counter() - start


def has(server, label):
    try:
        return bool(fetch(connect(server), f"/{label}/"))
    except http.client.HTTPException:
        return False


def _mixed_paths(labels):
    while True:
        yield "/"
        for label in labels:
            yield from (f"{route.format(label)}?{unseen_query(label)}" for route in _ROUTES)


def crowd(server, labels, duration):
    """The time of each reply and the count of failures, on the calculators' pages, JSON and CSV."""
    paths = cycle(list(islice(_mixed_paths(labels), _MOST_A_SECOND * duration)))
    deadline = time.monotonic() + duration

    def client(_):
        connection, times, failures = connect(server), [], 0
        while time.monotonic() < deadline:
            try:
                times.append(fetch(connection, next(paths)))
            except (OSError, http.client.HTTPException):
                failures += 1
                connection.close()
        return times, failures

    with ThreadPoolExecutor(CLIENTS) as pool:
        results = list(pool.map(client, range(CLIENTS)))
    return [each for times, _ in results for each in times], sum(count for _, count in results)
