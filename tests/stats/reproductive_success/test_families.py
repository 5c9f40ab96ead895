from fishtools.stats.reproductive_success.families import dominance_warning, family_cv


def test_family_cv_is_zero_without_excess_spread_and_unknown_without_offspring():
    assert family_cv([[2, 2, 2]]) == 0
    assert family_cv([[0, 0], [5]]) is None


def test_one_dominant_parent_is_pointed_out():
    assert "41 of the 60" in dominance_warning([41, 19], "wild females")[0]
    assert not dominance_warning([5, 5, 5, 5], "wild females")
