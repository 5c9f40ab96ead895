import os
import subprocess
import sys

import pytest

from fishtools.environment import Environment
from fishtools.web.site import views as site
from tests.support import ROOT, every_tool, text_of


def run(*arguments, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, cwd=ROOT, env=os.environ | environment, capture_output=True, text=True, timeout=120
    )


@pytest.mark.parametrize("site_url", ["", "https://agency.example/fish/"])
def test_the_deployment_check_is_clean(site_url):
    done = run(
        "manage.py", "check", "--deploy", "--fail-level", "WARNING", FISHTOOLS_SITE_URL=site_url
    )
    assert (done.returncode, done.stderr) == (0, "")


def test_a_bad_setting_stops_the_start_with_a_hint_and_a_misspelt_one_is_pointed_out():
    done = run(
        "-m", "fishtools", "--port", "0", FISHTOOLS_SITE_URL="agency.example", FISHTOOLS_WORKER="2"
    )
    assert done.returncode == 1
    assert "such as https://agency.example/fish/" in done.stderr
    assert "Is it FISHTOOLS_WORKERS?" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("SITE_URL", "ftp://agency.example/"),
        ("SITE_URL", "https://agency.example/fish/?x=1"),
        ("SITE_URL", "https://agency.example/../"),
        ("DEBUG", "maybe"),
        ("WORKERS", "0"),
        ("HEAVY_REQUESTS", "two"),
        ("ALLOWED_HOSTS", "https://agency.example"),
        ("LOCK_FOLDER", "no/such/folder"),
    ],
)
def test_each_bad_value_is_named(name, value):
    ((message, _),) = Environment({f"FISHTOOLS_{name}": value}).problems
    assert message.startswith(f"FISHTOOLS_{name} cannot be")


def test_the_site_url_gives_host_scheme_and_sub_path():
    found = Environment({"FISHTOOLS_SITE_URL": "HTTPS://Agency.example:8443/a/Fish"})
    assert (found.origin, found.sub_path) == ("https://agency.example:8443", "/a/Fish")
    assert (found.hosts, found.debug) == (["agency.example"], False)


@every_tool
def test_pages_have_security_headers_and_set_no_cookie(client, tool):
    page = client.get(tool.url, secure=True)
    policy = dict(part.split(" ", 1) for part in page["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == "'self'"
    assert "script-src" not in policy
    assert "unsafe" not in policy["style-src"]
    assert page["Referrer-Policy"] == "no-referrer"
    assert {"X-Frame-Options", "X-Content-Type-Options", "Strict-Transport-Security"} <= set(
        page.headers
    )
    assert not page.cookies


def test_errors_get_styled_pages_and_json_in_the_api(client, monkeypatch):
    monkeypatch.setattr(site, "calculators", lambda: 1 / 0)
    client.raise_request_exception = False
    for page, status, words in (
        (client.get("/rrs/", HTTP_HOST="elsewhere.example"), 400, "FISHTOOLS_SITE_URL"),
        (client.get("/nothing/"), 404, "Page not found"),
        (client.get("/"), 500, "Something went wrong"),
    ):
        assert page.status_code == status
        assert words in text_of(page)
        assert b"site.css" in page.content
    assert "request" in client.get("/api/nothing/").json()["errors"]
