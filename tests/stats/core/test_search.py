from hypothesis import given
from hypothesis import strategies as st

from fishtools.stats.core.search import smallest_by_interpolation, smallest_near, smallest_whole


@given(st.integers(0, 10**9 + 5))
def test_the_search_finds_the_first_number_that_is_enough(first):
    expected = max(first, 2) if first <= 10**9 else None
    assert smallest_whole(lambda count: count >= first, 2, 10**9) == expected
    for shape in (0.01, 1, 9):
        assert (
            smallest_by_interpolation(lambda n, shape=shape: n**shape - first**shape, 2, 10**9)
            == expected
        )


@given(st.integers(0, 205), st.integers(1, 200))
def test_a_search_from_any_start_finds_it_too_and_stays_in_range(first, start):
    tried = []
    found = smallest_near(lambda count: tried.append(count) or count >= first, 1, 200, start)
    assert found == (max(first, 1) if first <= 200 else None)
    assert 1 <= min(tried) <= max(tried) <= 200
    assert len(tried) <= 2 + 2 * abs(first - start).bit_length()
