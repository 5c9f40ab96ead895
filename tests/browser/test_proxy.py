"""The nginx example in the deployment guide, run as it is written there."""

import re
import shutil
import socket
import subprocess
import time

import pytest
from playwright.sync_api import expect

from tests.browser.actions import wait_for_charts
from tests.largest import LARGEST_TABLE
from tests.support import ROOT, TOOLS, query, running_server


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture
def site(tmp_path):
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not nginx or not shutil.which("openssl"):
        pytest.skip("nginx or openssl is not installed")
    certificate = (
        "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout agency.key -out agency.pem"
    )
    subprocess.run(["openssl", *certificate.split()], cwd=tmp_path, check=True, capture_output=True)
    port = free_port()
    url = f"https://localhost:{port}/fish"
    with running_server(FISHTOOLS_SITE_URL=f"{url}/") as server:
        example = re.search(
            r"```nginx\n(.*?)```", (ROOT / "docs/deployment.md").read_text(), re.DOTALL
        )[1]
        example = example.replace("listen 443", f"listen 127.0.0.1:{port}")
        example = example.replace("http://127.0.0.1:8000", server.url.removesuffix("/fish"))
        example = re.sub(r"/etc/ssl/\w+|/var/log/nginx", str(tmp_path), example)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        folders = "".join(f"{kind}_temp_path {tmp_path}/{kind};" for kind in kinds)
        (tmp_path / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {tmp_path}/pid; error_log stderr; events {{}}"
            f"http {{ access_log off; {folders}\n{example} }}"
        )
        with subprocess.Popen([nginx, "-c", tmp_path / "nginx.conf"]) as proxy:
            try:
                while not is_listening(port):
                    assert proxy.poll() is None
                    time.sleep(0.05)
                yield url
            finally:
                proxy.terminate()


def test_the_site_works_behind_nginx_under_a_sub_path(open_page, site, tmp_path):
    page = open_page("/", base_url=site, ignore_https_errors=True)
    page.click("text=How many progeny must I sample")
    wait_for_charts(page)
    page.fill("#progeny", "123")
    link = f"{site}/rrs/?{query({**TOOLS['rrs'].examples[0].inputs, 'progeny': 123})}"
    expect(page).to_have_url(link)
    expect(page.locator("#result-link")).to_have_text(link)
    for path in page.eval_on_selector_all("a[href^='/']", "links => links.map(link => link.href)"):
        assert page.request.get(path).ok, path
    assert page.request.get(f"{site}/api/openapi.json").json()["servers"] == [{"url": site}]
    assert page.request.get(f"{site}/rrs").url == f"{site}/rrs/"
    assert "Strict-Transport-Security".lower() in page.request.get(f"{site}/healthz").headers

    page.goto(f"{site}/rrs2e/")
    rows = [list(LARGEST_TABLE), *zip(*LARGEST_TABLE.values(), strict=True)]
    content = "\n".join(",".join(map(str, row)) + "," + "x" * 9000 for row in rows).encode()
    page.set_input_files("#file", {"name": "a.csv", "mimeType": "text/csv", "buffer": content})
    expect(page.locator(".source")).to_contain_text("200 of 200 rows used")
    wait_for_charts(page)
    padding = 8000 - len(page.url.removeprefix(site.removesuffix("/fish"))) - len("+")
    assert page.request.get(page.url + "+" + "x" * padding).ok
    assert "progeny" not in (tmp_path / "fishtools.log").read_text()
