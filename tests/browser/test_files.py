import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import paste
from tests.web.test_uploads import STACKED, parents


def picked(content, name="data.csv"):
    return {"name": name, "mimeType": "text/csv", "buffer": content}


@pytest.mark.parametrize("script", [True, False], ids=["with JavaScript", "without"])
def test_a_file_with_several_stocks_goes_through_a_preview_to_a_result_link(open_page, script):
    page = open_page("/rickershift/", java_script_enabled=script)
    page.click("text=Load from a file")
    page.set_input_files("#file", picked(STACKED.encode()))
    if not script:
        page.get_by_role("button", name="Load").click()
    page.get_by_label("Recruits", exact=True).select_option("wild rec")
    page.get_by_label("Keep only").select_option("Stock=Birch")
    page.get_by_label("First year after").fill("2004")
    page.get_by_role("button", name="Use these choices").click()
    expect(page).to_have_url(
        re.compile(r"/rickershift/\?check=\w+&model=realistic&brood_year=2000,2001")
    )
    expect(page.locator(".source")).to_contain_text("Only rows with Stock=Birch")
    expect(page.locator(".answer h2").first).to_have_text("Birch")

    page.get_by_label("Also in your file").select_option("Stock=Ash")
    page.get_by_role("button", name="Show", exact=True).click()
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
