import contextlib

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium
from tests.browser.tabs import Tabs

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def tabs():
    with sync_playwright() as playwright:
        if not (path := chromium.find(playwright)):
            pytest.skip(chromium.SKIPPED)
        yield Tabs(playwright.chromium.launch(executable_path=path, args=chromium.FLAGS))


@pytest.fixture
def open_page(tabs, server):
    """Opens pages, and fails the test on a console error, a cookie or a request to another host."""
    faults = []

    def open_page(path, base_url=server.url, **options):
        def check_message(message):
            # Chromium logs each 400 or 503, which are how the site answers bad or excess input.
            expected = any(f"status of {status}" in message.text for status in (400, 503))
            if message.type == "error" and not expected:
                faults.append(message.text)

        def check_request(request):
            if not request.url.startswith((f"{base_url}/", "blob:", "data:")):
                faults.append(request.url)

        page = tabs.lend(**options)
        checks = {
            "console": check_message,
            "pageerror": lambda error: faults.append(error),
            "request": check_request,
        }
        for event, check in checks.items():
            page.on(event, check)
            afterwards.callback(page.remove_listener, event, check)
        afterwards.callback(lambda: faults.extend(page.context.cookies()))
        page.goto(path if "://" in path else base_url + path)
        return page

    with contextlib.ExitStack() as afterwards:
        afterwards.callback(tabs.take_back)
        yield open_page
    assert faults == []
