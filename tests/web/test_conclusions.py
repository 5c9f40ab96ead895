"""Each page leads with the answer that holds on real data, and keeps the published one in view."""

import json
import re

import pytest

from tests.support import TOOLS, answer_of, example, link_in, query, text_of
from tests.web.test_uploads import file_of, parents

RRS = {"wild_parents": 200, "hatchery_parents": 200, "progeny": 800, "rrs": 0.8}
STUDY = {"wild_parents": [150], "hatchery_parents": [60], "progeny": [500], "rrs": 0.75}
BACI = {"year_variance": 1, "correlation": 0.9, "measurement_sd": 0.0953, "ratio": 1.5}
BACI |= {"controls": 1, "treatments": 1, "years_before": 5, "years_after": 5}
NO_SDS = {"wild_offspring_sd": None, "hatchery_offspring_sd": None}


def page_of(client, label, inputs):
    return client.get(f"/{label}/?{query(inputs)}")


def headline_of(page):
    return text_of(page, ('<p class="sentence">', "</p>"))


def card_of(page, name):
    return text_of(page, (f'aria-label="{name}">', "</div>"))


def paragraph_of(page):
    return text_of(page, ('id="paragraph">', "</p>"))


def specs_of(page):
    return list(map(json.loads, re.findall(rb'application/json">(.*?)</script>', page.content)))


@pytest.mark.parametrize("family_cv", [None, 1.8])
def test_an_rrs_plan_leads_with_the_years_that_families_call_for(client, family_cv):
    page = page_of(client, "rrs2", STUDY | {"family_cv": family_cv})
    assert "You would need 9 years" in headline_of(page)
    assert "2 years" in card_of(page, "As published")
    assert "9 years" in card_of(page, "With real variation")
    assert re.search("variation of 1.8 .* requires 9 years.* published", paragraph_of(page))
    assert "family_cv=1.8" in link_in(page, "Explore")


def test_one_year_that_cannot_be_enough_says_what_would_help(client):
    page = page_of(client, "rrs", RRS)
    assert re.search("a 21% chance.*No number of progeny is enough", headline_of(page))
    assert re.search("88% power.*639 progeny", card_of(page, "As published"))
    assert "for 6 years would give 80%" in answer_of(page)
    assert "need 6 years" in headline_of(client.get(link_in(page, "Plan several years")))


def test_a_plan_too_small_for_the_formula_simulates_its_realistic_power(client):
    tiny = RRS | {"hatchery_parents": 10, "progeny": 50, "rrs": 0.5}
    simulated = query(tiny | {"family_cv": 1.8, "method": "simulation"})
    assert card_of(page_of(client, "rrs", tiny), "With real variation") == card_of(
        client.get(f"/rrs/?{simulated}"), "With real variation"
    )


@pytest.mark.parametrize("label", ["baci", "baci2"])
def test_when_no_number_of_years_is_enough_a_control_impact_plan_counts_populations(client, label):
    page = page_of(client, label, BACI)
    assert re.search("a 19% chance.*No number of years after is enough", headline_of(page))
    assert re.search("7 treated and 7 controls would do.*power is 23%", answer_of(page))
    for each, is_enough in ((7, True), (6, False)):
        plan = TOOLS["baci"].function(**BACI | {"controls": each, "treatments": each})
        assert (plan.drift_power >= 0.8) == is_enough


@pytest.mark.parametrize("label", ["rrs", "rrs2", "baricker", "paired", "baci", "baci2"])
def test_a_plans_charts_have_both_curves(client, label):
    for spec in specs_of(client.get(f"/{label}/")):
        assert [trace["name"] for trace in spec["data"][:2]] == [
            "With real variation",
            "As published",
        ]


def test_a_slow_slide_is_not_called_a_change(client):
    series = example("rickershift")
    sliding = [
        round(s * 5 * 0.93**i * (1.1, 0.9, 1)[i % 3]) for i, s in enumerate(series["spawners"])
    ]
    page = page_of(client, "rickershift", series | {"recruits": sliding})
    assert "can change that much by itself" in headline_of(page)
    assert re.search(r"As published: .* p < 0.0001. That assumes", answer_of(page))
    assert "rejected the assumption of independent years" in paragraph_of(page)
    names = [trace["name"] for trace in specs_of(page)[0]["data"]]
    assert names == ["Before", "Before, average", "After", "After, average"]


def test_rrs_speaks_of_these_years_and_the_long_run_apart(client):
    page = client.get("/rrs2e/")
    assert "could explain that" in headline_of(page)
    assert "0.70 to 1.02, p = 0.075" in card_of(page, "The years studied")
    assert "0.90: 95% interval 0.50 to 1.65" in card_of(page, "The long run")
    assert "As published: 95% interval 0.81 to 0.89" in answer_of(page)
    first = client.get(f"/api/rrs2e/?{query(example('rrs2e'))}").json()["results"]["years"][0]
    ends = [first["score_ci_low"], first["rrs"], first["score_ci_high"]]
    assert specs_of(page)[0]["data"][0]["x"] == ends


def test_counts_alone_say_what_to_supply_and_warn_of_no_disagreement(client):
    page = page_of(client, "rrs2e", example("rrs2e", **NO_SDS))
    assert "cannot tell" in headline_of(page)
    assert "Enter the SD" in card_of(page, "The years studied")
    assert "differs among" not in text_of(page)
    guessed = page_of(client, "rrs2e", example("rrs2e", **NO_SDS, family_cv=1.8))
    assert "only a typical one, so this is a guess" in answer_of(guessed)


def test_years_that_disagree_are_said_to_in_the_paragraph(client):
    page = page_of(client, "rrs2e", example("rrs2e", hatchery_progeny=[4000, 957, 500, 1264]))
    assert "assumption of one RRS for all years was rejected" in paragraph_of(page)


def test_a_file_of_parents_fills_in_the_sds_and_charts_each_sexs_families(client):
    females = client.post("/rrse/", {"file": parents()}, follow=True)
    assert b'name="wild_offspring_sd" value="3.10146"' in females.content
    wild, hatchery = specs_of(females)[1]["data"]
    assert (wild["y"][0], hatchery["y"][0]) == (2 / 7, 3 / 8)
    assert specs_of(client.get(link_in(females, "Show the males")))[1]["data"][0]["y"][0] == 1 / 3
    assert "Tally" not in text_of(females, ('class="card source"', "</section>"))


def test_a_table_of_totals_may_have_sds_with_a_gap_for_a_lone_parent(client):
    table = "Sw,Sh,nw,nh,SD wild,Hatchery SD\n40,30,90,50,4.5,3.5\n50,1,80,2,3,\n"
    body = client.post("/api/rrs2e/", {"file": file_of(table)}).json()
    assert body["inputs"]["hatchery_offspring_sd"] == [3.5, None]
    assert body["results"]["score_p_value"] > body["results"]["p_value"]


@pytest.mark.parametrize("label", ["hatchmark2e", "hatchpbte"])
@pytest.mark.parametrize(
    ("limit", "words"), [(0.3, "below your 30%"), (0.1, "unclear whether"), (0.05, "above your 5%")]
)
def test_phos_leads_with_the_profile_interval_and_a_verdict(client, label, limit, words):
    hanford = next(e.inputs for e in TOOLS[label].examples if e.name == "Hanford Reach 2010")
    page = page_of(client, label, {**hanford, "limit": limit})
    assert re.search(f"5.87% to 10.3%.*{words}", headline_of(page))
    assert "published standard error" in answer_of(page)
