import numpy as np
import pytest

from fishtools import stats
from tests.support import example


def test_with_no_gaps_the_change_is_the_difference_of_differences():
    inputs = example("bacishift")
    del inputs["counted"]
    logs = np.log(inputs["value"]).reshape(6, 14)
    gaps = logs[:3].mean(axis=0) - logs[3:].mean(axis=0)
    assert stats.bacishift(**inputs).log_ratio == pytest.approx(gaps[8:].mean() - gaps[:8].mean())


TABLE = {"site": ["A", "B", "C"], "year": [1, 2, 3, 4], "treated": ["A"], "first_year_after": 3}
TABLE["value"] = [5, 7, 9, 8, 4, 6, 3, 5, 9, 8, 7, 9]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"value": [None, 0, *TABLE["value"][2:]]},
            "treated site with values both before and after",
        ),
        ({"value": TABLE["value"][1:]}, "Has 11 values, where 3 sites and 4 years need 12"),
        ({"treated": ["A", "B", "C"]}, "at least one site with values as a control"),
        ({"treated": None}, "Tick the treated sites"),
        ({"treated": ["D"]}, "“D” is not one of the sites"),
        ({"first_year_after": 9}, "Must be from 2 to 4"),
        ({"site": ["A", "B", "B"]}, "B appears twice"),
        ({"value": [5, 7, 0, 0, 0, 0, 3, 5, 0, 0, 7, 9]}, "linked by years that they share"),
    ],
)
def test_a_table_that_cannot_show_a_change_says_why(changes, message):
    with pytest.raises(ValueError, match=message):
        stats.bacishift(**TABLE | changes)
