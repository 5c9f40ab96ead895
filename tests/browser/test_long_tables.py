"""The longest table must not freeze its page. The browser's work is counted here, not timed."""

import json

from playwright.sync_api import expect

from tests.browser.actions import picked
from tests.largest import YEARS, largest_file

# Plotly measures each label by adding it to the end of the page and taking it away again.
MEASURE_A_LABEL = """() => {
  const label = document.body.appendChild(document.createElement("p"));
  label.getBoundingClientRect();
  label.remove();
}"""


def elements_restyled_by(page, script):
    browser = page.context.browser
    browser.start_tracing(page=page, categories=["devtools.timeline"])
    page.evaluate(script)
    events = json.loads(browser.stop_tracing())["traceEvents"]
    restyles = [each["args"] for each in events if each["name"] == "UpdateLayoutTree"]
    return sum(each.get("elementCount", 0) for each in restyles)


def test_drawing_a_files_chart_does_not_restyle_its_table(open_page):
    page = open_page("/rrs2e/")
    page.set_input_files("#file", picked(largest_file()))
    expect(page.locator(".source")).to_contain_text("200 of 200 rows used")
    page.locator(".chart img.print-only").wait_for(state="attached")
    expect(page.locator(".plot .ytick text:visible")).to_have_count(len(YEARS) + 2)
    expect(page.get_by_text("Check how the file was read")).to_be_visible()
    assert 0 < elements_restyled_by(page, MEASURE_A_LABEL) < len(YEARS)
