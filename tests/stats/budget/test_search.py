"""The budget search against its reference costs, and against trying every design."""

import json
from itertools import cycle, islice, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fishtools import stats
from tests.support import ROOT

CASES = json.loads((ROOT / "tests/reference/real-data/budget.json").read_text())
few = settings(max_examples=min(12, settings.default.max_examples))
prices = st.sampled_from([0.1, 1, 7, 40, 900])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["tool"])
def test_the_reference_costs(case):
    found = stats.plan_budget(case["tool"], **case["inputs"])
    assert found.cheapest.cost == case["cheapest_cost"]
    for design in (found.cheapest, *found.nearly_as_cheap, *found.frontier):
        assert design.results == getattr(stats, case["tool"])(**design.inputs)
        assert sum(design.spending.values()) == pytest.approx(design.cost)
    for design in found.nearly_as_cheap:
        assert getattr(design.results, found.result) >= 0.8
        assert found.cheapest.cost <= design.cost <= 1.25 * found.cheapest.cost
    for along in (lambda each: each.cost, lambda each: getattr(each.results, found.result)):
        values = list(map(along, found.frontier))
        assert values == sorted(set(values))


def assert_best_of(every, tool, inputs, costs, data, figure="power", **options):
    """`every` pairs each design's changes with its cost, and holds all that cost up to a limit."""
    designs, limit = every
    function = getattr(stats, tool)
    tried = [
        (round(cost, 6), years, getattr(function(**inputs | changes), figure) or 0)
        for years, changes, cost in designs
        if cost <= limit
    ]
    budget = data.draw(st.sampled_from([cost for cost, _, _ in tried]))
    found = stats.plan_budget(tool, **inputs, **costs, budget=budget, result=figure, **options)
    best = max(power for cost, _, power in tried if cost <= budget)
    assert found.best_affordable.cost <= budget
    assert (getattr(found.best_affordable.results, figure) or 0) == pytest.approx(best, rel=1e-12)
    if meeting := [(cost, years) for cost, years, power in tried if power >= 0.8]:
        chosen = found.cheapest.inputs
        years = chosen.get("years") or chosen.get("years_after") or len(chosen["progeny"])
        assert (found.cheapest.cost, years) == min(meeting)
    else:
        assert found.cheapest is None or found.cheapest.cost > limit


def every_design(lengths, sizes, changes, cost):
    limit = min(cost(years, sizes[-1]) for years in lengths) + 1e-9
    return [(y, changes(y, n), cost(y, n)) for y, n in product(lengths, sizes)], limit


@few
@pytest.mark.parametrize("figure", ["power", "score_power", "long_run_power"])
@given(st.data(), prices, prices, st.floats(0.2, 0.5), st.sampled_from([0, 1, 1.8]))
def test_no_rrs_study_is_cheaper_or_better(figure, data, per_year, per_fish, rrs, family_cv):
    wild, hatchery = [40, data.draw(st.integers(0, 60))], [data.draw(st.integers(3, 60)), 25]
    inputs = {"wild_parents": wild, "hatchery_parents": hatchery, "progeny": [5, 5]}

    def changes(years, progeny):
        rows = {name: list(islice(cycle(column), years)) for name, column in inputs.items()}
        return rows | {"progeny": [progeny] * years}

    def cost(years, progeny):
        return years * per_year + per_fish * sum(map(sum, changes(years, progeny).values()))

    costs = {"cost_per_year": per_year, "cost_per_fish": per_fish}
    study = inputs | {"rrs": rrs, "family_cv": family_cv}
    if figure == "long_run_power":  # it has no figure until two years can be used
        study["year_sd"], fewest = 0.1, 2 if wild[1] else 3
        lengths = range(fewest, 5)
    else:
        lengths = range(1, 5)
    every = every_design(lengths, range(1, 201), changes, cost)
    assert_best_of(every, "rrs2", study, costs, data, figure, max_years=4)


@few
@given(st.data(), prices, prices, st.floats(1.5, 3), st.integers(1, 4), st.booleans())
def test_no_study_of_sites_is_cheaper_or_better(data, per_site, per_year, ratio, before, is_paired):
    inputs = {"year_variance": 0.3, "years_before": before, "years_after": 3, "ratio": ratio}
    tool, chosen, treated = ("paired", "sites", 0) if is_paired else ("baci", "controls", 4)
    figure = data.draw(st.sampled_from(["drift_power", "power"]))
    if is_paired:
        inputs |= {"site_variance": data.draw(st.sampled_from([0, 0.1])), "sites": 2}
    else:
        inputs |= {"correlation": 0.6, "measurement_sd": 0.1, "controls": 1, "treatments": treated}
    every = every_design(
        range(2 if (tool, figure, before) == ("baci", "drift_power", 1) else 1, 7),
        range(2 if is_paired else 1, 41),
        lambda years, sites: {"years_after": years, chosen: sites},
        lambda years, sites: (sites + treated) * (per_site + per_year * (before + years)),
    )
    costs = {"cost_per_site": per_site, "cost_per_site_year": per_year}
    assert_best_of(every, tool, inputs, costs, data, figure, max_years=6)


@few
@given(st.data(), prices, prices, st.floats(0.5, 0.9), st.integers(1, 3))
def test_no_tagging_study_is_cheaper_or_better(data, per_year, per_tag, sar, to_one):
    inputs = {"sar_transported": sar, "sar_inriver": 0.2, "years": 2, "sar_sd": 0.3}
    inputs |= {"tagged_transported": to_one, "tagged_inriver": 1}

    def changes(years, tags):
        first = min(round(tags * to_one / (to_one + 1)), tags - 1)
        return {"years": years, "tagged_transported": first, "tagged_inriver": tags - first}

    every = every_design(
        range(2, 7), range(2, 201), changes, lambda y, n: y * (per_year + per_tag * n)
    )
    costs = {"cost_per_year": per_year, "cost_per_fish": per_tag}
    assert_best_of(every, "tmratio2", inputs, costs, data, max_years=6)


@few
@given(st.data(), prices, prices, st.lists(st.floats(0.1, 0.9), min_size=4, max_size=4))
def test_no_parentage_survey_is_over_a_hundredth_cheaper_or_better(data, carcass, genotype, rates):
    inputs = {"hatchery_fraction": [0.3, 0.2], "mark_rate": rates[:2], "pbt_rate": rates[2:]}
    inputs["target_cv"] = data.draw(st.floats(0.2, 0.4))
    tried, most = [], 60
    for sampled in range(1, most + 1):
        for genotyped in range(1, sampled + 1):
            cv = stats.hatchpbt(**inputs, sampled=sampled, genotyped=genotyped).cv_phos
            tried.append((round(carcass * sampled + genotype * genotyped, 6), cv))
    budget = data.draw(st.sampled_from(tried))[0]
    costs = {"cost_per_carcass": carcass, "cost_per_fish": genotype, "budget": budget}
    found = stats.plan_budget("hatchpbt", **inputs, sampled=9, genotyped=9, **costs)
    assert found.best_affordable.cost <= budget
    assert found.best_affordable.results.cv_phos <= 1.005 * min(v for c, v in tried if c <= budget)
    assert found.cheapest.results.cv_phos <= inputs["target_cv"]
    meeting = [cost for cost, cv in tried if cv <= inputs["target_cv"]]
    assert found.cheapest.cost <= 1.01 * min(meeting, default=float("inf"))


RRS = CASES[0]["inputs"]


def test_a_target_out_of_reach_and_a_budget_too_small_are_explained():
    found = stats.plan_budget("rrs2", **RRS, max_years=1, budget=100)
    assert (found.cheapest, found.best_affordable) == (None, None)
    assert (
        "1 year has 80% power at any price: even unlimited progeny give only 47%."
        in found.null_reasons["cheapest"]
    )
    assert "smallest design, at 10,750" in found.null_reasons["best_affordable"]
    assert len(found.frontier) > 10


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"cost_per_year": -1}, "cost_per_year"),
        ({"cost_per_year": 0, "cost_per_fish": 0}, "cost_per_fish"),
        ({"budget": float("nan")}, "budget"),
        ({"max_years": 201}, "max_years"),
        ({"result": "drift_power"}, "result"),
    ],
)
def test_a_bad_option_is_named(changes, name):
    with pytest.raises(ValueError, match=f"^{name}: "):
        stats.plan_budget("rrs2", **RRS | changes)
