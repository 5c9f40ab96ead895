from fishtools import stats


def test_a_late_fall_in_returns_may_be_fish_at_sea():
    returns = {"released": [10_000] * 5, "adults": [100, 140, 90, 120, 30]}
    assert "from Year 5 are under half" in stats.sar2(**returns).warnings[0]
    assert not stats.sar2(**returns, year=[2005, 2004, 2003, 2002, 2001]).warnings
