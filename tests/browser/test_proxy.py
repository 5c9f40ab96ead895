import pytest
from playwright.sync_api import expect

from tests.browser.actions import picked, wait_for_charts
from tests.deployment.nginx import behind_nginx
from tests.largest import largest_file
from tests.support import TOOLS, query


@pytest.fixture
def site(tmp_path):
    with behind_nginx(tmp_path) as (url, _):
        yield url


def test_the_site_works_behind_nginx_under_a_sub_path(open_page, site, tmp_path):
    page = open_page("/", base_url=site, ignore_https_errors=True)
    page.click("text=How many progeny must I sample")
    wait_for_charts(page)
    page.fill("#progeny", "123")
    link = (
        f"{site}/rrs/?model=realistic&{query({**TOOLS['rrs'].examples[0].inputs, 'progeny': 123})}"
    )
    expect(page).to_have_url(link)
    expect(page.locator("#result-link")).to_have_text(link)
    for path in page.eval_on_selector_all("a[href^='/']", "links => links.map(link => link.href)"):
        assert page.request.get(path).ok, path
    assert page.request.get(f"{site}/api/openapi.json").json()["servers"] == [{"url": site}]
    assert page.request.get(f"{site}/rrs").url == f"{site}/rrs/"
    assert "Strict-Transport-Security".lower() in page.request.get(f"{site}/healthz").headers

    page.goto(f"{site}/rrs2e/")
    page.set_input_files("#file", picked(largest_file(padding=9000)))
    expect(page.locator(".source")).to_contain_text("200 of 200 rows used")
    wait_for_charts(page)
    padding = 8000 + len("check=123456&") - len(page.url.removeprefix(site[:-5])) - len("+")
    assert page.request.get(page.url + "+" + "x" * padding).ok
    assert "progeny" not in (tmp_path / "fishtools.log").read_text()
