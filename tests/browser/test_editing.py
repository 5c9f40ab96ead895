import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import an_edit, clipboard, paste, plotted, wait_for_charts
from tests.support import TOOLS, published, sampled

a_tool_of_each_form = sampled("tool", TOOLS, "rrs2", "hatchpbte", "bacishift", "baci", "sar")


@a_tool_of_each_form
def test_an_edit_changes_numbers_chart_and_address_and_the_address_gives_the_same(open_page, tool):
    page = open_page(tool.url)
    wait_for_charts(page)
    figures, chart = page.text_content("#all-figures"), plotted(page)
    field, value = an_edit(tool)
    page.fill(f"#{field}", value)
    expect(page).to_have_url(re.compile(f"{re.sub('(_1)?-1$', '', field)}={value}"))
    expect(page.locator(f"#{field}")).to_be_focused()
    assert page.text_content("#all-figures") != figures
    expect(page.locator(".chart img")).to_have_count(page.locator(".chart:visible").count())
    assert plotted(page) != chart

    afresh = open_page(page.url, java_script_enabled=False)
    for part in ("#answer", "#all-figures"):
        assert afresh.text_content(part) == page.text_content(part)


@a_tool_of_each_form
def test_without_javascript_an_error_is_made_and_mended(open_page, tool):
    page = open_page(tool.url, java_script_enabled=False)
    field, value = an_edit(tool)
    page.fill(f"#{field}", "lots")
    page.keyboard.press("Enter")
    expect(page.locator(".problems")).to_contain_text("“lots” is not a number")
    expect(page.locator(f"#{field}")).to_have_value("lots")
    page.fill(f"#{field}", value)
    page.get_by_role("button", name="Calculate").click()
    expect(page).to_have_url(re.compile(f"={value}"))
    expect(page.locator(".sentence")).to_be_visible()


def test_an_error_marks_the_old_result_stale_until_it_is_mended(open_page):
    page = open_page(published("rrs"))
    page.fill("#progeny", "-3")
    expect(page.locator("#progeny-error")).to_have_text("Progeny: Must be at least 1, not -3.")
    expect(page.locator("#progeny")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#progeny")).to_be_focused()
    expect(page.locator("#stale")).to_be_visible()
    page.fill("#progeny", "1,200")
    expect(page.locator(".sentence")).to_contain_text("With 1,200 progeny you have a 97% chance")
    expect(page.locator("#announcer")).to_contain_text("97% chance")
    expect(page.locator("#stale")).to_be_hidden()
    expect(page.locator("#progeny")).not_to_have_attribute("aria-invalid", "true")


def test_the_error_summary_leads_to_a_folded_field(open_page):
    page = open_page(published("rrs"))
    page.click("text=More settings")
    page.fill("#alpha", "1")
    page.click("text=More settings")
    page.click(".problems a")
    expect(page.locator("#alpha")).to_be_focused()


def test_back_and_forward_restore_the_form_and_the_result(open_page):
    page = open_page(published("rrs"))
    page.fill("#progeny", "500")
    expect(page).to_have_url(re.compile("progeny=500"))
    page.fill("#rrs", "0.5")
    expect(page).to_have_url(re.compile("rrs=0.5"))
    page.go_back()
    expect(page.locator("#rrs")).to_have_value("0.8")
    expect(page.locator(".sentence")).to_contain_text("With 500 progeny you have a 70% chance")
    page.go_back()
    expect(page.locator("#progeny")).to_have_value("800")
    page.go_forward()
    expect(page.locator("#progeny")).to_have_value("500")
    wait_for_charts(page)


def test_a_slow_reply_shows_progress_and_never_overwrites_a_newer_one(open_page):
    page, held = open_page(published("rrs")), []
    page.route("**/rrs/", lambda route: held.append(route), times=1)
    page.fill("#progeny", "100")
    expect(page.locator("#progress")).to_be_visible()
    page.fill("#progeny", "900")
    expect(page.locator(".sentence")).to_contain_text("With 900")
    held[0].continue_()
    page.wait_for_timeout(500)
    expect(page.locator(".sentence")).to_contain_text("With 900")
    expect(page.locator("#progress")).to_be_hidden()


@pytest.mark.parametrize("cell", ["#wild_parents-1", "#brood_year-1"])
def test_a_pasted_block_replaces_the_table(open_page, cell):
    page = open_page("/rrs2e/")
    paste(page, cell, "40\t5\t60\t3\r\n35\t12\t1,044\t9\r\n")
    expect(page).to_have_url(re.compile(r"&wild_parents=40,35&.*wild_progeny=60,1044&"))
    page.click("text=Add a year")
    paste(page, "#brood_year-3", "2020\t1\t2\t3\t4\n2021\t5\t6\t7\t8")
    expect(page).to_have_url(re.compile("brood_year=,,2020,2021&wild_parents=40,35,1,5&"))


def test_a_block_that_does_not_fit_is_refused_whole(open_page):
    page = open_page(published("rrs2"))
    paste(page, "#hatchery_parents-1", "1\t2\t3\n4\t5\t6")
    expect(page.locator("#table-errors")).to_contain_text("Nothing was pasted")
    expect(page.locator("#hatchery_parents-1")).to_have_value("200")


@pytest.mark.parametrize("script", [True, False], ids=["with JavaScript", "without"])
def test_rows_are_added_and_removed(open_page, script):
    page = open_page(published("rrs2"), java_script_enabled=script)
    page.get_by_role("button", name="Add a year").click()
    for name, value in (("Wild parents", "7"), ("Hatchery parents", "8"), ("Progeny", "9")):
        page.get_by_label(f"{name}, row 3").fill(value)
    page.get_by_role("button", name="Remove row 1").click()
    expect(page).to_have_url(re.compile("wild_parents=200,7&hatchery_parents=200,8&progeny=200,9&"))
    expect(page.get_by_label("Progeny, row 2")).to_have_value("9")


def test_copy_link_copies_the_result_link(open_page, server):
    page = open_page(published("rrs"), permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy link").click()
    expect(page.locator("#announcer")).to_have_text("Copied")
    assert clipboard(page) == server.url + published("rrs").replace("?", "?model=published&")


@pytest.mark.parametrize(("kind", "start"), [("PNG", b"\x89PNG"), ("SVG", b"<svg")])
def test_a_chart_downloads(open_page, kind, start):
    page = open_page("/hatchmark/", color_scheme="dark")
    with page.expect_download() as download:
        page.get_by_role("button", name=kind).first.click()
    assert download.value.path().read_bytes().startswith(start)


def test_a_busy_server_is_tried_again(open_page):
    page = open_page(published("rrs"))
    page.route(
        "**/rrs/", lambda route: route.fulfill(status=503, headers={"Retry-After": "1"}), times=1
    )
    page.fill("#progeny", "100")
    expect(page.locator("#problems")).to_contain_text("busy")
    expect(page.locator(".sentence")).to_contain_text("With 100")
    expect(page.locator("#problems")).not_to_contain_text("busy")
