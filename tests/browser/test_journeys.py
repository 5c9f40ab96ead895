"""A biologist's question, from the home page to its answer, with no arithmetic on the way."""

import re

from playwright.sync_api import expect

from tests.browser.actions import paste

# Simulated smolt counts.
STREAMS = """Year\tMill\tBear\tRock\tSand\tGoat\tLost
2018\t1210\t640\t2300\t880\t1500\t410
2019\t1900\t1150\t3900\t1300\t2100\t720
2020\t800\t390\t1400\t610\t1050\t250
2021\t1500\t700\t3100\t950\t1900\t560
2022\t2400\t1400\t4100\t1900\t2700\t800
2023\t950\t560\t2000\t640\t1300\t300
2024\t1300\t610\t2200\t1000\t1400\t480
2025\t1700\t1000\t3600\t1150\t2400\t590
"""


def test_how_long_must_three_restored_and_three_control_streams_be_monitored(open_page):
    page = open_page("/")
    page.click("text=how long must I monitor")
    paste(page, "#year-1", STREAMS)
    page.get_by_role("button", name="Use this reading").click()
    for stream in ("Mill", "Bear", "Rock"):
        page.get_by_label(f"{stream} is treated").check()
    expect(page).to_have_url(re.compile("treated=Mill,Bear,Rock"))
    expect(page.locator(".sentence")).to_contain_text(
        "With 3 of these sites treated, 3 controls and 8 years before, you would need 1 year after"
    )
    page.get_by_label("What was counted").fill("parr")
    page.get_by_label("Change that a plan should detect").fill("20% improvement")
    expect(page.locator(".sentence")).to_contain_text("a 20% rise in parr")
    page.click("text=Plan a study with these sites")
    expect(page).to_have_url(re.compile(r"/baci/.*ratio=1.2&counted=parr&treatments=3&controls=3"))
    expect(page.locator(".sentence")).to_contain_text("a 20% rise in parr")
    expect(page.locator(".explained")).to_contain_text("from 8 years of parr at 6 sites")


def test_is_phos_under_the_limit(open_page):
    page = open_page("/")
    page.locator("#phos a").first.click()
    for label, text in (
        ("Carcasses checked", "412"),
        ("Marked", "37"),
        ("Mark rate", "25%"),
        ("Run size", "2,000"),
    ):
        page.get_by_label(f"{label}, row 1").fill(text)
    page.get_by_label("Limit on pHOS").fill("30%")
    expect(page).to_have_url(re.compile("spawners=2000&limit=0.3"))
    answer = page.locator(".workspace")
    expect(answer).to_contain_text("35.9% of the spawners")
    expect(answer).to_contain_text("unclear whether that is under your 30% limit")
    expect(answer).to_contain_text("the chance of a clear verdict is 76%")


def test_a_site_is_added_and_a_dropped_file_finds_its_calculator(open_page):
    page = open_page("/bacishift/")
    page.click("text=Add a site")
    expect(page.get_by_label("Name of site 7")).to_have_value("Site 7")
    page = open_page("/paired/")
    transfer = page.evaluate_handle(
        "() => { const t = new DataTransfer(); t.items.add(new File(['a'], 'p')); return t }"
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": transfer})
    page.locator("#no-file a").click()
    expect(page).to_have_url(re.compile("/bacishift/$"))


def test_pasted_counts_lead_to_a_design_for_a_gain_that_takes_five_years(open_page):
    page = open_page("/")
    page.click("text=how long must I monitor")
    paste(page, "#year-1", STREAMS)
    page.get_by_role("button", name="Use this reading").click()
    page.get_by_label("Change that a plan should detect").fill("+25%")
    page.get_by_label("How many years will the effect take to build up?").fill("5")
    gain = "a 25% rise in counts that takes 5 years to build up"
    expect(page.locator(".sentence")).to_contain_text(gain)
    page.click("text=Plan a study with these sites")
    expect(page.get_by_label("Years of pilot data")).to_have_value("8")
    expect(page.locator(".sentence")).to_contain_text(gain)
    page.fill("#years_after", "6")
    page.get_by_role("button", name=re.compile(r"Use \d+ treated and")).click()
    expect(page.locator(".sentence")).to_contain_text(re.compile(r"an 8\d% chance"))
    paragraph = page.locator("#paragraph")
    expect(paragraph).to_contain_text(gain)
    expect(paragraph).to_contain_text("the drift that 8 years of data miss")
