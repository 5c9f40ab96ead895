import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import clipboard, wait_for_charts
from tests.support import TOOLS, example, published, query, sampled


def printed_pages(page):
    expect(page.locator(".chart img")).to_have_count(page.locator(".chart:visible").count())
    page.emulate_media(media="print")
    for part in (
        "h1",
        ".sentence",
        ".listed",
        ".chart img",
        "#paragraph",
        ".small li",
        ".small .permalink",
    ):
        expect(page.locator(part).first).to_be_visible()
    expect(page.locator("form")).to_be_hidden()
    hidden = ".answer :is(p:not(.screen-only, .actions), th) a:not(.screen-only)"
    assert all(link.is_visible() for link in page.locator(hidden).all())
    return len(re.findall(rb"/Type /Page\b", page.pdf(format="Letter")))


@sampled("tool", TOOLS, "rrs2", "hatchmarke", "bacishift", "sar2")
def test_a_result_prints_on_one_or_two_pages(open_page, tool):
    method = tool.fields["method"].domain.options[-1]
    assert printed_pages(open_page(f"{tool.url}?{query(example(tool.label, method=method))}")) in (
        1,
        2,
    )


def test_a_table_of_200_years_prints_on_two_pages(open_page):
    names = ("wild_parents", "hatchery_parents", "wild_progeny", "hatchery_progeny")
    inputs = {name: list(range(100, 300)) for name in names}
    assert printed_pages(open_page(f"/rrs2e/?{query(inputs)}")) == 2


def test_one_click_copies_the_methods_paragraph(open_page):
    page = open_page(published("rrs"), permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy methods").click()
    expect(page.locator("#announcer")).to_have_text("Copied")
    assert re.fullmatch(r"We calculated the power.* is 88%.*&rrs=0\.8", clipboard(page))


@pytest.mark.parametrize("script", [True, False], ids=["with JavaScript", "without"])
def test_exploring_fills_in_ranges_and_has_its_own_link(open_page, script):
    page = open_page(published("hatchmark"), java_script_enabled=script)
    page.click("text=What if my guess is wrong?")
    expect(page.locator("#vary")).to_have_value("hatchery_spawners")
    page.select_option("#vary", "wild_spawners")
    page.select_option("#by", "mark_rate")
    page.select_option("#view", "contour")
    if not script:
        page.click("button:text('Draw')")
    expect(page).to_have_url(
        re.compile("vary=wild_spawners&from=100&to=1800.*by=mark_rate.*view=contour")
    )
    expect(page.locator("#from")).to_have_value("100")
    expect(page.locator("#values")).to_have_value(re.compile("^0.1, 0.15, "))
    page.click("#point-1")
    expect(page).to_have_url(re.compile(r"/hatchmark/\?.*wild_spawners=200&.*mark_rate=0.1$"))


@pytest.mark.parametrize("view", ["lines", "contour"])
def test_clicking_a_point_of_the_chart_opens_that_design(open_page, view):
    options = f"vary=progeny&from=100&to=500&steps=5&by=rrs&values=0.7,0.75,0.9&view={view}"
    page = open_page(f"/rrs/explore/?{query(example('rrs'))}&{options}")
    wait_for_charts(page)
    page.locator(".plot").scroll_into_view_if_needed()
    x, y = page.evaluate(
        """y => {
          const plot = document.querySelector('.plot'), { xaxis, yaxis } = plot._fullLayout;
          const box = plot.getBoundingClientRect();
          y ??= plot.data[1].y[2];
          const x = box.left + xaxis._offset + xaxis.d2p(300);
          return [x, box.top + yaxis._offset + yaxis.d2p(y)];
        }""",
        0.75 if view == "contour" else None,
    )
    page.mouse.move(x, y)
    page.locator(".hovertext").wait_for()
    page.mouse.click(x, y)
    expect(page).to_have_url(re.compile(r"/rrs/\?.*progeny=300&rrs=0.75$"))
