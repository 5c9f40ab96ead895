import pytest
import requests

from tests.deployment.nginx import behind_nginx
from tests.deployment.test_connections import TABLE


def test_several_copies_share_the_work_and_outlast_one_that_stops(tmp_path):
    with behind_nginx(tmp_path, copies=2) as (site, copies):

        def uploads():
            options = {"files": {"file": TABLE}, "verify": tmp_path / "agency.pem"}
            return [requests.post(f"{site}/api/rrs2e/", **options).json() for _ in range(4)]

        before = uploads()
        assert before[0]["results"]["rrs"] == pytest.approx(0.5)
        copies[0].process.terminate()
        copies[0].process.wait(60)
        assert uploads() == before
        assert copies[0].log.read_text().count("POST") == 2


def test_no_log_holds_a_links_data_whatever_becomes_of_it(tmp_path):
    with behind_nginx(tmp_path) as (site, [server]):

        def get(path):
            return requests.get(site + path, verify=tmp_path / "agency.pem")

        moved = get("/pitsar/index.htm?Nr=90&Nd=2&title=secret")
        assert moved.url == f"{site}/sar/?released=90&adults=2&title=secret"
        assert get("/sar/?title=" + "secret" * 2000).status_code == 414
        server.process.terminate()
        server.process.wait(60)
        assert get("/sar/?title=secret").status_code == 502
        logs = [server.log.read_text()]
    logs += [path.read_text() for path in tmp_path.glob("*.log")]
    assert " 414 " in (tmp_path / "fishtools.log").read_text()
    assert not any("secret" in log for log in logs)
