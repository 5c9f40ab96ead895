"""From the home page, through a trap's file, to next season's plan."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import load, wait_for_charts
from tests.web.test_abundance import SEASONS


def test_how_many_fish_passed_and_what_would_next_season_take(open_page):
    page = open_page("/")
    page.click("text=How many fish passed my trap")
    load(page, SEASONS)
    page.locator("[name=only][value='run_year=2021']").first.check()
    expect(page.locator("#small-table tbody tr")).to_have_count(3)
    page.get_by_role("button", name="Use this reading").click()
    expect(page.locator(".sentence")).to_contain_text("About 2,000 fish passed")
    expect(page.locator(".explained")).to_contain_text("Days not fished are not counted")
    expect(page.locator("#warnings")).to_contain_text("the catch is blank: week 1.")
    wait_for_charts(page)
    page.click("text=Plan next season")
    expect(page.get_by_label("Number of fish")).to_have_value("2000")
    expect(page.locator(".sentence")).to_contain_text("More marks alone cannot reach a CV of 15%")
    page.get_by_role("button", name=re.compile(r"Use \d+ trials")).click()
    expect(page.locator(".sentence")).to_contain_text("expect a CV of 14.")


@pytest.mark.parametrize("script", [True, False], ids=["with JavaScript", "without"])
def test_a_closed_count_has_none_of_a_traps_fields(open_page, script):
    page = open_page("/markrecap/", java_script_enabled=script)
    page.get_by_role("radio", name="A closed count").check()
    if not script:
        page.click("text=Calculate")
    expect(page.get_by_label("Margin of error")).to_be_visible()
    expect(page.get_by_label("Efficiency trials")).to_have_count(0)
    expect(page.get_by_label("As published")).to_have_count(0)
