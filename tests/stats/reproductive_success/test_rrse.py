import numpy as np

from fishtools.stats import rrse
from fishtools.stats.reproductive_success.families import family_cv


def test_with_unequal_families_and_no_difference_only_the_family_test_keeps_its_error_rate():
    random, trials, shape = np.random.RandomState(7), 1500, 1 / 1.8**2
    family = binomial = 0
    for _ in range(trials):
        wild, hatchery = random.negative_binomial(shape, shape / (shape + 6), (2, 200)).tolist()
        found = rrse(
            wild_parents=200, hatchery_parents=200, wild_progeny=sum(wild),
            hatchery_progeny=sum(hatchery), family_cv=family_cv([wild, hatchery]),
        )  # fmt: skip
        family += found.family_p_value < 0.05
        binomial += found.p_value < 0.05
    assert 0.035 < family / trials < 0.07
    assert binomial / trials > 0.55
