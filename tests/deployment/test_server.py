"""The `fishtools` command, as a real process on loopback."""

import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests
from filelock import FileLock, Timeout

from tests.support import ROOT, TOOLS, example, query, running_server, workers_of

HEAVY = "/api/hatchpbte/?" + query(example("hatchpbte", method="simulation", simulations=100_000))


def get(server, path):
    return requests.get(server.url + path, timeout=120)


def is_held(lock_file):
    try:
        with FileLock(lock_file, blocking=False):
            return False
    except Timeout:
        return True


@pytest.fixture
def busy_server(tmp_path):
    """A server with its only turn for heavy work taken, and the request that has it."""
    settings = {"FISHTOOLS_HEAVY_REQUESTS": "1", "FISHTOOLS_LOCK_FOLDER": str(tmp_path)}
    with running_server(**settings) as server, ThreadPoolExecutor() as pool:
        heavy = pool.submit(get, server, HEAVY)
        while not (tmp_path / "heavy-0.lock").exists():
            assert not heavy.done()
            time.sleep(0.005)
        time.sleep(0.05)
        assert is_held(tmp_path / "heavy-0.lock")
        yield server, heavy


def test_further_heavy_requests_get_a_503_while_ordinary_pages_work(tmp_path):
    settings = {"FISHTOOLS_HEAVY_REQUESTS": "1", "FISHTOOLS_LOCK_FOLDER": str(tmp_path)}
    with running_server(**settings) as server:
        with FileLock(tmp_path / "heavy-0.lock"):
            explore = f"/rrs/explore/?{query(example('rrs'))}&vary=rrs&steps=2000"
            refused = [get(server, path) for path in (HEAVY, HEAVY.removeprefix("/api"), explore)]
            refused.append(
                requests.post(f"{server.url}/api/rrs2e/", files={"file": "a,b\n" * 10**6})
            )
            for reply in refused:
                assert (reply.status_code, reply.headers["Retry-After"]) == (503, "3")
                assert "busy with other large calculations" in reply.text
            assert all(get(server, tool.url).ok for tool in TOOLS.values())
        assert get(server, HEAVY).ok


def test_sigterm_lets_a_request_finish(busy_server):
    server, heavy = busy_server
    server.process.terminate()
    assert heavy.result().json()["results"]["se_phos"] > 0
    assert server.process.wait(60) == 0


def test_killed_workers_lose_only_their_requests_and_free_their_turn(busy_server):
    server, heavy = busy_server
    for worker in workers_of(server):
        os.kill(worker, signal.SIGKILL)
    with pytest.raises(requests.ConnectionError):
        heavy.result()
    assert get(server, "/rrs/").ok
    assert get(server, HEAVY).ok


def test_killing_one_worker_under_load_fails_no_later_request():
    with running_server() as server, ThreadPoolExecutor(4) as pool:
        replies = [pool.submit(get, server, "/rrs/") for _ in range(80)]
        replies[20].result()
        os.kill(workers_of(server)[0], signal.SIGKILL)
        lost = [reply for reply in replies if reply.exception() or not reply.result().ok]
        assert len(lost) <= 4


def test_the_access_log_leaves_out_query_strings():
    with running_server() as server:
        get(server, "/rrs/?title=secret")
        server.process.terminate()
        server.process.wait(60)
        assert '"GET /rrs/" 400' in server.log.read_text()
        assert "secret" not in server.log.read_text()


def test_a_port_in_use_gets_a_plain_message(server):
    command = [sys.executable, "-m", "fishtools", "--port", server.url.rsplit(":", 1)[1]]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr[:16]) == (1, "Cannot listen on")


def test_a_wheel_serves_the_whole_site_from_any_folder(tmp_path):
    install = [
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
        "--target",
        tmp_path / "site",
        ROOT,
    ]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    where = {"PYTHONPATH": str(tmp_path / "site")}
    code = "from fishtools import settings; print(settings.STATIC_ROOT)"
    static = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=os.environ | where, text=True
    )
    assert static.startswith(str(tmp_path))
    with running_server([tmp_path / "site/bin/fishtools"], cwd=tmp_path, **where) as server:
        for tool in TOOLS.values():
            assert get(server, tool.url).ok
        for path in re.findall(r'"(/(?:static|plotly)/[^"]+)"', get(server, "/").text):
            assert get(server, path).ok
