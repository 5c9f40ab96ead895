"""Choosing among designs: by comparing them, and by their cost."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import choose, wait_for_charts
from tests.support import query
from tests.web.test_budgeting import RRS
from tests.web.test_comparing import SMALL


@pytest.mark.parametrize("scripts", [True, False])
def test_a_design_is_kept_while_another_is_edited(open_page, scripts):
    page = open_page(f"/rrs/?{query(SMALL)}", java_script_enabled=scripts)
    choose(page, "Keep for comparison")
    expect(page.locator(".tray")).to_contain_text("1 design kept")
    page.fill("#progeny", "900")
    page.click("text=Calculate")
    page.get_by_role("link", name="Compare 2 designs").click()
    expect(page.locator(".sentence")).to_contain_text("Design 2 has the highest power: 99%.")
    page.click("text=Name them")
    page.fill("#name-2", "Large")
    page.click("text=Use these")
    page.get_by_label("Remove Design 1").click()
    expect(page.locator(".compared thead")).to_have_text(re.compile(r"^\s*Figure\s+Large\s+Open"))


def test_costs_lead_to_a_curve_whose_points_open_their_designs(open_page):
    page = open_page(f"/rrs2/?{query({n: v for n, v in RRS.items() if 'cost' not in n})}")
    choose(page, "Find the cheapest")
    with page.expect_response(re.compile("budget")):
        page.get_by_label("Cost for each year").fill("8,000")
    expect(page.locator(".problems")).to_have_count(0)
    page.get_by_label("Cost for each fish genotyped").fill("10")
    expect(page.locator(".sentence")).to_contain_text("504 progeny a year for 3 years")
    expect(page).to_have_url(re.compile("cost_per_year=8000&cost_per_fish=10$"))
    wait_for_charts(page)
    point = page.locator(".plot .point").last
    point.scroll_into_view_if_needed()
    box = point.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=50)
    expect(page).to_have_url(re.compile(r"/rrs2/\?.*progeny=504,504,504"))
