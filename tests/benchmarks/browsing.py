"""Timings in a real browser, taken by the page's own clock."""

import itertools
import re
import statistics
import time

from playwright.sync_api import sync_playwright

from tests.benchmarks.measuring import heading, ms, report
from tests.browser import chromium
from tests.browser.actions import picked
from tests.largest import largest_file
from tests.support import published

_SCREEN = {"width": 1366, "height": 768}
_LINE = {"offline": False, "latency": 20, "downloadThroughput": 625_000, "uploadThroughput": -1}
_TYPED = {"rrs": "progeny", "rrs2e": "wild_progeny-1", "bacishift": "value_1-1"}
_BETWEEN_KEYS = 150
_EDITS, _VISITS = 7, 3
_READING_SECONDS = 4
_unseen_numbers = itertools.count(3011, 7)
# A task queued from an animation frame runs once that frame is painted.
_STOPWATCH = """
window.clock = { shift: 0, longestTask: 0 };
const whenPainted = (name) => requestAnimationFrame(() => setTimeout(() => {
  clock[name] = performance.now();
}));
addEventListener("keydown", (event) => { clock.key = event.timeStamp; }, true);
let sentence, chart;
new MutationObserver(() => {
  if (sentence !== (sentence = document.querySelector(".sentence"))) whenPainted("sentence");
  if (!chart && (chart = document.querySelector(".plot .main-svg"))) whenPainted("chart");
}).observe(document, { childList: true, subtree: true });
new PerformanceObserver((list) => list.getEntries().forEach((each) => clock.shift += each.value))
  .observe({ type: "layout-shift", buffered: true });
new PerformanceObserver((list) => list.getEntries().forEach((each) => {
  clock.longestTask = Math.max(clock.longestTask, each.duration);
})).observe({ type: "longtask", buffered: true });
"""


def _new_page(browser, is_throttled=False):
    page = browser.new_context(viewport=_SCREEN).new_page()
    page.add_init_script(_STOPWATCH)
    if is_throttled:
        session = page.context.new_cdp_session(page)
        session.send("Network.enable")
        session.send("Network.emulateNetworkConditions", _LINE)
    return page


def _open(page, url):
    page.goto(url, wait_until="commit")
    for _ in range(100):
        page.wait_for_timeout(200)
        if "chart" in (clock := page.evaluate("clock")):
            return clock
    raise TimeoutError(f"No chart was drawn at {url}")


def _last_key_to_sentence(page, field):
    number = str(next(_unseen_numbers))
    page.locator(f"#{field}").select_text()
    for digit in number:
        page.wait_for_timeout(_BETWEEN_KEYS)
        page.keyboard.press(digit)
    page.wait_for_timeout(1200)
    assert re.search(f"={number}", page.url), "the edit had no answer"
    return page.evaluate("clock.sentence - clock.key") / 1000


def keystrokes(browser, servers):
    heading(f"From the last key to the new sentence, with keys {_BETWEEN_KEYS} ms apart")
    for label, field in _TYPED.items():
        pages = [_new_page(browser) for _ in servers]
        for page, server in zip(pages, servers, strict=True):
            _open(page, server.url + published(label))
        rounds = [[_last_key_to_sentence(page, field) for page in pages] for _ in range(_EDITS)]
        new, *old = map(statistics.median, zip(*rounds, strict=True))
        against = f": {new / old[0]:.0%} of {ms(old[0])}" if old else ""
        is_met = new <= min([0.1, *(each / 2 for each in old)])
        report(f"{label} keystroke", ms(new) + against, "50%, and 100 ms", is_met)
        for page in pages:
            page.context.close()


def _first_visit(browser, server, path, by_the_home_page):
    page = _new_page(browser, is_throttled=True)
    if by_the_home_page:
        page.goto(server.url)
        time.sleep(_READING_SECONDS)
    clock = _open(page, server.url + path)
    page.context.close()
    return clock["chart"] / 1000, clock["shift"]


def first_charts(browser, servers):
    heading("The first chart of a first visit, at 5 Mbit/s with 20 ms of delay")
    visits = {
        "rrs, by its link": (published("rrs"), False),
        "rrs2e, by its link": (published("rrs2e"), False),
        f"rrs, after {_READING_SECONDS} s at home": ("/rrs/", True),
    }
    for name, how in visits.items():
        rounds = [[_first_visit(browser, each, *how) for each in servers] for _ in range(_VISITS)]
        new, *old = (statistics.median(t for t, _ in each) for each in zip(*rounds, strict=True))
        shift = max(own[1] for own, *_ in rounds)
        against = f", against {old[0]:.2f} s" if old else ""
        report(name, f"{new:.2f} s{against}; layout shift {shift:.3f}", "no shift", not shift)


def _longest_task_after_upload(browser, server):
    page = _new_page(browser)
    _open(page, f"{server.url}/rrs2e/")
    with page.expect_navigation():
        page.set_input_files("#file", picked(largest_file()))
    picture = page.locator(".chart:visible").last.locator("img.print-only")
    picture.wait_for(state="attached", timeout=120_000)
    page.wait_for_timeout(200)
    longest = page.evaluate("clock.longestTask") / 1000
    page.context.close()
    return longest


def longest_table(browser, servers):
    heading("The longest that a page stands still while it draws an uploaded table")
    new, *old = (_longest_task_after_upload(browser, each) for each in servers)
    against = f", against {old[0]:.2f} s" if old else ""
    report("rrs2e, 200 years", f"{new:.2f} s{against}", "1 s", new <= 1)


def run(now, before):
    with sync_playwright() as playwright:
        if not (path := chromium.find(playwright)):
            print(f"\n{chromium.SKIPPED}")
            return
        browser = playwright.chromium.launch(executable_path=path, args=chromium.FLAGS)
        servers = [now, before] if before else [now]
        keystrokes(browser, servers)
        first_charts(browser, servers)
        longest_table(browser, servers)
