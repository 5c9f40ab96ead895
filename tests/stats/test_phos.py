import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, special

from fishtools import stats
from fishtools.stats import pbt_fit
from fishtools.stats.marks_model import apportion
from tests.support import example

rates = st.floats(0.02, 0.98) | st.sampled_from([0.5, 1.0])


def columns(rows):
    return map(np.array, zip(*rows, strict=True))


@given(
    st.lists(st.tuples(st.integers(1, 500), st.floats(0.01, 0.99)), min_size=1, max_size=8),
    st.integers(1, 10**5),
)
def test_untagged_marks_are_shared_as_the_published_equation_says(rows, untagged):
    tags, f = columns(rows)
    a = (1 - f) / f
    c = optimize.brentq(
        lambda c: tags @ (a * (1 + c / (f * (1 - c * a)))) - untagged,
        -1,
        (1 - 1e-12) / a.max(),
        xtol=1e-16,
    )
    shares = apportion(tags[:, None] * 1.0, np.array([untagged * 1.0]), f)[:, 0]
    assert tags + shares == pytest.approx(tags / (f * (1 - c * a)), rel=1e-6)


@pytest.mark.parametrize(
    ("hatchery", "tag_rate", "sample_rate"),
    [([30, 30], [0.1, 0.5], 0.1), ([100, 60], [1, 0.2], 0.2)],
)
def test_a_small_survey_gives_an_answer_and_its_undefined_fraction(hatchery, tag_rate, sample_rate):
    plan = stats.hatchmark2(
        hatchery_spawners=hatchery, mark_rate=[0.9, 0.3], tag_rate=tag_rate, wild_spawners=200,
        sample_rate=sample_rate, method="simulation", simulations=50_000,
    )  # fmt: skip
    # Undefined: no tag from a group that has untagged marks, and yet some such marks.
    partly = np.array(tag_rate) < 1
    fish, seen = np.array(hatchery)[partly], sample_rate * np.array([0.9, 0.3])[partly]
    expected = ((1 - seen * np.array(tag_rate)[partly]) ** fish).prod() - (
        (1 - seen) ** fish
    ).prod()
    assert plan.undefined_fraction == pytest.approx(expected, abs=0.007)
    assert plan.se_phos > 0
    assert "no finite estimate" in plan.warnings[0]


@given(
    st.integers(5000, 10**7),
    st.integers(5000, 10**7),
    st.floats(0.1, 0.9),
    rates.filter(lambda rate: rate > 0.1),
)
def test_formula_and_simulation_agree_for_large_surveys(hatchery, wild, sample_rate, mark_rate):
    design = {
        "hatchery_spawners": hatchery,
        "wild_spawners": wild,
        "sample_rate": sample_rate,
        "mark_rate": mark_rate,
    }
    formula, simulated = stats.hatchmark(**design), stats.hatchmark(**design, method="simulation")
    for name in ("se_phos", "se_hatchery_spawners", "se_wild_spawners"):
        assert getattr(simulated, name) == pytest.approx(getattr(formula, name), rel=0.04)


def test_a_survey_with_no_marks_does_not_claim_certainty():
    found = stats.hatchmark2e(
        tags=[0], mark_rate=[0.5], tag_rate=[1], marked_untagged=0, unmarked=100, sample_rate=0.2
    )
    assert found.phos == found.ci_low == 0
    assert (1 - 0.2 * 0.5) ** (found.ci_high * 500) == pytest.approx(0.025)


def test_phos_above_1_is_reported_with_a_warning():
    found = stats.hatchmark2e(
        tags=[60], mark_rate=[0.5], tag_rate=[1], marked_untagged=0, unmarked=40, sample_rate=0.2
    )
    assert (found.phos, found.ci_high) == (pytest.approx(1.2), 1)
    assert "above 100%" in found.warnings[0]


@given(
    st.lists(
        st.tuples(rates | st.just(0.0), rates, st.sampled_from([0, 0, 1, 5, 30])),
        min_size=1,
        max_size=5,
    ),
    st.sampled_from([0, 0.01, 3, 300]),
    st.integers(0, 1000),
)
def test_the_pbt_fit_is_as_good_as_a_general_optimizer_on_edges_too(rows, wild, seed):
    m, f, weights = columns(rows)
    random = np.random.RandomState(seed)
    truth = np.append(weights + 0.01, wild) / (np.sum(weights + 0.01) + wild)
    chances = pbt_fit.pooled_chances(m, f)
    counts = random.multinomial(150, np.append(chances @ truth, truth[:-1] * f) / 2) * 1.0

    def log_likelihood(shares):
        return special.xlogy(counts, np.append(chances @ shares, shares[:-1])).sum()

    ours = pbt_fit.fit(chances, counts[:4, None], counts[4:, None])[:, 0]
    theirs = optimize.minimize(
        lambda shares: -log_likelihood(shares),
        np.full(len(truth), 1 / len(truth)),
        bounds=[(1e-12, 1)] * len(truth),
        constraints={"type": "eq", "fun": lambda shares: shares.sum() - 1},
        options={"ftol": 1e-12, "maxiter": 500},
    ).x
    assert ours.min() >= 0
    assert ours.sum() == pytest.approx(1)
    assert log_likelihood(ours) >= log_likelihood(theirs / theirs.sum()) - 1e-6


SURVEY = {
    "mark_rate": [0.5, 0.9],
    "pbt_rate": [0.9, 0.9],
    "sampled": 100,
    "marked": 10,
    "genotyped": 100,
    "genotyped_marked": 10,
    "pbt_marked": [9, 0],
    "pbt_unmarked": [9, 0],
}


def test_a_group_with_no_assignment_is_exactly_zero():
    found = stats.hatchpbte(**SURVEY)
    assert [group.hatchery_fraction for group in found.groups] == [pytest.approx(0.2), 0]


def test_pbt_estimates_of_0_and_1_come_with_honest_intervals():
    none = stats.hatchpbte(
        **SURVEY
        | {"marked": 0, "genotyped_marked": 0, "pbt_marked": [0, 0], "pbt_unmarked": [0, 0]}
    )
    assert none.phos == 0
    assert (1 - 0.95 * none.ci_high) ** 100 == pytest.approx(0.025)
    every = stats.hatchpbte(
        **SURVEY | {"pbt_rate": [1, 1], "pbt_marked": [5, 5], "pbt_unmarked": [90, 0]}
    )
    assert every.phos == 1
    assert every.ci_low**100 == pytest.approx(0.025)


def test_a_tiny_pbt_survey_keeps_every_replicate():
    plan = stats.hatchpbt(**example("hatchpbt", sampled=12, genotyped=6), method="simulation")
    assert plan.undefined_fraction == 0
    assert sum(plan.distribution.shares) == pytest.approx(1, abs=0.002)


@given(
    st.lists(st.tuples(st.floats(0.01, 0.2), rates, rates), min_size=1, max_size=4),
    st.integers(20, 900),
    st.floats(0.1, 0.9),
)
def test_the_best_split_beats_every_other_under_the_published_information(rows, sampled, share):
    p, m, f = columns(rows)
    genotyped, marked, u = round(share * sampled), m @ p, m * (1 - f)

    def se(n1):
        g1, g2 = n1 / (sampled * marked), (genotyped - n1) / (sampled * (1 - marked))
        information = ((1 - g1) / marked + (1 - g2) / (1 - marked)) * np.outer(m, m)
        information += g1 * np.outer(u, u) / (u @ p or 1) + g2 * np.outer(u + f, u + f) / (
            1 - (u + f) @ p
        )
        information += np.diag(f * (g1 * m + g2 * (1 - m)) / p)
        return np.sqrt(np.linalg.pinv(sampled * information).sum())

    plan = stats.hatchpbt(
        hatchery_fraction=p, mark_rate=m, pbt_rate=f, sampled=sampled, genotyped=genotyped
    )
    allowed = [
        n1
        for n1 in range(genotyped + 1)
        if genotyped - sampled * (1 - marked) <= n1 <= sampled * marked
    ]
    assert plan.se_phos == pytest.approx(se(plan.genotyped_marked))
    assert plan.se_phos <= min(map(se, allowed)) * (1 + 1e-7)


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


def profile_deviance(survey, phos):
    """For one or two groups, by trying every way to share pHOS between them."""
    m, f, y, z = (
        np.array(survey[n], dtype=float)
        for n in ("mark_rate", "pbt_rate", "pbt_marked", "pbt_unmarked")
    )
    n1, n2 = survey["genotyped_marked"], survey["genotyped"] - survey["genotyped_marked"]

    def best(total):
        first = np.linspace(0, 1, 20_001)
        p = total * (np.c_[first, 1 - first] if len(m) == 2 else np.ones((1, 1)))
        terms = [
            (survey["marked"] - n1, p @ m),
            (survey["sampled"] - survey["marked"] - n2, 1 - p @ m),
            (n1 - y.sum(), p @ (m * (1 - f))),
            (n2 - z.sum(), 1 - p @ (m * (1 - f) + f)),
            *zip(y + z, p.T, strict=True),
        ]
        return sum(special.xlogy(count, np.abs(chance)) for count, chance in terms).max()

    return 2 * (best(stats.hatchpbte(**survey).phos) - best(phos))


def test_on_an_edge_the_pbt_interval_follows_the_likelihood():
    no_wild = {
        "pbt_marked": [100],
        "pbt_unmarked": [2],
        "mark_rate": [0.5],
        "pbt_rate": [1],
        "sampled": 200,
        "marked": 100,
        "genotyped": 102,
        "genotyped_marked": 100,
    }
    assert profile_deviance(no_wild, stats.hatchpbte(**no_wild).ci_low) == pytest.approx(
        -2 * np.log(0.025), rel=1e-4
    )
    unseen = {
        "pbt_marked": [0, 3],
        "pbt_unmarked": [0, 0],
        "mark_rate": [0.1, 0.9],
        "pbt_rate": [1, 1],
        "sampled": 300,
        "marked": 75,
        "genotyped": 6,
        "genotyped_marked": 3,
    }
    assert profile_deviance(unseen, stats.hatchpbte(**unseen).ci_high) == pytest.approx(
        1.96**2, rel=1e-3
    )


@pytest.mark.parametrize("method", ["formula", "simulation"])
def test_a_rarely_marked_group_with_no_tags_widens_the_interval(method):
    survey = {"tags": [0, 40], "mark_rate": [0.02, 1], "tag_rate": [1, 1], "marked_untagged": 0}
    found = stats.hatchmark2e(**survey, unmarked=60, sample_rate=1, method=method)
    assert (found.ci_low, found.ci_high) == (pytest.approx(0.4), 1)
    assert "Estimated at zero" in found.warnings[0]


def test_more_marks_than_the_rates_allow_are_pointed_out():
    survey = {
        "pbt_marked": [0],
        "pbt_unmarked": [0],
        "mark_rate": [0.1],
        "pbt_rate": [0],
        "sampled": 200,
        "genotyped": 0,
        "genotyped_marked": 0,
    }
    assert "do not fit the rates" in stats.hatchpbte(**survey, marked=100).warnings[-1]
    assert not stats.hatchpbte(**survey, marked=15).warnings
