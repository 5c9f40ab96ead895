"""Every warning that a result can carry, word for word, and a near case that has none."""

import pytest

from tests.support import example, query

EXACT = "The exact method does not need large samples."
SIMULATION = "The simulation does not need large samples."
LIKELIHOOD = f"{SIMULATION} Nor does the likelihood interval."
ROUGH = "Treat the figures as a rough guide."


def few(what, count, advice):
    return (
        f"The formula rests on very few {what} ({count}), and is unreliable below about 10. "
        f"{advice}"
    )


def few_when_needed(what):
    return (
        f"The smallest design that meets the target has fewer than 10 {what}, which is too few "
        "for the formula to be trusted. Check that design itself before you settle on it."
    )


def other_side(side):
    return (
        f"The one-sided test looks only for a ratio {side} 1, and this ratio is on the other "
        "side. Power stays below alpha, however large the study."
    )


def undefined(share, cause):
    return (
        f"In {share} of samples there is no finite estimate, because {cause}. The SE and bias "
        "leave those out, so they flatter the study."
    )


def no_sign(origin):
    return (
        f"The sample shows no sign of {origin} fish, so the standard error is 0 and overstates "
        f"the certainty. The interval instead allows for as many {origin} fish as could "
        "plausibly have been missed."
    )


def at_zero(groups):
    return (
        f"Estimated at zero, and so left out of the standard error: {groups}. The interval is "
        "widened to allow for such fish that the sample could have missed."
    )


def misfit(carcasses, expected):
    return (
        f"The data do not fit the rates: {carcasses} marked, where the best fit expects "
        f"{expected}. Check the mark and PBT rates before you use this result."
    )


def impossible_sd(sd, offspring, most):
    return (
        f"The {sd} is impossible: even if one parent had {offspring} offspring, it would be "
        f"{most}. Check that it is the SD of offspring per parent."
    )


def too_even(origin):
    return (
        f"The {origin} families vary less than chance alone would make them. If you entered a "
        "standard error, enter the SD: the interval is too narrow otherwise."
    )


def outlier(year, side, check):
    return (
        f"Brood year {year} lies far {side} the others, and may sway the result. Check {check}, "
        "or leave it out."
    )


def at_sea(years, which):
    return (
        f"Returns from {years} are under half of those before. If some adults are still at sea, "
        f"remove {which}."
    )


def large_ratio(ratio, advice):
    return (
        f"A ratio of {ratio} means {ratio} times as many. If you meant a percentage, type {advice}."
    )


LOW_TARGET = (
    "The target power is no higher than alpha, so any study meets it by chance alone. A usual "
    "target is 80%."
)
ONE_ORIGIN = "all the sampled progeny come from parents of one origin"
NO_TAG = "no fish is sampled, or the marked fish include no tag that tells their group"
PILOT = "With no first year after, no change was tested: these are pilot data."
GAPS = "Left out, because the value is missing or zero: "

# Simulated data that raise no warning until a case changes them.
RRS = {"wild_parents": 200, "hatchery_parents": 200, "progeny": 800, "rrs": 0.8}
RRS2 = {
    "wild_parents": [200, 200],
    "hatchery_parents": [200, 200],
    "progeny": [400, 400],
    "rrs": 0.8,
}
RRSE = {"wild_parents": 100, "hatchery_parents": 100, "wild_progeny": 200, "hatchery_progeny": 150}
RRS2E = {name: [count] * 2 for name, count in RRSE.items()} | {"brood_year": [2001, 2002]}
SDS = {"wild_offspring_sd": [2, 2], "hatchery_offspring_sd": [2, 2]}
MARK = {"hatchery_spawners": 100, "wild_spawners": 900, "sample_rate": 0.5, "mark_rate": 1}
MARK2 = MARK | {"hatchery_spawners": [400, 400], "mark_rate": [1, 0.5], "tag_rate": [0.5, 0.5]}
MARK2E = {"tags": [20, 20], "mark_rate": [1, 0.5], "tag_rate": [0.5, 0.5], "marked_untagged": 40}
MARK2E |= {"unmarked": 400, "sample_rate": 0.2}
PBT = {"hatchery_fraction": [0.1, 0.1], "mark_rate": [1, 0.5], "pbt_rate": [1, 1], "sampled": 400}
PBT |= {"genotyped": 400}
PBTE = {
    "pbt_marked": [20],
    "pbt_unmarked": [20],
    "mark_rate": [0.5],
    "pbt_rate": [1],
    "sampled": 200,
}
PBTE |= {"marked": 20, "genotyped": 200, "genotyped_marked": 20}
TM = {
    "sar_transported": 0.02,
    "sar_inriver": 0.01,
    "tagged_transported": 9000,
    "tagged_inriver": 9000,
}
SARS = {"year": range(2001, 2007), "released": [10_000] * 6, "adults": [100] * 6}
SPAWNERS = [1000, 1500, 800, 2000, 1200, 600, 1800, 900, 1400, 700, 1600, 1100]
SCATTER = [1.1, 0.9, 1.05, 0.95, 1.1, 0.92, 1.0, 1.08, 0.9, 1.04, 0.97, 1.02]
SITES = {"site": ["A", "B"], "year": range(2001, 2005), "value": [10, 12, 25, 21, 11, 14, 12, 10]}
SITES |= {"treated": ["A"], "first_year_after": 2003}


def broods(factors=None, scatter=SCATTER, halving=1500):
    """A Ricker curve with scatter, whose recruits in some years are multiplied by `factors`."""
    years = range(2001, 2013)
    recruits = [
        fish * 4 * 0.5 ** (fish / halving) * luck * (factors or {}).get(year, 1)
        for year, fish, luck in zip(years, SPAWNERS, scatter, strict=True)
    ]
    return {"brood_year": years, "spawners": SPAWNERS, "recruits": recruits}


def case(route, base, *warnings, **changes):
    inputs = {name: list(v) if isinstance(v, range) else v for name, v in (base | changes).items()}
    return pytest.param(route, inputs, list(warnings), id=f"{route} {query(changes)[:60]}")


def plan(label, *warnings, **changes):
    return case(label, example(label), *warnings, **changes)


# fmt: off
PLANS = [
    *(
        plan(label, other_side("below"), alternative="less", ratio=1.5)
        for label in ("baci", "baci2", "paired", "baricker")
    ),
    case("tmratio", TM, other_side("below"), alternative="less"),
    case("tmratio2", TM, other_side("below"), alternative="less", years=5),
    case("rrs", RRS, other_side("above"), alternative="greater"),
    case("rrs", RRS, alternative="less"),
    case("rrs", RRS, alternative="greater", rrs=1),
    plan("paired", LOW_TARGET, target_power=0.05),
    plan("paired", target_power=0.06),
    plan("paired", large_ratio(5, "“5% fewer” or “5% more”"), ratio=5),
    plan("paired", large_ratio(100, "“100% more”"), ratio=100),
    plan("paired", ratio=4.9),
    plan("baci2", "The critical value rests on few simulations, so the power is rougher than its "
         "simulation error suggests. Use at least 2,000.", simulations=1999),
    plan("baci2", simulations=2000),
    case("rrs", RRS, few("expected progeny of hatchery parents", 9.7, EXACT), progeny=22),
    case("rrs", RRS, progeny=23),
    case("rrs", RRS, few("expected progeny of wild parents", 4, SIMULATION), progeny=12, rrs=2,
         family_cv=1),
    case("rrs", RRS, few("parents of one origin", 9, SIMULATION), wild_parents=9, family_cv=1),
    case("rrs", RRS, wild_parents=10, family_cv=1),
    case("rrs", RRS, few_when_needed("expected progeny of one origin"), rrs=0.2),
    case("rrs", RRS, undefined("25%", ONE_ORIGIN) + " They count as not significant.", progeny=3,
         rrs=1, method="exact"),
    case("rrs", RRS, progeny=8, rrs=1, method="exact"),
    case("rrs2", RRS2, few_when_needed("expected progeny of one origin"), rrs=0.2),
    case("rrs2", RRS2, "Left out, because such a year says nothing about RRS: row 2 (no wild "
         "parents).", wild_parents=[200, 0]),
    case("rrs2", RRS2, "Left out, because such a year says nothing about RRS: row 1 (no hatchery "
         "parents).", hatchery_parents=[0, 200]),
    case("rrs2", RRS2, "The year with 5 wild and 6 hatchery parents lowers the power: its many "
         "progeny come from too few families. Sample fewer progeny in that year, or leave it out.",
         wild_parents=[200, 5], hatchery_parents=[200, 6], family_cv=1),
    case("rrs2", RRS2, wild_parents=[200, 100], hatchery_parents=[200, 100], family_cv=1),
    case("hatchmark", MARK, few("expected marked fish", 9, SIMULATION), sample_rate=0.09),
    case("hatchmark", MARK, few("expected marked fish", "under 0.1", SIMULATION),
         sample_rate=0.0005),
    case("hatchmark", MARK, sample_rate=0.1),
    case("hatchmark", MARK, few_when_needed("expected marks"), target_cv=0.5),
    case("hatchmark", MARK, undefined("37%", NO_TAG), sample_rate=0.001, method="simulation"),
    case("hatchmark2", MARK2, few("expected tags from one group", 5, SIMULATION),
         tag_rate=[0.5, 0.05]),
    case("hatchmark2", MARK2, tag_rate=[0.5, 0.1]),
    case("hatchpbt", PBT, few("recognizable hatchery fish", 8, SIMULATION), sampled=40,
         genotyped=40),
    case("hatchpbt", PBT, few("expected assignments to one group", 8, SIMULATION), sampled=80,
         genotyped=80),
    case("hatchpbt", PBT, sampled=100, genotyped=100),
    case("tmratio", TM, few("expected adults in one group", 9, ROUGH), tagged_inriver=900),
    case("tmratio", TM, tagged_inriver=1000),
    case("tmratio", TM, few("expected losses in one group", 9, ROUGH), sar_transported=0.999,
         sar_inriver=0.99),
    case("tmratio", TM, few_when_needed("expected adults in one group"), sar_transported=0.05),
    case("tmratio", TM, few_when_needed("expected losses in one group"), sar_transported=0.99,
         sar_inriver=0.8),
    plan("tmdesign", few("expected adults in one group", 2.9, ROUGH), tagged=500),
    case("tmratio2", TM, few("expected adults in one group each year", 9, ROUGH),
         tagged_inriver=900, years=5),
    case("tmratio2", TM, tagged_inriver=1000, years=5),
]
ESTIMATES = [
    case("rrse", RRSE, few("progeny of wild parents", 9, EXACT), wild_progeny=9),
    case("rrse", RRSE, few("progeny of hatchery parents", 9, EXACT), hatchery_progeny=9),
    case("rrse", RRSE, hatchery_progeny=10),
    case("rrse", RRSE, undefined("50%", ONE_ORIGIN), wild_progeny=1, hatchery_progeny=1,
         method="exact"),
    case("rrse", RRSE, impossible_sd("wild SD of 21.6", "all 200", "20.0"),
         wild_offspring_sd=21.578278, hatchery_offspring_sd=15),
    case("rrse", RRSE, few("progeny of hatchery parents", 1, EXACT),
         impossible_sd("hatchery SD of 1.58", "the only", "0.100"),
         hatchery_progeny=1, wild_offspring_sd=2, hatchery_offspring_sd=1.578278),
    case("rrse", RRSE, too_even("wild"), too_even("hatchery"), wild_offspring_sd=0.99,
         hatchery_offspring_sd=0.8),
    case("rrse", RRSE, wild_offspring_sd=1.01, hatchery_offspring_sd=0.9),
    case("rrs2e", RRS2E | SDS, impossible_sd("hatchery SD of 30.0 in 2002", "all 150", "15.0"),
         hatchery_offspring_sd=[2, 30]),
    case("rrs2e", RRS2E, "Left out, because such a year says nothing about RRS: 2002 (no "
         "progeny).", wild_progeny=[200, 0], hatchery_progeny=[150, 0]),
    case("rrs2e", RRS2E | SDS,
         "RRS differs among the years by more than chance and unequal families "
         "explain (p-value < 0.0001). The pooled figure is only an average of these years: look at "
         "each year's own ratio, and at the long run.", hatchery_progeny=[150, 600],
         hatchery_offspring_sd=[2, 3]),
    case("rrs2e", RRS2E | SDS, hatchery_progeny=[150, 180]),
    case("hatchmarke", {"mark_rate": 0.5}, "Left out, because no carcass was checked: 2002.",
         year=[2001, 2002], sampled=[100, 0], marked=[10, 0]),
    case("hatchmarke", {"mark_rate": 0.5},
         "There are more marks than the mark rate allows, so pHOS was cut "
         "at 100%: 2001 (102%). Check the mark rate. The interval may be too narrow.", year=2001,
         sampled=100, marked=51),
    case("hatchmarke", {"mark_rate": 0.5}, year=2001, sampled=100, marked=50),
    case("hatchmark2e", MARK2E, few("marked fish", 9, LIKELIHOOD), tags=[2, 2], marked_untagged=5),
    case("hatchmark2e", MARK2E, few("tags from one group", 9, LIKELIHOOD), tags=[20, 9]),
    case("hatchmark2e", MARK2E, tags=[20, 10]),
    case("hatchmark2e", MARK2E, at_zero("Group 2"), few("tags from one group", 0, LIKELIHOOD),
         tags=[20, 0]),
    case("hatchmark2e", MARK2E, no_sign("hatchery"), tags=[0, 0], marked_untagged=0),
    case("hatchmark2e", MARK2E, no_sign("wild"), mark_rate=[1, 1], unmarked=0),
    case("hatchmark2e", MARK2E, mark_rate=[1, 1], unmarked=0, sample_rate=1),
    *(
        case("hatchmark2e", MARK2E, f"The tag rates allow no such {kind} fish as were found. Check "
         f"the table.", mark_rate=[1, 1], tag_rate=rates)
        for kind, rates in (("tagged", [0.5, 0]), ("untagged", [1, 1]))
    ),
    case("hatchmark2e", MARK2E,
         "The estimate of pHOS is above 100%, and that of wild spawners below "
         "zero. Chance can do this when nearly all the spawners are hatchery fish; otherwise a "
         "mark "
         "rate is probably too low.", unmarked=39),
    case("hatchmark2e", MARK2E, unmarked=41),
    case("hatchmark2e", MARK2E, undefined("11%", NO_TAG), tags=[1, 1], marked_untagged=2,
         method="simulation"),
    case("hatchpbte", PBTE),
    case("hatchpbte", PBTE, few("recognizable hatchery fish", 8, LIKELIHOOD), pbt_marked=4,
         pbt_unmarked=4, marked=4, genotyped_marked=4),
    case("hatchpbte", PBTE, no_sign("hatchery"), pbt_marked=0, pbt_unmarked=0, marked=0,
         genotyped_marked=0),
    case("hatchpbte", PBTE, no_sign("wild"), pbt_marked=100, pbt_unmarked=100, marked=100,
         genotyped_marked=100),
    case("hatchpbte", PBTE, at_zero("Group 2"), pbt_marked=[20, 0], pbt_unmarked=[20, 0],
         mark_rate=[0.5, 0.5], pbt_rate=[1, 1]),
    case("hatchpbte", PBTE, misfit("1 carcass is", 30), pbt_marked=1, pbt_unmarked=59, marked=1,
         genotyped_marked=1),
    case("hatchpbte", PBTE, misfit("60 carcasses are", 30), pbt_marked=60, pbt_unmarked=0,
         marked=60, genotyped_marked=60),
    case("sar", {"released": 100},
         few("adults", 9, f"{ROUGH} The interval is exact all the same."), adults=9),
    case("sar", {"released": 100}, few("smolts that did not return", 9, f"{ROUGH} The interval is "
         f"exact all the same."), adults=91),
    case("sar", {"released": 100}, adults=10),
    case("sar2", SARS, at_sea(2006, "that year"), adults=[100] * 5 + [45]),
    case("sar2", SARS, at_sea("2005 and 2006", "those years"), adults=[100] * 4 + [45] * 2),
    case("sar2", SARS, at_sea("2004, 2005 and 2006", "those years"), adults=[100] * 3 + [45] * 3),
    case("sar2", SARS, adults=[45] + [100] * 4 + [55]),
    case("sar2", SARS,
         "Most years have fewer than 3 adults in a group. Half a fish is added to each "
         "count, which then sways the typical SAR and any ratio: treat them as a rough guide.",
         adults=[2] * 6),
    case("sar2", SARS, adults=[3] * 6),
    case("rickershift", broods()),
    case("rickershift", broods({2003: 0}),
         "Left out, because spawners or recruits are missing or zero: 2003."),
    case("rickershift", broods({2005: 3}), outlier(2005, "above", "its numbers")),
    case("rickershift", broods({2005: 0.3}), outlier(2005, "below", "its numbers")),
    case("rickershift", broods({2012: 0.75}),
         outlier(2012, "below", "that all its recruits have returned")),
    case("rickershift", broods({2012: 0.85})),
    case("rickershift", broods(scatter=[1] * 12),
         "The curve passes through every point, so there is no scatter to measure."),
    case("rickershift", broods(scatter=[1.3] * 6 + [0.7] * 6),
         "Good and bad years come in runs (residual "
         "autocorrelation 0.78). The ordinary regression assumes independent years, so its "
         "interval, "
         "p-value and power are too optimistic. The drift figures allow for such runs."),
    case("rickershift", broods(halving=-1500),
         "Ricker b is negative: recruits per spawner rise with "
         "spawners in these data, so the curve shows no density dependence."),
    case("bacishift", SITES),
    case("bacishift", SITES, PILOT, first_year_after=None),
    case("bacishift", SITES, treated=None, first_year_after=None),
    case("bacishift", SITES, f"{GAPS}A 2001, B 2005.", year=range(2001, 2006),
         value=[0, 12, 25, 21, 30, 11, 14, 12, 9, None]),
    case("bacishift", SITES,
         f"{GAPS}{', '.join(f'A {year}' for year in range(2005, 2025))} and 1 more.",
         year=range(2001, 2026), value=[10, 12, 25, 21] + [None] * 21 + [11, 14, 12, 10, 13] * 5),
    case("bacishift", SITES, "The model fits every value exactly, so there is no scatter to "
         "measure.", value=[10, 10, 20, 20] + [5] * 4),
]
YEARLY = {"progeny": 1, "wild_parents": 200, "hatchery_parents": 200, "rrs": 0.6, "family_cv": 1,
         "cost_per_year": 5000, "cost_per_fish": 10}
SURVEY = PBT | {"cost_per_carcass": 5, "cost_per_fish": 20}
LONGEST = "The cheapest design is as long as you allow. A longer one may cost less."
BUDGETS = [
    case("rrs2/budget", YEARLY),
    case("rrs2/budget", YEARLY,
         "With no family variation, all parents are assumed equally fertile, so these "
         "designs are too small for real salmon. A typical value is 1.8.", family_cv=0),
    case("rrs2/budget", YEARLY, "The progeny cost nothing, so a budget buys any number of them.",
         cost_per_fish=0),
    case("rrs2/budget", YEARLY, LONGEST, cost_per_year=1, max_years=3, rrs=0.8),
    case("rrs2/budget", YEARLY, "The search uses the formula. Check your choice by the other "
         "method.", method="simulation"),
    case("tmratio2/budget", TM, "The tags cost nothing, so a budget buys any number of them.",
         years=5, cost_per_year=5000, cost_per_fish=0),
    case("hatchpbt/budget", SURVEY),
    case("hatchpbt/budget", SURVEY, "The carcasses cost nothing, so these designs take any number "
         "of them.", cost_per_carcass=0),
    case("hatchpbt/budget", SURVEY, "This survey has one year, so the limit on years was not used.",
         max_years=3),
]
# fmt: on


@pytest.mark.parametrize(("route", "inputs", "warnings"), PLANS + ESTIMATES + BUDGETS)
def test_a_result_has_these_warnings_and_no_others(client, route, inputs, warnings):
    body = client.get(f"/api/{route}/?{query(inputs)}").json()
    assert body.get("errors", body.get("warnings")) == warnings
