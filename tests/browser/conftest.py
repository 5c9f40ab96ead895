import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if not (path := chromium.find(playwright)):
            pytest.skip(chromium.SKIPPED)
        yield playwright.chromium.launch(executable_path=path, args=chromium.FLAGS)


@pytest.fixture
def open_page(browser, server):
    """Opens pages, and fails the test on a console error, a cookie or a request to another host."""
    contexts, faults = [], []

    def open_page(path, base_url=server.url, **options):
        def check_message(message):
            # Chromium logs each 400 or 503, which are how the site answers bad or excess input.
            expected = any(f"status of {status}" in message.text for status in (400, 503))
            if message.type == "error" and not expected:
                faults.append(message.text)

        def check_request(request):
            if not request.url.startswith((f"{base_url}/", "blob:", "data:")):
                faults.append(request.url)

        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("console", check_message)
        page.on("pageerror", faults.append)
        page.on("request", check_request)
        page.goto(path if "://" in path else base_url + path)
        return page

    yield open_page
    for context in contexts:
        faults += context.cookies()
        context.close()
    assert faults == []
