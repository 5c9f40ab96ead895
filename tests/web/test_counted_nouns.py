"""A count of one takes a singular noun and verb."""

import pytest

from tests.support import query
from tests.web.test_file_warnings import PEDIGREE, ROSTER, upload
from tests.web.test_warnings import PBTE

ONE_MARKED = PBTE | {"marked": 1, "genotyped_marked": 1}


@pytest.mark.parametrize(
    ("label", "inputs", "words"),
    [
        ("sar", {"released": 1, "adults": 2}, "the 1 smolt released."),
        ("sar", {"released": 1200, "adults": 2000}, "the 1,200 smolts released."),
        ("sar2", {"released": [1, 9], "adults": [2, 2]}, "the 1 smolt released."),
        ("hatchmarke", {"sampled": 1, "marked": 2, "mark_rate": 1}, "the 1 carcass checked."),
        ("hatchpbte", PBTE | {"sampled": 1}, "the 1 carcass sampled."),
        ("hatchpbte", PBTE | {"marked": 1}, "the 1 marked carcass."),
        ("hatchpbte", ONE_MARKED, "only 1 marked fish was genotyped."),
        ("hatchpbte", ONE_MARKED | {"pbt_marked": 0}, "1 of these fish is not assigned"),
    ],
)
def test_in_an_error(client, label, inputs, words):
    assert words in str(client.get(f"/api/{label}/?{query(inputs)}").json()["errors"])


def test_in_a_note_on_a_file(client):
    notes = upload(client, "rrse", [f"{PEDIGREE}|k50,unknown", ROSTER], {})["warnings"]
    assert "40 have a parent in the list, and 1 is unassigned." in " ".join(notes)
