"""The nginx examples in the deployment guide, run as they are written there."""

import contextlib
import re
import shutil
import socket
import subprocess
import time

import pytest

from tests.support import ROOT, running_server


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def _configuration(folder, port, servers):
    guide = (ROOT / "docs/deployment.md").read_text()
    site, upstream = re.findall(r"```nginx\n(.*?)```", guide, re.DOTALL)
    if len(servers) > 1:
        site = upstream + site.replace("http://127.0.0.1:8000", "http://fishtools")
    for number, server in enumerate(servers):
        site = site.replace(f"127.0.0.1:{8000 + number};", f"{server.url.split('/')[2]};")
    site = site.replace("listen 443", f"listen 127.0.0.1:{port}")
    site = re.sub(r"/etc/ssl/\w+|/var/log/nginx", str(folder), site)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    folders = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    return (
        f"daemon off; master_process off; pid {folder}/pid; error_log {folder}/main-error.log;"
        f"events {{}} http {{ access_log {folder}/main.log; {folders}\n{site} }}"
    )


@contextlib.contextmanager
def behind_nginx(folder, copies=1):
    """The site's address, and the copies that serve it. The logs are in the folder."""
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not nginx or not shutil.which("openssl"):
        pytest.skip("nginx or openssl is not installed")
    certificate = (
        "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout agency.key -out agency.pem "
        "-addext subjectAltName=DNS:localhost"
    )
    subprocess.run(["openssl", *certificate.split()], cwd=folder, check=True, capture_output=True)
    port = free_port()
    url = f"https://localhost:{port}/fish"
    with contextlib.ExitStack() as stack:
        servers = [
            stack.enter_context(running_server(FISHTOOLS_SITE_URL=f"{url}/")) for _ in range(copies)
        ]
        (folder / "nginx.conf").write_text(_configuration(folder, port, servers))
        proxy = stack.enter_context(subprocess.Popen([nginx, "-c", folder / "nginx.conf"]))
        stack.callback(proxy.terminate)
        while not is_listening(port):
            assert proxy.poll() is None
            time.sleep(0.05)
        yield url, servers
