"""Every warning of the survival calculators, word for word, and near cases that have none."""

import pytest

from tests.support import link_in, query
from tests.web.test_remedies import is_met, remedies_of, reply_after

ROUGH = "Treat the estimates there as a rough guide."
UNSEEN = (
    "No fish seen at Site 1 was seen again, so detection there has no estimate, nor has survival "
    "to there or in the next reach."
)
THIN = "and again later. Below 20, a study often does worse than these figures say."
TWO = "released=100&detected=40,20&missed=10,0"
PLAN = "reach_survival=0.8,0.5&detection=0.5,0.5"
CASES = {
    f"cjse/?{TWO}": [],
    "cjse/?released=100&detected=40,12&missed=3,0": [
        f"Fewer than 10 fish were seen again after Site 1 (9). {ROUGH}"
    ],
    f"cjse/?{TWO}&control_released=90&control_detected=30,5&control_missed=5,0": [
        f"Control: {UNSEEN}"
    ],
    "cjse/?released=100&detected=40,20&missed=20,0&removed=40,NA": [
        UNSEEN,
        "Every fish seen at Site 1 was removed, so survival from release has no estimate "
        "beyond it.",
    ],
    "cjse/?released=80&detected=40,20&missed=10,0": [],
    "cjse/?released=75&detected=40,20&missed=10,0": [
        "Survival is estimated above 100% from release to Site 1 (107%). Chance can do that where "
        "survival is high or few fish are seen again, and so can removals that are not listed."
    ],
    "cjse/?released=600&detected=400,200&missed=100,0": [
        "Survival is too far above 100% to be chance from release to Site 1 (133%), so the model "
        "does not fit and gives no interval there. Look for removals that are not listed, sites "
        "out of order, or fish released below a site."
    ],
    f"cjs/?{PLAN}&released=200": [],
    f"cjs/?{PLAN}&released=199": [f"Only 19.9 fish can be expected to be seen at Site 1 {THIN}"],
    f"cjs/?{PLAN}&released=200&ratio=0.5": [
        f"Only 10 fish of the second group can be expected to be seen at Site 1 {THIN}"
    ],
}


@pytest.mark.parametrize("link", CASES)
def test_a_result_has_these_warnings_and_no_others(client, link):
    assert client.get(f"/api/{link}").json()["warnings"] == CASES[link]
    assert client.get(f"/{link}").status_code == 200


@pytest.mark.parametrize(
    ("ratio", "ways"),
    [("", ["tags", "detection"]), ("&ratio=0.7", ["in each group", "detection", "survivors"])],
)
def test_a_plan_that_misses_offers_each_way(client, ratio, ways):
    link = f"/cjs/?{PLAN}&released=300&target_cv=0.1{ratio}"
    remedies = remedies_of(client.get(link))
    for way, (words, action) in zip(ways, remedies.items(), strict=True):
        assert way in words
        assert is_met(reply_after(client, link, action))


def test_the_plan_takes_the_last_reachs_product_as_a_detection(client):
    counts = {"released": 1000, "detected": [400, 300], "missed": [150, 0], "removed": [100, 0]}
    link = link_in(client.get(f"/cjse/?{query(counts)}"), "Plan the next release")
    plan = client.get(f"/api{link}").json()["inputs"]
    assert (plan["reach_survival"], plan["detection"]) == ([0.7, 1], [0.571, 0.5])
    assert plan["removal"] == [0.25, 0]
