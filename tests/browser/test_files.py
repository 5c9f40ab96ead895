import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import load, paste
from tests.web.test_review_page import CARCASSES, SERIES, TWO_HEADING_ROWS
from tests.web.test_uploads import STACKED, parents


def use_reading(page):
    page.get_by_role("button", name="Use this reading").click()


@pytest.mark.parametrize("script", [True, False], ids=["with JavaScript", "without"])
def test_a_carcass_list_with_an_unknown_code(open_page, script):
    page = open_page("/hatchmarke/", java_script_enabled=script)
    load(page, CARCASSES, script)
    expect(page.locator(".doubt").first).to_be_in_viewport()
    page.get_by_label("What “ZQ” means").focus()
    page.get_by_label("What “ZQ” means").select_option("ZQ=unmarked")
    if script:
        expect(page.locator("#outcome")).to_contain_text("20 of 20 rows used")
        expect(page.get_by_label("What “ZQ” means")).to_be_focused()
    page.get_by_label("Mark rate").fill("100%")
    page.keyboard.press("Enter")
    expect(page.locator(".sentence")).to_contain_text("30.0% of the spawners")
    expect(page.locator(".from-file")).to_contain_text("20 carcasses")
    page.click("text=Check how the file was read")
    expect(page.get_by_label("What “ZQ” means")).to_have_value("ZQ=unmarked")
    expect(page.get_by_label("Mark rate")).to_have_value("100%")


def test_a_table_with_two_rows_of_headings(open_page):
    page = open_page("/bacishift/", viewport={"width": 360, "height": 740})
    load(page, TWO_HEADING_ROWS)
    page.locator(".doubt button", has_text="Esc").first.click()
    expect(page.locator("#small-table tbody tr").first).to_have_text("2010410220950")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    use_reading(page)
    expect(page.get_by_label("Name of site 3")).to_have_value(re.compile("Cedar"))
    expect(page.locator("#value_3-5")).to_have_value("1240")


def test_one_of_many_stocks_is_found_by_typing(open_page):
    rows = SERIES.splitlines()[1:]
    stocks = ["Chilko", *(f"River {number}" for number in range(40))]
    page = open_page("/rickershift/")
    load(
        page,
        "\n".join(["stock,year,spawners,recruits", *(f"{s},{r}" for s in stocks for r in rows)]),
    )
    page.get_by_label("Find in “stock”").fill("chilko")
    expect(page.locator(".values label:visible")).to_have_count(1)
    page.keyboard.press("Enter")
    expect(page.locator("#outcome")).to_contain_text("12 of 492 rows used")
    use_reading(page)
    expect(page.locator(".answer h2").first).to_have_text("Chilko")
    page.reload()
    expect(page.locator("text=Check how the file was read")).to_be_hidden()


@pytest.mark.parametrize("script", [True, False], ids=["with JavaScript", "without"])
def test_a_file_with_several_stocks_goes_through_the_review_to_a_result_link(open_page, script):
    page = open_page("/rickershift/", java_script_enabled=script)
    load(page, STACKED, script)
    page.get_by_role("button", name="wild rec").click()
    expect(page.locator("#doubts-heading")).to_have_text("1 thing to check")
    page.get_by_label("Ash").check()
    page.get_by_label("First year after").fill("2004")
    use_reading(page)
    expect(page).to_have_url(re.compile("recruits=303,.*first_year_after=2004&title=Ash"))

    page.click("text=Leave years out")
    page.get_by_role("button", name="2001").click()
    expect(page).to_have_url(re.compile("first_year_after=2004&leave_out=2001&title=Ash"))
    expect(page.get_by_role("button", name="Keep 2001")).to_be_visible()


def test_a_dropped_file_shows_females_then_males(open_page):
    page = open_page("/rrs2e/")
    transfer = page.evaluate_handle(
        "text => { const t = new DataTransfer(); t.items.add(new File([text], 'p')); return t }",
        parents().read().decode(),
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": transfer})
    expect(page.locator(".sentence")).to_contain_text("Hatchery females left 0.40 times")
    expect(page.locator(".sentence")).to_contain_text("Hatchery males left 0.23 times")
    page.click("text=Show the males")
    expect(page.locator("#sex")).to_have_value("male")
    page.click("text=More settings")
    page.fill("#family_cv", "1")
    expect(page).to_have_url(re.compile("family_cv=1&.*source="))
    page.fill("#wild_parents-1", "4")
    expect(page.locator(".source")).to_have_count(0)


def test_cells_pasted_with_their_headings_go_to_the_right_columns(open_page):
    page = open_page("/rrs2/")
    paste(
        page,
        "#wild_parents-1",
        "Progeny\tHatchery females\tWild females\n300\t20\t10\n400\t21\t11\n",
    )
    expect(page).to_have_url(
        re.compile("wild_parents=10,11&hatchery_parents=20,21&progeny=300,400")
    )


def test_a_file_past_the_limit_is_refused_before_it_is_sent(open_page, tmp_path):
    (tmp_path / "large.csv").write_bytes(bytes(20 * 2**20 + 1))
    page = open_page("/rrs2e/")
    page.set_input_files("#file", tmp_path / "large.csv")
    expect(page.locator("#file-error")).to_have_text("The limit for an upload is 20 MB.")
