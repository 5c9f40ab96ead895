"""“How many carcasses will show that pHOS is under 10%, if it is about 5%?”"""

import pytest
from playwright.sync_api import expect

QUESTION = {
    "Run size": "1,000,000",
    "Expected pHOS": "5%",
    "Carcasses checked": "100",
    "Mark rate": "100%",
    "Limit on pHOS": "10%",
}


@pytest.mark.parametrize("script", [True, False], ids=["with JavaScript", "without"])
def test_the_question_takes_one_click_and_five_fields(open_page, script):
    page = open_page("/", java_script_enabled=script)
    page.click("text=show that it is under a limit")
    for label, text in QUESTION.items():
        page.locator("#inputs").get_by_label(label).fill(text)
    if not script:
        page.keyboard.press("Enter")
    expect(page.locator(".sentence")).to_have_text(
        "If pHOS is 5% and you check 100 carcasses, you have a 44% chance of showing that it is "
        "below your 10% limit. You would need 207 carcasses for 80%."
    )
    expect(page.locator(".borrowed")).to_have_count(0)
    page.click("text=Use 207 carcasses")
    expect(page.locator("#carcasses")).to_have_value("207")
    expect(page.locator(".sentence")).to_contain_text("207 carcasses is the minimum for 80%")


def test_a_guess_that_is_still_the_examples_is_pointed_out(open_page):
    page = open_page("/hatchmark/")
    page.fill("#expected_phos", "5%")
    page.fill("#limit", "10%")
    expect(page.locator(".sentence")).to_contain_text("below your 10% limit")
    expect(page.locator(".field:has(.borrowed) label")).to_contain_text(["Run size", "Mark rate"])
    expect(page.locator(".borrowed")).to_have_count(2)
