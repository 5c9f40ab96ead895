"""An RRS plan answers for the test that its estimate will use, wherever it is shown."""

from urllib.parse import urlencode

import pytest

from fishtools import stats
from tests.support import answer_of, link_in, query, text_of
from tests.web.forms_on_pages import Form

FEW = "wild_parents=300&hatchery_parents=30&progeny=1000&rrs=0.33&family_cv=1.8"
STUDY = {"wild_parents": [200] * 3, "hatchery_parents": [200] * 3, "progeny": [400] * 3}
STUDY |= {"rrs": 0.7, "family_cv": 1.8}
THESE = f"model=realistic&{query(STUDY)}"
LONG = f"{THESE}&year_sd=0.35"
COSTS = "cost_per_year=8000&cost_per_fish=10"


@pytest.mark.parametrize(
    ("link", "figure"),
    [
        (f"/rrs/?{FEW}", "score_power"),
        (f"/rrs/?{FEW}&method=simulation&simulations=200", "power"),
        (f"/rrs2/?{THESE}", "score_power"),
        (f"/rrs2/?{LONG}", "long_run_power"),
        (f"/rrs2/?{THESE}&year_sd=0", "long_run_power"),
        (f"/rrs2/explore/?{LONG}&vary=years", "long_run_power"),
        (f"/rrs2/explore/?{THESE}&vary=years", "score_power"),
        (f"/rrs2/explore/?{query(STUDY)}&vary=years", "power"),
        (f"/rrs2/budget/?{LONG}&{COSTS}", "long_run_power"),
        (f"/rrs2/budget/?{THESE}&{COSTS}&method=simulation", "score_power"),
        (f"/rrs2/budget/?{query(STUDY)}&{COSTS}", "power"),
    ],
)
def test_the_leading_figure_is_kept_by_the_link_that_is_written(client, link, figure):
    body = client.get(f"/api{link}").json()
    again = client.get(body["link"].replace("http://testserver", "/api")).json()
    assert body["answer"]["figures"][0] == again["answer"]["figures"][0] == figure
    assert client.get(link).status_code == 200


def test_a_stored_link_says_what_it_used_to_lead_with(client):
    assert (
        "This link used to lead with 81%, the power of the Wald test. It now gives the power of "
        "the score test, which the estimate will use."
    ) in text_of(client.get(f"/rrs/?{FEW}"))
    results = client.get(f"/api/rrs/?{FEW}").json()["results"]
    assert results["power"] == pytest.approx(0.8138, abs=1e-4)
    assert "used to lead" in client.get(f"/rrs2/?{query(STUDY)}").text


@pytest.mark.parametrize(
    "link",
    [
        "/rrs/",
        f"/rrs/?{FEW}&model=realistic",
        f"/rrs/?{FEW}&method=simulation&simulations=200",
        f"/rrs/?{FEW.removesuffix('&family_cv=1.8')}",
        f"/rrs2/?{query(STUDY)}&year_sd=0.35",
        f"/rrs2/budget/?{query(STUDY)}&{COSTS}",
    ],
)
def test_no_other_link_does(client, link):
    page = client.get(link)
    assert (page.status_code, "used to lead" in page.text) == (200, False)


def test_a_stored_budget_link_keeps_its_answer_and_names_its_test(client):
    study = "wild_parents=179&hatchery_parents=95&progeny=100&rrs=0.7&family_cv=1.5"
    answer = answer_of(client.get(f"/rrs2/budget/?{study}&{COSTS}"))
    assert "410 progeny a year for 3 years, at a cost of 44,520" in answer
    assert "The search holds “Power, Wald test” to the target." in answer


def choosing(client, page, name, value, other):
    form = Form(client, page, "inputs").tick(name, other, False).tick(name, value)
    return form.press("Calculate")


def test_the_question_works_without_javascript(client):
    page = client.get(f"/rrs2/?{THESE}")
    assert 'name="year_sd"' not in page.text
    page = choosing(client, page, "year_sd_wanted", "yes", "no")
    assert page.redirect_chain[-1][0].endswith("&family_cv=1.8&year_sd=0.35")
    assert Form(client, page, "inputs").offered("year_sd") == ["0.35"]
    blank = Form(client, page, "inputs").set("year_sd", "").press("Calculate")
    assert "Enter a value. The usual one is 0.35." in text_of(blank)
    for change in (("year_sd_wanted", "no", "yes"), ("model", "published", "realistic")):
        after = choosing(client, page, *change)
        assert "year_sd" not in after.redirect_chain[-1][0]
    assert "year_sd_wanted" not in after.text


def test_one_year_leads_to_a_plan_for_the_long_run(client):
    page = client.get(
        "/rrs/?wild_parents=200&hatchery_parents=200&progeny=400&rrs=0.7&family_cv=1.8"
    )
    assert "13 years is the minimum" in answer_of(
        client.get(link_in(page, "Plan for the long run"))
    )


def test_a_long_run_that_the_answer_passes_over_is_pointed_out(client):
    assert client.get(f"/api/rrs2/?{LONG}&method=simulation").json()["warnings"] == [
        "This answer speaks only of the years studied. For the long run, choose real variation and "
        "the formula."
    ]
    assert client.get(f"/api/rrs2/budget/?{LONG}&{COSTS}&result=power").json()["warnings"] == [
        "The figure held to the target speaks only of the years studied, so the variation among "
        "years was not used."
    ]


def test_a_budget_for_the_long_run_needs_its_variation(client):
    reply = client.get(f"/api/rrs2/budget/?{THESE}&{COSTS}&result=long_run_power")
    (message,) = reply.json()["errors"]["year_sd"]
    assert message.endswith("The power in the long run needs this. A typical value is 0.35.")


@pytest.mark.parametrize(
    ("changes", "few"),
    [
        ({"hatchery_parents": [200, 8, 200]}, "parents of one origin in a year (8)"),
        ({"progeny": [400, 17, 400]}, "expected progeny of one origin in a year (7)"),
    ],
)
def test_one_thin_year_makes_the_long_run_doubtful(changes, few):
    assert stats.rrs2(**STUDY | changes, year_sd=0.35).warnings == (
        f"The formula rests on very few {few}, and is unreliable below about 10. Treat the figures "
        "as a rough guide.",
    )


def test_a_comparison_does_not_rank_these_years_against_the_long_run(client):
    answer = answer_of(client.get(f"/rrs2/compare/?{urlencode({'design': [THESE, LONG]}, True)}"))
    assert "highest" not in answer
    assert "variation among years" in answer


def test_a_released_comparison_says_which_figure_it_led_with(client):
    design = "wild_parents=300&hatchery_parents=30&progeny=1000&rrs=0.33&family_cv=1.8"
    page = client.get("/rrs/compare/", {"design": [design, f"model=realistic&{design}"]}).text
    assert "Design 1: This link used to lead with 81%" in page
    assert "Design 2: This link" not in page
