"""Every warning on abundance, word for word, and a near case that has none."""

import pytest

from tests.support import query
from tests.web.test_warnings import ROUGH, few

LOW = "an estimate tends to be too low. Go by the interval."


def table(marked, recaptured, unmarked, study="trap"):
    columns = {"marked": marked, "recaptured": recaptured, "unmarked": unmarked}
    return "markrecape", columns | {"study": study}


def plan(marked, examined, **more):
    return "markrecap", {"abundance": 1000, "marked": marked, "examined": examined, **more}


# fmt: off
CASES = [
    (*table([99], [10], [50]), None),
    (*table([99], [9], [50]), "The season has 9 recaptures, and under 10 say little about the "
     f"trap's efficiency. {ROUGH}"),
    (*table([99, 0], [19, 0], [75, 25]), None),
    (*table([99, 0], [19, 0], [74, 26]), "26% of the estimate is from periods with no trial, "
     "which borrow the efficiency of others. If theirs was different, as in a flood, even the "
     "interval may miss."),
    (*table([99] * 3, [19] * 3, [10, 90, 10]), None),
    (*table([99] * 4, [19] * 4, [10, 29, 10, 10]), None),
    (*table([99] * 4, [19] * 4, [10, 30, 10, 10]), "50% of the estimate rests on the 19 "
     "recaptures of “Period 2”. Check that those trials went as they should."),
    (*table([99], [7], [50], "closed"), None),
    (*table([99], [6], [50], "closed"), f"With under 7 recaptures, {LOW}"),
    (*table([99] * 2, [30, 6], [50] * 2, "closed"), f"With under 7 recaptures in row 2, {LOW}"),
    (*table([99] * 7, [6] * 7, [50] * 7, "closed"),
     f"With under 7 recaptures in rows 1, 2, 3, 4, 5 and 2 more, {LOW}"),
    (*table([30], [25], [8], "closed"), None),
    *((*table([fish], [fish], [0], "closed"), "In row 1, nearly every fish seems to have been "
       "seen. The formula's upper limit is then far too high.") for fish in (30, 10**8)),
    (*plan(100, 100, study="closed"), None),
    (*plan(99, 100, study="closed"), few("expected recaptures", 9.9, ROUGH)),
    (*plan(750, 100), None),
    (*plan(735, 100), "A trial can expect only 4.9 recaptures, and the formula is unreliable "
     f"below about 5. {ROUGH}"),
    (*plan(100, 100, study="closed", target_cv=0.5), "With only 35 marked, there would be too few "
     "recaptures for the formula to be trusted. Mark more than that."),
]
# fmt: on


@pytest.mark.parametrize(("label", "inputs", "warning"), CASES)
def test_a_result_has_this_warning_and_no_other(client, label, inputs, warning):
    body = client.get(f"/api/{label}/?{query(inputs)}").json()
    assert body["warnings"] == ([warning] if warning else [])
