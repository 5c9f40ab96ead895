"""The question that turns an RRS plan into one for the long run."""

import re

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize("width", [1366, 360])
def test_the_long_run_is_asked_for_edited_and_left(open_page, width):
    page = open_page("/rrs2/", viewport={"width": width, "height": 768})
    sentence, field = page.locator(".sentence"), page.locator("#year_sd")
    question = page.get_by_text("Should the study speak of these years, or of the long run?")
    assert question.evaluate("legend => getComputedStyle(legend).clipPath") == "none"
    expect(field).to_have_count(0)
    page.get_by_label("The long run", exact=True).check()
    expect(field).to_have_value("0.35")
    expect(sentence).to_contain_text("a long-run RRS of 0.7")
    expect(page).to_have_url(re.compile(r"&year_sd=0\.35$"))
    field.fill("0.2")
    expect(page).to_have_url(re.compile(r"&year_sd=0\.2$"))
    page.get_by_label("These years", exact=True).check()
    expect(field).to_have_count(0)
    expect(sentence).to_contain_text("an 82% chance of detecting an RRS of 0.7")
    expect(page).not_to_have_url(re.compile("year_sd"))
    page.get_by_label("As published", exact=True).check()
    expect(question).to_have_count(0)
