"""How many survive the trip? From the home page, through a file, to next season's plan."""

import re

from playwright.sync_api import expect

from tests.browser.actions import load, wait_for_charts
from tests.web.test_history_files import STUDIES


def test_from_capture_histories_to_the_tags_for_next_season(open_page):
    page = open_page("/")
    page.click("text=How many of my tagged fish survived each reach?")
    load(page, STUDIES)
    page.get_by_role("checkbox", name="May").check()
    expect(page.locator("#outcome")).to_contain_text("100 fish released, 3 sites, 4 listed")
    expect(page.locator(".doubts")).to_contain_text("taken for the release")
    page.get_by_role("button", name="This is right").click()
    expect(page.locator(".sentence")).to_contain_text("Survival from release to Site 2 was 59.2%")
    expect(page.get_by_label("Missed here but seen later, row 1")).to_have_value("19")
    wait_for_charts(page)
    page.click("text=Plan the next release")
    expect(page.locator(".sentence")).to_contain_text("With 100 tags, survival to Site 2")
    page.get_by_label("Difference to detect").fill("25% fewer")
    page.get_by_role("button", name=re.compile(r"Use \d+ tags in each group")).click()
    expect(page.locator(".sentence")).to_contain_text("an 80% chance of detecting a 25% fall")
