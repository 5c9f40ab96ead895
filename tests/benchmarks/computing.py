"""The simulations, through fishtools.stats."""

import subprocess
from functools import partial

import numpy as np

from fishtools import stats
from fishtools.stats.core.sampling import random_source
from tests.benchmarks.measuring import heading, ms, peak_megabytes, report, seconds
from tests.support import example

PARENTS = {
    "wild_parents": [200, 150, 310, 90, 120, 260, 180, 75, 140, 220],
    "hatchery_parents": [120, 260, 90, 150, 200, 110, 60, 190, 170, 130],
}
FROM_HATCHERY = np.array([32, 58, 19, 57, 57, 25, 21, 67, 49, 32])
TEN_YEARS = PARENTS | {"progeny": [100] * 10, "rrs": 0.8}
TEN_OBSERVED = PARENTS | {"wild_progeny": 100 - FROM_HATCHERY, "hatchery_progeny": FROM_HATCHERY}
FOUR_GROUPS = {
    "mark_rate": [0.354, 0.494, 0.213, 0.551],
    "pbt_rate": [0.622, 0.609, 0.665, 0.563],
    "sampled": 1853,
    "genotyped": 617,
    "genotyped_marked": 100,
}


def simulation(function, inputs, simulations=10_000):
    return partial(function, **inputs, method="simulation", simulations=simulations)


# The designs that the original R code is timed on, and how many times faster each should be.
ORIGINAL = {
    "rrs": (simulation(stats.rrs, example("rrs"), 10**6), 10),
    "rrs2": (simulation(stats.rrs2, TEN_YEARS), 100),
    "rrs2e": (simulation(stats.rrs2e, TEN_OBSERVED), 100),
    "hatchmark": (
        simulation(stats.hatchmark, example("hatchmark", sample_rate=0.25, mark_rate=0.75), 10**5),
        10,
    ),
}


def draws(*, binomial=(), gamma=(), normal=0, chisquare=()):
    """Draw, 10,000 times over, the random numbers that one replicate of a model consists of."""

    def draw():
        random, size = random_source(1), 10_000
        drawn = [random.binomial(trials, chance, size) for trials, chance in binomial]
        drawn += [random.standard_gamma(shape, size) for shape in gamma]
        drawn += [random.chisquare(df, size) for df in chisquare]
        return drawn, random.standard_normal((normal, size))

    return draw


PBT_DRAWS = draws(binomial=[(1853, 0.137), *[(100, 0.16)] * 4, *[(517, 0.04)] * 4])
# Each with its draws, the allowed multiple of their time, and any target of its own in seconds.
OTHERS = {
    "rrse": (
        simulation(stats.rrse, {n: v for n, v in example("rrse").items() if n != "sex"}),
        draws(binomial=[(227, 0.55)]),
        5,
        None,
    ),
    "rrs with families": (
        simulation(stats.rrs, example("rrs", family_cv=1.8)),
        draws(binomial=[(800, 0.44)], gamma=[62] * 2),
        5,
        None,
    ),
    "rrs2 with families": (
        simulation(stats.rrs2, TEN_YEARS | {"family_cv": 1.8}),
        draws(binomial=[(100, 0.42)] * 10, gamma=[50] * 20),
        5,
        None,
    ),
    "hatchmark2": (
        simulation(stats.hatchmark2, example("hatchmark2")),
        draws(
            binomial=[
                (100, 0.25),
                (100, 0.25),
                (25, 0.75),
                (25, 0.25),
                (19, 0.5),
                (6, 0.9),
                (200, 0.25),
            ]
        ),
        5,
        0.02,
    ),
    "hatchmark2e": (
        simulation(stats.hatchmark2e, example("hatchmark2e")),
        draws(binomial=[*[(950, 0.11), (107, 0.44), (47, 0.07)] * 7, (80_000, 0.11)]),
        5,
        None,
    ),
    "baci2": (
        simulation(stats.baci2, example("baci2")),
        draws(normal=2, chisquare=[9, 8]),
        5,
        0.03,
    ),
    "hatchpbt": (
        simulation(stats.hatchpbt, FOUR_GROUPS | {"hatchery_fraction": [0.09] * 4}),
        PBT_DRAWS,
        50,
        None,
    ),
    "hatchpbte": (
        simulation(
            stats.hatchpbte,
            FOUR_GROUPS
            | {"marked": 253, "pbt_marked": [11, 23, 15, 15], "pbt_unmarked": [11, 17, 39, 13]},
        ),
        PBT_DRAWS,
        50,
        0.3,
    ),
}


def against_the_original(peer):
    heading("Simulations against the original R code")
    theirs = {}
    if peer:
        script = peer / "time.R" if peer.is_dir() else peer
        lines = subprocess.check_output(["Rscript", script], text=True).splitlines()
        theirs = {name: float(taken) for name, taken in map(str.split, lines)}
    for name, (work, factor) in ORIGINAL.items():
        ours = seconds(work, 15)
        if name in theirs:
            gain = theirs[name] / ours
            report(
                name,
                f"{ms(ours)}, R {ms(theirs[name])}: {gain:.0f} times faster",
                f"{factor} times",
                gain >= factor,
            )
        else:
            report(name, f"{ms(ours)}; give PEER to compare with R")


def against_drawing():
    heading("Other simulations, 10,000 replicates, against drawing their random numbers")
    for name, (work, draw, factor, limit) in OTHERS.items():
        ours, drawing = seconds(work, 15), seconds(draw, 15)
        target = f"{factor} times" + (f", {ms(limit)}" if limit else "")
        met = ours <= factor * drawing and ours <= (limit or ours)
        report(name, f"{ms(ours)}, draws {ms(drawing)}: {ours / drawing:.1f} times", target, met)


def growth():
    heading("Ten times the work: 20,000 to 200,000 replicates, or 20 to 200 years")
    for name, (work, *_) in (ORIGINAL | OTHERS).items():
        small, large = (partial(work, simulations=count) for count in (20_000, 200_000))
        factor, memory = (
            seconds(large, 3) / seconds(small, 5),
            (peak_megabytes(small), peak_megabytes(large)),
        )
        measured = f"{factor:.1f} times; peak {memory[0]:.1f} then {memory[1]:.1f} MB"
        report(
            f"{name}, replicates",
            measured,
            "12 times; flat",
            factor <= 12 and memory[1] <= 1.2 * memory[0] + 0.1,
        )
    for function, design in ((stats.rrs2, TEN_YEARS), (stats.rrs2e, TEN_OBSERVED)):
        for method in ("exact", "simulation"):
            small, large = (
                seconds(
                    partial(
                        function,
                        **{n: np.tile(v, times) if np.ndim(v) else v for n, v in design.items()},
                        method=method,
                    )
                )
                for times in (2, 20)
            )
            measured = f"{large / small:.1f} times: {ms(small)} then {ms(large)}"
            report(
                f"{function.__name__} {method}, years", measured, "12 times", large <= 12 * small
            )
