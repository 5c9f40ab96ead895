from fishtools.stats.core.memory import remembered, remembering


def test_a_search_is_remembered_only_within_one_piece_of_work():
    asked = []
    doubled = remembered(lambda number: asked.append(number) or 2 * number)
    for _ in range(2):
        with remembering():
            assert [doubled(1), doubled(2), doubled(1)] == [2, 4, 2]
    assert [doubled(1), doubled(1)] == [2, 2]
    assert asked == [1, 2, 1, 2, 1, 1]
