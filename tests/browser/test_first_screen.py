"""What is in sight when a page opens, and what can be done from there."""

import html
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.actions import click_point, wait_for_charts
from tests.support import TOOLS, every_tool, example, published, query

PHONE, LAPTOP = {"width": 360, "height": 740}, {"width": 1366, "height": 768}
CUT_OFF = """() => [...document.querySelectorAll('input[type=text]')]
  .filter(each => each.scrollWidth > each.clientWidth + 1).map(each => each.id)"""
OVERLAPPING_LABELS = """() => [...document.querySelectorAll('.plot')].flatMap(plot => {
  const labels = [...plot.querySelectorAll('.annotation-text')];
  const boxes = labels.map(each => each.getBoundingClientRect());
  return labels.filter((_, at) => boxes.slice(0, at).some(box => box.left < boxes[at].right
    && boxes[at].left < box.right && box.top + 2 < boxes[at].bottom
    && boxes[at].top + 2 < box.bottom))
    .map(each => each.textContent);
})"""


@every_tool
def test_the_first_screen_has_the_sentence_what_to_do_and_the_chart(open_page, tool):
    page = open_page(tool.url, viewport=LAPTOP)
    wait_for_charts(page)
    expect(page.locator(".warning:visible")).to_have_count(0)
    assert len(page.inner_text("body").split()) <= 550
    assert page.locator("h1").bounding_box()["height"] < 40
    assert page.evaluate(OVERLAPPING_LABELS) == []
    for path in (tool.url, published(tool.label)):
        if path != tool.url:
            page.set_viewport_size(LAPTOP)
            page.goto(page.url.partition(tool.url)[0] + path)
        for part in (".sentence", ".explained", ".toolbar", "#inputs input[type=text]"):
            expect(page.locator(part).first).to_be_in_viewport(ratio=0.99)
        assert LAPTOP["height"] - page.locator("#plot-1").bounding_box()["y"] >= 200
        assert page.evaluate(CUT_OFF) == []

        page.set_viewport_size(PHONE)
        for part in (".sentence", ".explained", "text=Copy link"):
            expect(page.locator(part).first).to_be_in_viewport(ratio=0.99)
        assert page.evaluate(CUT_OFF) == []


@pytest.mark.parametrize("size", [PHONE, LAPTOP], ids=["phone", "laptop"])
def test_the_answer_stays_in_sight_whole_and_clear_of_the_field_in_use(open_page, size):
    page = open_page(published("baci"), viewport=size)
    page.click("#title")
    for _ in range(8):
        expect(page.locator(".sentence")).to_be_in_viewport(ratio=0.99)
        answer = page.locator("#answer").bounding_box()
        field = page.locator(".field:focus-within").bounding_box()
        is_beside = field["x"] + field["width"] <= answer["x"]
        assert is_beside or field["y"] >= answer["y"] + answer["height"]
        page.keyboard.press("Shift+Tab")
        if page.locator("a:focus").count():
            page.keyboard.press("Shift+Tab")


@pytest.mark.parametrize("scripts", [True, False])
def test_the_model_is_chosen_with_one_control_or_one_link(open_page, scripts):
    page = open_page(published("rrs"), java_script_enabled=scripts)
    expect(page.get_by_label("Family variation")).to_have_count(0)
    page.get_by_label("With real variation").check()
    if not scripts:
        page.click("text=Calculate")
    expect(page.locator(".sentence")).to_contain_text("a 20% chance")
    expect(page.get_by_label("Family variation")).to_have_value("1.8")
    if scripts:
        expect(page.locator("#model-realistic")).to_be_focused()
    page.click("text=Switch to that model")
    expect(page.locator(".sentence")).to_contain_text("an 88% chance")
    expect(page).to_have_url(re.compile(r"model=published&.*rrs=0\.8$"))
    page.go_back()
    expect(page.get_by_label("With real variation")).to_be_checked()


def test_a_click_on_the_power_curve_adopts_that_design(open_page):
    page = open_page("/rrs2/")
    wait_for_charts(page)
    click_point(page, 0, 5)
    expect(page.get_by_label("Number of years")).to_have_value("6")
    expect(page.locator(".sentence")).to_contain_text("600 progeny a year for 6 years")


def test_lines_are_labelled_where_they_run_and_a_folded_chart_is_drawn_when_opened(open_page):
    page = open_page("/rrs/")
    wait_for_charts(page)
    labels = page.locator("#plot-2 .annotation-text").all_text_contents()
    assert sorted(labels) == [
        "Target 80%",
        "This design",
        "With real variation",
        "With unlimited progeny",
    ]
    expect(page.locator(".legend")).to_have_count(0)
    page.click("text=More charts")
    expect(page.locator("#plot-3 .main-svg").first).to_be_visible()


def test_a_downloaded_figure_has_its_title_and_its_design_and_speaks_to_nobody(open_page):
    page = open_page(f"/baci/?{query(example('baci', title='<b>Mill</b> & Bear', counted='parr'))}")
    with page.expect_download() as download:
        page.locator("[data-download=svg]").first.click()
    markup = Path(download.value.path()).read_text()
    words = " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())
    assert "Power to detect a 50% rise in parr, by years after" in words
    assert "<b>Mill</b> & Bear. Design: change to detect 1.5 (50% more)" in words
    assert "years after 5; years for the effect to build up 1; variance among years 1" in words
    assert "With real variation. Made with fishtools" in words
    assert not re.search(r"\b(your?|click)\b", words, re.IGNORECASE)


@pytest.mark.parametrize("size", [PHONE, LAPTOP], ids=["phone", "laptop"])
def test_the_home_page_shows_every_question_at_a_glance(open_page, size):
    page = open_page("/", viewport=size)
    for topic in {tool.entry.topic for tool in TOOLS.values()}:
        question = page.get_by_role("navigation").get_by_role("link", name=topic.question)
        expect(question).to_be_in_viewport(ratio=0.99)
