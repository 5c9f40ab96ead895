"""Idle, stalled, slow and unusual clients, straight to a real server on loopback."""

import contextlib
import http.client
import select
import socket
import sys
import time
from urllib.parse import urlsplit

import pytest
import requests

from fishtools.web.site import plotly
from tests.support import running_server

TABLE = b"wild_parents,hatchery_parents,wild_progeny,hatchery_progeny\n100,50,400,100\n"
FORM = "multipart/form-data; boundary=edge"
HEAD = (
    f"POST /api/rrs2e/ HTTP/1.1\r\nHost: localhost\r\nContent-Type: {FORM}\r\n"
    "Content-Length: {}\r\n\r\n"
)


def upload(megabytes=0):
    padding = (b" " * 9_999 + b"\n") * 100 * megabytes
    head = b'--edge\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'
    return head + TABLE + padding + b"\r\n--edge--\r\n"


def altered(*statements):
    lines = ("from fishtools import server", *statements, "server.main()")
    return [sys.executable, "-c", "; ".join(lines)]


@pytest.fixture
def connect():
    with contextlib.ExitStack() as stack:

        def connect(server, sent=b""):
            address = ("127.0.0.1", urlsplit(server.url).port)
            client = stack.enter_context(socket.create_connection(address, timeout=60))
            client.sendall(sent)
            return client

        yield connect


def status_from(client):
    reply = http.client.HTTPResponse(client)
    reply.begin()
    return reply.status


def test_idle_and_stalled_clients_hold_up_nobody_and_are_dropped(connect):
    with running_server(FISHTOOLS_WORKERS="1") as server:
        uploads = [connect(server, HEAD.format(10**6).encode() + b"--edge") for _ in range(32)]
        silent = [connect(server, b"GET /rrs/ HTTP/1.1\r\nHo") for _ in range(16)]
        silent += [connect(server) for _ in range(300)]
        assert requests.get(f"{server.url}/healthz", timeout=60).ok
        # The answer came while all of them were still connected.
        assert select.select(uploads + silent, [], [], 0)[0] == []
        assert {status_from(client) for client in uploads} == {408}
        assert {client.recv(1) for client in silent} == {b""}
        assert "Traceback" not in server.log.read_text()


def test_clients_that_never_read_hold_up_nobody(connect):
    request = f"GET /plotly/{plotly.VERSION}/plotly.min.js HTTP/1.1\r\nHost: localhost\r\n\r\n"
    with running_server(altered("server.STALL_SECONDS = 600"), FISHTOOLS_WORKERS="1") as server:
        deaf = [connect(server, 3 * request.encode()) for _ in range(20)]
        assert requests.get(f"{server.url}/healthz", timeout=60).ok
        for client in deaf:
            client.close()


def test_clients_that_never_hang_up_hold_up_nobody(connect):
    request = b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
    with running_server(FISHTOOLS_WORKERS="1") as server:
        lingering = [connect(server, request) for _ in range(50)]
        assert {status_from(client) for client in lingering} == {200}
        # Waiting for each in turn would take 100 seconds.
        assert requests.get(f"{server.url}/healthz", timeout=30).ok


@pytest.mark.parametrize("on_windows", [False, True], ids=["gunicorn", "waitress"])
def test_a_steady_upload_outlasts_the_stall_limit_and_a_stalled_one_does_not(connect, on_windows):
    command = altered("server.STALL_SECONDS = 3", f"server._ON_WINDOWS = {on_windows}")
    body = upload(megabytes=19)
    with running_server(command) as server:
        steady, stalled = (connect(server, HEAD.format(len(body)).encode()) for _ in range(2))
        for start in range(0, len(body), 200_000):
            steady.sendall(body[start : start + 200_000])
            time.sleep(0.07)
        assert status_from(steady) == 200
        assert stalled.recv(12) in (b"", b"HTTP/1.1 408")


def test_a_drip_counts_as_stalled(connect):
    with running_server(altered("server.STALL_SECONDS = 2")) as server:
        client = connect(server, HEAD.format(1000).encode())
        for _ in range(200):
            if select.select([client], [], [], 0.2)[0]:
                break
            client.sendall(b"-")
        assert client.recv(12, socket.MSG_DONTWAIT) == b"HTTP/1.1 408"


def test_waitress_writes_no_upload_to_a_file():
    command = altered("server._ON_WINDOWS = True", "import tempfile", "del tempfile.TemporaryFile")
    with running_server(command) as server:
        headers = {"Content-Type": FORM}
        reply = requests.post(f"{server.url}/api/rrs2e/", upload(megabytes=5), headers=headers)
        assert reply.json()["results"]["rrs"] == pytest.approx(0.5)


@pytest.mark.parametrize("path", ["/api/rrs2e/", "/api/rrs2e"])
@pytest.mark.parametrize("megabytes", [0, 5, 45])
def test_a_chunked_upload_is_read_and_a_missing_slash_loses_no_file(server, path, megabytes):
    body = upload(megabytes)
    data = iter([body[:70], body[70:]]) if path.endswith("/") else body
    reply = requests.post(server.url + path, data, headers={"Content-Type": FORM})
    assert [each.status_code for each in reply.history] == ([] if path.endswith("/") else [308])
    if megabytes > 20:
        assert "20 MB" in reply.json()["errors"]["file"][0]
    else:
        assert reply.json()["results"]["rrs"] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("kind", "body"),
    [
        ("application/json", b'{"released": 9, "adults": 2}'),
        ("application/x-www-form-urlencoded", b'{"released": 9, "adults": 2}'),
        ("text/csv", TABLE * 50_000),
    ],
    ids=["JSON", "JSON as curl labels it", "a bare table"],
)
def test_a_body_that_is_no_form_is_told_what_to_send(server, kind, body):
    reply = requests.post(f"{server.url}/api/sar/", body, headers={"Content-Type": kind})
    assert reply.status_code == 415
    assert "multipart/form-data" in reply.json()["errors"]["request"][0]


def test_an_empty_body_of_any_type_leaves_the_query_to_speak(server):
    url = f"{server.url}/api/sar/?released=8&adults=2"
    reply = requests.post(url, headers={"Content-Type": "application/json"})
    assert reply.json()["results"]["sar"] == 0.25
