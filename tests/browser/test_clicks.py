"""A reply that arrives around a click neither loses the click nor gives it an old result."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.browser.actions import clipboard, load
from tests.support import published, query
from tests.web.test_comparing import SMALL
from tests.web.test_uploads import STACKED

COMPARING = f"/rrs/?{query(SMALL | {'progeny': 500})}&design={quote(query(SMALL))}"
# The page gets each reply only when the test lets it through, and acts on it in that same task.
HOLD_REPLIES = """() => {
  const send = fetch;
  let open;
  const gate = new Promise(resolve => open = resolve);
  const arrived = new Promise(resolve => window.fetch = async (...request) => {
    const reply = await send(...request), text = await reply.text();
    resolve();
    await gate;
    return { headers: reply.headers, text: async () => text };
  });
  window.releaseReply = async () => {
    await arrived;
    open();
  };
}"""


def edit_with_the_reply_held(page, field="#progeny", value="900"):
    page.evaluate(HOLD_REPLIES)
    page.fill(field, value)


def release_reply(page):
    page.evaluate("releaseReply()")


def press_across_the_reply(page, control):
    control.hover()
    page.mouse.down()
    release_reply(page)
    page.mouse.up()


def compare_link(page):
    return page.get_by_role("link", name="Compare 2 designs")


def assert_compares_the_edit(page):
    expect(page.locator(".sentence")).to_contain_text("Design 2 has the highest power: 99%.")


def test_a_link_that_is_pressed_as_the_reply_arrives_leads_to_the_new_design(open_page):
    page = open_page(COMPARING)
    edit_with_the_reply_held(page)
    press_across_the_reply(page, compare_link(page))
    assert_compares_the_edit(page)


def test_a_button_that_is_pressed_as_the_reply_arrives_does_its_work(open_page):
    page = open_page(COMPARING)
    edit_with_the_reply_held(page)
    press_across_the_reply(page, page.get_by_role("button", name="Stop comparing"))
    expect(page).to_have_url(re.compile("progeny=900(?!.*design=)"))


def test_a_menu_that_is_opened_as_the_reply_arrives_stays_open(open_page):
    page = open_page(COMPARING)
    edit_with_the_reply_held(page)
    press_across_the_reply(page, page.locator(".menu summary"))
    expect(page.locator(".sentence")).to_contain_text("With 900")
    expect(page.get_by_role("button", name="Keep for comparison")).to_be_visible()


def test_a_press_that_ends_in_no_click_holds_nothing_up(open_page):
    page = open_page(COMPARING)
    edit_with_the_reply_held(page)
    compare_link(page).hover()
    page.mouse.down()
    release_reply(page)
    assert "With 500" in page.text_content(".sentence")
    page.mouse.move(5, 5, steps=3)
    page.mouse.up()
    expect(page.locator(".sentence")).to_contain_text("With 900")


@pytest.mark.parametrize("by", ["pointer", "keyboard"])
def test_a_link_that_is_followed_before_the_reply_waits_for_it(open_page, by):
    page = open_page(COMPARING)
    edit_with_the_reply_held(page)
    if by == "pointer":
        compare_link(page).click()
    else:
        compare_link(page).press("Enter")
    release_reply(page)
    assert_compares_the_edit(page)


@pytest.mark.parametrize(
    "how", [{"button": "middle"}, {"modifiers": ["ControlOrMeta"]}], ids=["middle", "control"]
)
def test_a_new_tab_gets_the_new_design_too(open_page, how):
    page = open_page(COMPARING)
    edit_with_the_reply_held(page)
    with page.context.expect_page() as opened:
        compare_link(page).click(**how)
        release_reply(page)
    assert_compares_the_edit(opened.value)


def test_the_space_bar_held_across_the_reply_copies_the_new_link(open_page):
    page = open_page(published("rrs"), permissions=["clipboard-read", "clipboard-write"])
    edit_with_the_reply_held(page)
    page.get_by_role("button", name="Copy link").focus()
    page.keyboard.down("Space")
    release_reply(page)
    page.keyboard.up("Space")
    expect(page.locator("#announcer")).to_have_text("Copied")
    assert "progeny=900" in clipboard(page)


def test_the_focus_stays_on_a_link_that_is_replaced(open_page):
    page = open_page(COMPARING)
    edit_with_the_reply_held(page)
    compare_link(page).focus()
    release_reply(page)
    expect(page.locator(".sentence")).to_contain_text("With 900")
    expect(compare_link(page)).to_be_focused()


def test_a_click_just_after_the_reply_goes_to_what_was_under_the_pointer(open_page):
    page = open_page(published("rrs"))
    page.evaluate("performance.now = () => 0")  # no time passes, however busy the machine
    edit_with_the_reply_held(page, "#rrs", "30")
    page.evaluate("Date.now = () => 9e15")  # the typing is over, so its warning comes with it
    link = page.get_by_role("link", name="What if my guess is wrong?")
    link.hover()
    place = link.bounding_box()
    release_reply(page)
    assert abs(link.bounding_box()["y"] - place["y"]) > place["height"] / 2
    page.mouse.down()
    page.mouse.up()
    expect(page).to_have_url(re.compile("/explore/.*rrs=30"))


def test_a_click_that_waited_for_a_bad_edit_is_dropped(open_page):
    page = open_page(published("rrs"))
    edit_with_the_reply_held(page, value="lots")
    page.get_by_role("link", name="What if my guess is wrong?").click()
    release_reply(page)
    expect(page.locator(".problems")).to_contain_text("“lots” is not a number")
    page.fill("#progeny", "900")
    expect(page.locator(".sentence")).to_contain_text("With 900")
    expect(page).to_have_url(re.compile(r"/rrs/\?.*progeny=900"))


def test_a_second_button_does_not_undo_the_first(open_page):
    page = open_page("/bacishift/")
    page.evaluate(HOLD_REPLIES)
    page.click("text=Add a site")
    page.get_by_role("button", name="Add a year").click()
    rows = page.locator(".grid tbody tr").count()
    release_reply(page)
    expect(page.get_by_label("Name of site 7")).to_have_value("Site 7")
    expect(page.locator(".grid tbody tr")).to_have_count(rows + 1)


def test_in_the_review_of_a_file_a_tick_and_a_button_both_count(open_page):
    page = open_page("/rickershift/")
    load(page, STACKED)
    page.get_by_label("First year after").fill("2004")
    page.evaluate(HOLD_REPLIES)
    page.get_by_role("button", name="wild rec").click()
    press_across_the_reply(page, page.get_by_label("Ash"))
    page.get_by_role("button", name="Use this reading").click()
    expect(page).to_have_url(re.compile("recruits=303,.*first_year_after=2004&title=Ash"))
