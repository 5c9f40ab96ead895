"""Planning for a verdict on pHOS: its warnings, its form, and the links that keep the limit."""

import pytest

from tests.support import link_in, query, sentence_of, text_of
from tests.web.forms_on_pages import Form

PLAN = {"hatchery_spawners": 50, "wild_spawners": 950, "sample_rate": 0.1, "mark_rate": 1}
TYPED = {"run_size": "1,000", "expected_phos": "5%", "carcasses": "100", "mark_rate": "1"}
TAGS = {"tags": 10, "mark_rate": 0.5, "tag_rate": 0.5, "marked_untagged": 10, "unmarked": 180}
TAGS |= {"sample_rate": 0.2}
PARENTAGE = {"mark_rate": 0.5, "pbt_rate": 0.9, "sampled": 200, "marked": 20, "genotyped": 100}
PARENTAGE |= {"genotyped_marked": 10, "pbt_marked": 9, "pbt_unmarked": 9}
SURVEY = {"sampled": 228, "marked": 34, "mark_rate": 1, "spawners": 3134}


def fragile(ratio):
    return (
        f"“Below the limit” no longer holds if hatchery carcasses are found less than {ratio} "
        "times as often as wild ones. In one river that was about 0.8 (Murdoch et al. 2010)."
    )


FEW = (
    "The formula rests on very few marked fish expected at the limit (5), and is unreliable below "
    "about 10. Treat the figures as a rough guide."
)
FEW_WHEN_NEEDED = (
    "The smallest design that meets the target has fewer than 10 marked fish expected at the "
    "limit, which is too few for the formula to be trusted. Check that design itself before you "
    "settle on it."
)


@pytest.mark.parametrize(
    ("tool", "inputs", "warnings"),
    [
        ("hatchmarke", SURVEY | {"limit": 0.2}, [fragile(0.98)]),
        ("hatchmarke", SURVEY | {"limit": 0.3}, []),
        ("hatchmarke", SURVEY | {"limit": 0.15}, []),
        ("hatchmarke", SURVEY | {"limit": 0.1}, []),
        ("hatchmark2e", TAGS | {"limit": 0.3}, [fragile(0.95)]),
        ("hatchmark2e", TAGS | {"limit": 0.285}, []),
        ("hatchmark2e", TAGS | {"limit": 0.285, "model": "published"}, [fragile(0.97)]),
        ("hatchmark2e", TAGS | {"limit": 0.33, "model": "published"}, []),
        ("hatchpbte", PARENTAGE | {"limit": 0.3}, [fragile(0.87)]),
        ("hatchmark", PLAN | {"limit": 0.1}, []),
        ("hatchmark", PLAN | {"limit": 0.1, "sample_rate": 0.05}, [FEW]),
        ("hatchmark", PLAN | {"limit": 0.3}, [FEW_WHEN_NEEDED]),
    ],
)
def test_the_warnings(client, tool, inputs, warnings):
    found = client.get(f"/api/{tool}/?{query(inputs)}").json()["warnings"]
    assert [each for each in found if tool != "hatchpbte" or "formula" not in each] == warnings


@pytest.mark.parametrize(("limit", "lead"), [(None, "cv_phos"), (0.1, "verdict_chance")])
def test_the_limit_decides_what_leads_everywhere(client, limit, lead):
    design = query(PLAN | {"limit": limit})
    for path in (f"?{design}", f"explore/?{design}&vary=carcasses"):
        assert client.get(f"/api/hatchmark/{path}").json()["answer"]["figures"][0] == lead
    compared = client.get("/hatchmark/compare/", {"design": [design, f"{design}&alpha=0.1"]})
    assert ("Chance of a clear verdict" in text_of(compared)) == bool(limit)


@pytest.mark.parametrize("posted", [TYPED, PLAN])
def test_a_plan_is_typed_in_either_terms_and_has_one_link(client, posted):
    assert client.post("/hatchmark/", posted).url == f"/hatchmark/?{query(PLAN)}"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"carcasses": "1001"}, "Carcasses checked: Cannot be more than the run size, 1,000."),
        ({"expected_phos": "5"}, "For 5 percent, type 5% or 0.05."),
        ({"run_size": ""}, "Run size: Enter a value."),
        ({"run_size": "2000000000"}, "Run size: As “Wild spawners”: "),
    ],
)
def test_a_mistake_is_named_at_a_field_in_sight_and_nothing_is_lost(client, change, message):
    page = client.post("/hatchmark/", TYPED | change)
    assert page.status_code == 400
    assert message in text_of(page)
    form = Form(client, page, "inputs")
    assert {name: form.offered(name)[0] for name in TYPED} == TYPED | change
    assert form.offered("sample_rate") == []


def test_a_mistake_in_a_link_is_shown_in_the_links_terms(client):
    page = client.get(f"/hatchmark/?{query(PLAN | {'sample_rate': 2})}")
    assert Form(client, page, "inputs").offered("sample_rate") == ["2"]


def test_only_the_target_in_use_is_in_sight(client):
    for limit, label, other in ((None, "CV", "power"), (0.1, "power", "CV")):
        page = client.get(f"/hatchmark/?{query(PLAN | {'limit': limit})}")
        in_sight = text_of(page, ('<form id="inputs"', "More settings"))
        assert f"Target {label}" in in_sight
        assert f"Target {other}" not in in_sight


def test_the_limit_goes_from_an_estimate_to_its_plan_and_back(client):
    page = client.get(f"/hatchmarke/?{query(SURVEY | {'limit': 0.18, 'alpha': 0.1})}")
    plan = client.get(link := link_in(page, "Plan the next survey"))
    assert link.endswith("&limit=0.18&alpha=0.1")
    assert "If pHOS is 14.9% and you check 228 carcasses" in sentence_of(plan)
    assert "/hatchmarke/?mark_rate=1&amp;limit=0.18&amp;alpha=0.1" in plan.text


def test_a_plan_that_takes_no_limit_says_so(client):
    page = client.get(f"/hatchmark2e/?{query(TAGS | {'limit': 0.3})}")
    assert "below your 30% limit" in sentence_of(client.get(link_in(page, "Plan the next survey")))
    page = client.get(f"/hatchpbte/?{query(PARENTAGE | {'limit': 0.3})}")
    assert link_in(page, "Plan for precision, without the limit").startswith("/hatchpbt/?")
