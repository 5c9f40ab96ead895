"""What a new user types and sees: effects in words, examples that give way, and plans adopted."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.browser.actions import clipboard, paste
from tests.support import example, query


def test_six_actions_lead_from_the_home_page_to_a_paragraph(open_page):
    page = open_page("/", permissions=["clipboard-read", "clipboard-write"])
    page.click("text=How many brood years")
    page.get_by_label("Wild parents, row 1").fill("150")
    page.get_by_label("Hatchery parents, row 1").fill("60")
    page.get_by_label("Progeny, row 1").fill("500")
    page.get_by_label("RRS to detect").fill("25% loss")
    page.get_by_role("button", name="Use 9 years").click()
    expect(page.locator(".sentence")).to_contain_text("9 years is the minimum for 80%")
    expect(page.get_by_label("Number of years")).to_have_value("9")
    expect(page.locator(".grid tbody tr")).to_have_count(1)
    page.get_by_role("button", name="Copy methods").click()
    expect(page.locator("#announcer")).to_have_text("Copied")
    paragraph, link = clipboard(page).split("\n\n")
    assert "0.75 (25% fewer offspring)" in paragraph
    assert "9 brood years, with 150 wild and 60 hatchery parents and 500 assigned" in paragraph
    assert "variation of 1.8" in paragraph
    assert ("http" in paragraph, link) == (False, f"Inputs and results: {page.url}")


@pytest.mark.parametrize("scripts", [True, False])
def test_a_bare_percentage_is_questioned_and_one_click_settles_it(open_page, scripts):
    page = open_page("/rrs/", java_script_enabled=scripts)
    page.fill("#rrs", "25%")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="A ratio of 0.25 (75% fewer)")).to_be_visible()
    page.get_by_role("button", name="25% fewer offspring").click()
    expect(page).to_have_url(re.compile("rrs=0.75"))
    expect(page.locator("#rrs-error")).to_have_text("Read as 0.75 (25% fewer offspring).")


def test_a_large_ratio_gets_a_warning(open_page):
    page = open_page("/baci/")
    page.fill("#ratio", "30")
    expect(page.locator("#warnings")).to_contain_text("30 times as many")


SERIES = "\n".join(f"{2005 + n}\t{900 + 70 * n}\t{2000 + 431 * (n * n % 7)}" for n in range(14))


def test_pasted_data_are_not_tested_at_the_examples_year_unless_that_is_typed(open_page):
    page = open_page("/rickershift/")
    paste(page, "#brood_year-1", SERIES)
    expect(page.locator("#first_year_after")).to_have_value("")
    expect(page.locator("#problems")).to_contain_text("First year after")
    page.fill("#first_year_after", "2012")
    expect(page.locator(".sentence")).to_contain_text("From 2012 on")


def test_counts_typed_over_the_examples_lose_its_sex_and_sds(open_page):
    page = open_page("/rrse/")
    for name, count in (("wild_parents", 40), ("hatchery_parents", 50), ("wild_progeny", 60)):
        page.fill(f"#{name}", str(count))
    expect(page.locator(".sentence")).to_contain_text("Hatchery parents left")
    expect(page.locator("#wild_offspring_sd")).to_have_value("")
    page = open_page("/rrs2e/")
    paste(page, "#wild_parents-1", "40\t5\t60\t3\n35\t12\t44\t9")
    expect(page.locator(".sentence")).to_contain_text("Hatchery parents left")


def test_an_examples_variances_are_marked_until_they_are_replaced(open_page):
    page = open_page("/paired/")
    expect(page.locator(".borrowed")).to_have_count(0)
    page.fill("#sites", "7")
    expect(page.locator(".borrowed")).to_have_count(2)
    page.fill("#year_variance", "0.41")
    expect(page.locator(".borrowed")).to_have_count(1)
    expect(page.locator("#site_variance-error")).to_have_text("Still the example’s value.")
    expect(open_page(page.url).locator(".borrowed")).to_have_count(0)


def test_a_plan_from_an_estimate_asks_for_the_effect(open_page):
    page = open_page("/rrs2e/")
    page.click("text=Plan a study like this one")
    expect(page.locator(".sentence")).to_contain_text("smallest change that would matter")
    expect(page.locator("#rrs")).to_be_focused()
    page.keyboard.type("-20%")
    expect(page).to_have_url(re.compile("progeny=1670,1828,2884,1982&rrs=0.8&family_cv=1.5"))


@pytest.mark.parametrize("scripts", [True, False])
def test_a_table_is_cleared_without_a_page_of_errors(open_page, scripts):
    page = open_page("/rickershift/", java_script_enabled=scripts)
    page.get_by_label("Clear the table").click()
    expect(page.locator(".sentence")).to_contain_text("Fill in the empty fields")
    expect(page.locator(".grid tbody tr")).to_have_count(1)
    expect(page.locator("#first_year_after")).to_have_value("")
    expect(page.locator(".problems")).to_have_count(0)


@pytest.mark.parametrize(
    ("path", "field"), [("/rrs/", "#progeny"), ("/rrs2/budget/", "#cost_per_year")]
)
def test_on_a_wide_page_an_error_leaves_the_field_where_it_was(open_page, path, field):
    page = open_page(path)
    place = page.locator(field).bounding_box()
    page.fill(field, "lots")
    expect(page.locator(".problems")).to_be_visible()
    assert page.locator(field).bounding_box() == place


def test_choosing_a_contour_map_picks_a_second_input(open_page):
    page = open_page("/rrs/explore/")
    page.select_option("#view", "contour")
    expect(page).to_have_url(re.compile("by=rrs.*view=contour"))
    expect(page.locator("#by")).to_have_value("rrs")


@pytest.mark.parametrize("field", ["#progeny", "#model-realistic", "#alternative"])
def test_enter_submits_from_any_field_and_presses_no_other_button(open_page, field):
    page = open_page(f"/rrs/?{query(example('rrs'))}&design={quote(query(example('rrs')))}")
    page.click("text=More settings")
    page.evaluate("document.getElementById('progeny').value = 900")  # unseen by the live update
    page.press(field, "Enter")
    expect(page).to_have_url(re.compile("progeny=900.*design="))


def test_enter_on_an_unfinished_form_says_what_is_missing(open_page):
    page = open_page("/rrs/?wild_parents=200&draft=1")
    page.press("#wild_parents", "Enter")
    expect(page.locator(".problems")).to_contain_text("Hatchery parents: Enter a value.")
