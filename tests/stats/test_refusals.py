import pytest

from fishtools import stats
from tests.support import example


@pytest.mark.parametrize(
    ("label", "changes", "message"),
    [
        ("hatchmark2", {"tag_rate": [0.5, 0]}, "tag_rate, row 2: Must be above 0"),
        ("hatchmark2e", {"tags": [0, 0, 0, 2, 0, 0, 2]}, "marked_untagged: .*cannot be shared"),
        ("hatchpbt", {"genotyped": 101}, "genotyped: Cannot be more than the 100 carcasses"),
        ("hatchpbt", {"hatchery_fraction": [0.6, 0.5]}, "hatchery_fraction: .*sum to 110%"),
        ("hatchpbt", {"genotyped_marked": 8}, "genotyped_marked: .*Enter from 0 to 7"),
        ("hatchpbt", {"pbt_rate": [0, 0]}, "pbt_rate, row 1: .*mark rates differ"),
        ("hatchpbt", {"genotyped": 0}, "genotyped: .*Genotype some"),
        ("hatchpbte", {"marked": 300}, "genotyped_marked: Cannot be more than the 300"),
        ("hatchpbte", {"genotyped": 400, "pbt_unmarked": [1] + [0] * 6}, "row 1: .*no unmarked"),
        ("hatchpbte", {"pbt_marked": [100] * 7}, "pbt_marked: These sum to 700"),
        ("hatchpbte", {"pbt_rate": [1] * 7}, "genotyped_marked: 308 of these fish are not"),
        ("hatchpbte", {"pbt_marked": [0] * 7, "pbt_rate": [0.1] * 7}, "fit equally well"),
        ("sar", {"adults": 30_000}, "adults: Cannot be more than the 24,965 smolts"),
        ("baci", {"correlation": -0.9, "controls": 4}, r"correlation: .*above -0\.252"),
        ("baci2", {"correlation": 1, "measurement_sd": 0}, "correlation: .*Lower it"),
    ],
)
def test_contradictory_inputs_get_a_message_that_says_what_to_change(label, changes, message):
    with pytest.raises(ValueError, match=message):
        getattr(stats, label)(**example(label, **changes))
