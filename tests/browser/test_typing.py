"""The answer follows each key, and whatever would disturb the typing waits for its end.

The page's clock is the test's, so no result depends on how quick the machine is.
"""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import wait_for_charts
from tests.support import example, published, query, sampled

# Date.now stands still, so the page takes the user to be typing until `stopTyping` is called.
WATCH = """() => {
  const now = Date.now;
  let time = now();
  Date.now = () => time;
  window.stopTyping = () => time += 5000;
  window.seen = { errors: 0, warnings: 0, said: [], replies: 0, delays: [] };
  const note = () => {
    seen.errors += document.querySelectorAll(".problems, .error, .stale, [aria-invalid]").length;
    const warnings = [...document.querySelectorAll(".warning")];
    seen.warnings += warnings.filter(each => each.checkVisibility()).length;
  };
  const everything = { subtree: true, childList: true, attributes: true };
  new MutationObserver(note).observe(document.body, everything);
  const announcer = document.getElementById("announcer");
  new MutationObserver(() => seen.said.push(announcer.textContent)).observe(announcer, everything);
  const [parse, later] = [DOMParser.prototype.parseFromString, setTimeout];
  DOMParser.prototype.parseFromString = function (...parts) {
    seen.replies += 1;
    return parse.apply(this, parts);
  };
  window.setTimeout = (work, delay) => {
    if (work.name === "update") seen.delays.push(delay);
    return later(work, delay);
  };
}"""


def watched(open_page, path):
    page = open_page(path)
    page.evaluate(WATCH)
    return page


def type_keys(page, field, text):
    """Each key gets its reply before the next is pressed."""
    page.locator(field).select_text()
    for key in text:
        replies = page.evaluate("seen.replies")
        page.keyboard.press(key)
        while page.evaluate("seen.replies") == replies:
            page.wait_for_timeout(20)


def test_a_half_typed_number_flashes_no_error_and_is_not_read_out(open_page):
    page = watched(open_page, published("rrs"))
    type_keys(page, "#rrs", "0.75")
    expect(page.locator(".sentence")).to_contain_text("an RRS of 0.75")
    assert page.evaluate("[seen.errors, seen.said, seen.delays]") == [0, [], [0, 0, 0, 0]]
    page.evaluate("stopTyping()")
    expect(page.locator("#announcer")).to_contain_text("an RRS of 0.75")
    assert page.evaluate("[seen.errors, seen.said.length]") == [0, 1]


def test_an_error_that_is_left_there_is_shown(open_page):
    page = watched(open_page, published("rrs"))
    type_keys(page, "#rrs", "0")
    page.evaluate("stopTyping()")
    expect(page.locator("#stale")).to_be_visible()
    expect(page.locator("#announcer")).to_contain_text("There is a problem")


def test_enter_shows_an_error_at_once(open_page):
    page = watched(open_page, published("rrs"))
    type_keys(page, "#rrs", "0")
    page.keyboard.press("Enter")
    expect(page.locator(".problems")).to_be_focused()


def test_a_warning_waits_for_the_end_of_the_number_and_the_sentence_does_not(open_page):
    page = watched(open_page, published("rrs"))
    type_keys(page, "#progeny", "900")
    expect(page.locator(".sentence")).to_contain_text("With 900 progeny")
    type_keys(page, "#progeny", "9")
    expect(page.locator(".sentence")).to_contain_text("With 9 progeny")
    assert page.evaluate("seen.warnings") == 0
    page.evaluate("stopTyping()")
    expect(page.locator("#warnings")).to_contain_text("very few", use_inner_text=True)
    expect(page.locator("#announcer")).to_contain_text("very few")


def test_the_keys_of_one_number_are_one_step_of_the_history(open_page):
    page = watched(open_page, published("rrs"))
    type_keys(page, "#progeny", "1250")
    expect(page).to_have_url(re.compile("progeny=1250"))
    page.go_back()
    expect(page.locator(".sentence")).to_contain_text("With 800 progeny")


def test_on_a_phone_the_field_stays_put_while_the_answer_above_it_grows(open_page):
    page = watched(open_page, "/rrs2/")
    page.set_viewport_size({"width": 360, "height": 740})
    field, answer = page.locator("#progeny-1"), page.locator("#advice")
    field.click()
    top, height = field.bounding_box()["y"], answer.bounding_box()["height"]
    type_keys(page, "#progeny-1", "12")
    expect(page.locator(".sentence")).to_contain_text("With 12 progeny")
    assert answer.bounding_box()["height"] > height + 40
    assert field.bounding_box()["y"] == pytest.approx(top, abs=2)


def test_a_heavy_answer_waits_for_a_pause(open_page):
    heavy = example("hatchpbt", method="simulation", simulations=20_000)
    page = watched(open_page, f"/hatchpbt/?{query(heavy)}")
    type_keys(page, "#genotyped", "9")
    assert page.evaluate("seen.delays") == [250]


def test_the_print_button_waits_for_the_pictures_of_the_charts(open_page):
    page = open_page(published("rrs"))
    wait_for_charts(page)
    page.evaluate(
        "() => { print = () => document.title = document.querySelectorAll('.chart img').length }"
    )
    page.fill("#progeny", "900")
    expect(page.locator(".sentence")).to_contain_text("With 900 progeny")
    page.evaluate("document.querySelector('[data-print]').click()")
    expect(page).to_have_title("2")


PAGES = {
    "curve": "/rrs/",
    "forest": "/rrs2e/",
    "short forest": "/rrse/",
    "groups": "/hatchmark2e/",
    "contour": f"/rrs/explore/?{query(example('rrs'))}&vary=progeny&by=rrs&view=contour",
}


@sampled("path", PAGES, "forest", "short forest", "contour")
@pytest.mark.parametrize("width", [1366, 360])
def test_the_page_does_not_move_when_its_charts_arrive(open_page, path, width):
    page, held = open_page("/api/", viewport={"width": width, "height": 768}), []
    page.route("**/plotly.min.js", lambda route: held.append(route))
    page.goto(page.url.removesuffix("/api/") + path, wait_until="domcontentloaded")
    before = page.locator("footer").bounding_box()
    assert not page.locator(".main-svg").count()
    page.unroute_all(behavior="ignoreErrors")
    wait_for_charts(page)
    assert page.locator("footer").bounding_box() == before
