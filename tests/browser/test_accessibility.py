import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.actions import an_edit, wait_for_charts
from tests.support import TOOLS, example, published, query, sampled
from tests.web.test_uploads import STACKED

AXE = Axe()
RULES = {
    "runOnly": [
        "wcag2a",
        "wcag2aa",
        "wcag21a",
        "wcag21aa",
        "wcag22aa",
        "section508",
        "best-practice",
    ],
    # Every rule still runs on every element; describing those that pass is what takes the time.
    "resultTypes": ["violations"],
}
# Each theme is checked at one width, which covers both themes and both widths in half the time.
VIEWS = {
    "light, desktop": {"color_scheme": "light", "viewport": {"width": 1280, "height": 900}},
    "dark, phone": {"color_scheme": "dark", "viewport": {"width": 360, "height": 740}},
}
every_view = pytest.mark.parametrize("view", VIEWS.values(), ids=VIEWS)


def assert_accessible(page):
    page.eval_on_selector_all("details", "all => all.forEach(each => each.open = true)")
    page.evaluate("scrollTo(0, 0)")  # axe takes whatever has scrolled under the answer as covered
    found = AXE.run(page, options=RULES).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"][:200]) for each in found] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def in_every_view(cases):
    return {
        f"{name}, {view}": (case, VIEWS[view]) for name, case in cases.items() for view in VIEWS
    }


# Between them these have each kind of form, table and chart.
@sampled(
    "case",
    in_every_view(TOOLS),
    *(f"{label}, light, desktop" for label in ("rrs2", "rickershift", "hatchpbte")),
    *(f"{label}, dark, phone" for label in ("bacishift", "rrs2e", "baci")),
)
def test_a_calculator_with_a_result_and_with_an_error(open_page, case):
    tool, view = case
    page = open_page(tool.url, **view)
    wait_for_charts(page)
    assert_accessible(page)
    page.fill(f"#{an_edit(tool)[0]}", "wrong")
    expect(page.locator("#announcer")).to_contain_text("is not a number")
    assert_accessible(page)


EXPLORE = f"/rrs2/explore/?{query(example('rrs2'))}&vary=rrs&from=0&to=2&steps=5&by=progeny"
OTHER_PAGES = {
    "home": "/",
    "API": "/api/",
    "bad link": "/rrs2/?rrs=x",
    "lines": EXPLORE,
    "contour": f"{EXPLORE}&view=contour",
    "bad range": f"{EXPLORE}&values=x",
    "designs": "/rrs2/compare/",
    "results": "/hatchmarke/compare/",
    "bad design": "/sar/compare/?design=released%3Dx",
    "budget of years": "/rrs2/budget/",
    "budget of samples": "/hatchpbt/budget/",
    "bad budget": "/baci/budget/?budget=x",
    "kept design": "/sar/?released=900&adults=9&design=released%3D500%26adults%3D4",
}


@sampled(
    "case",
    in_every_view(OTHER_PAGES),
    *(f"{name}, light, desktop" for name in ("home", "contour", "bad design", "kept design")),
    *(f"{name}, dark, phone" for name in ("API", "designs", "budget of years")),
)
def test_the_other_pages(open_page, case):
    path, view = case
    page = open_page(path, **view)
    if page.locator(".chart").count():
        wait_for_charts(page)
    assert_accessible(page)


@every_view
def test_the_preview_of_a_file(open_page, view):
    page = open_page("/rickershift/", **view)
    page.set_input_files("#file", {"name": "a", "mimeType": "text/csv", "buffer": STACKED.encode()})
    expect(page.locator("h1")).to_have_text("Check your file")
    assert_accessible(page)


def tab_to(page, name):
    for _ in range(100):
        page.keyboard.press("Tab")
        if (
            page.evaluate("(e => e.ariaLabel || e.id || e.textContent)(document.activeElement)")
            == name
        ):
            return
    raise AssertionError(f"Tab never reached {name}")


def test_the_keyboard_is_enough(open_page):
    page = open_page(published("rrs2"))
    tab_to(page, "Remove row 2")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Remove row 1")).to_be_focused()
    tab_to(page, "Add a year")
    page.keyboard.press("Space")
    for cell in ("2020", "10", "20", "30"):
        page.keyboard.type(cell)
        page.keyboard.press("Tab")
    tab_to(page, "More settings")
    page.keyboard.press("Enter")
    tab_to(page, "method")
    page.keyboard.press("ArrowDown")
    expect(page).to_have_url(re.compile("progeny=800,30&rrs=0.8&method=exact"))
    tab_to(page, "Calculate")
    page.keyboard.press("Enter")
    expect(page.locator("#answer")).to_be_focused()
    tab_to(page, "Numbers")
    page.keyboard.press("Enter")
    expect(page.locator("#numbers-1 table")).to_be_visible()
