"""Simulated tagging studies."""

import itertools

import numpy as np
from hypothesis import strategies as st

from fishtools.stats.reach_survival.counts import Counts


def chance_of(history, survival, detection):
    """Of a history with a digit for each site. A removal's own chance is left out."""
    seen = history.rstrip("0")
    chance, never_again = 1.0, 1.0
    for digit, alive, found in zip(seen, survival, detection, strict=False):
        chance *= alive * (1 - found if digit == "0" else found)
    for site in reversed(range(len(seen), len(history))):
        never_again = 1 - survival[site] + survival[site] * (1 - detection[site]) * never_again
    return chance if seen.endswith("2") else chance * never_again


def simulated(random, released, reach_survival, detection, removal=None):
    """The number of fish with each history, from following every fish down the river."""
    in_river, digits = np.ones(released, bool), []
    for alive, found, taken in zip(
        reach_survival, detection, removal or itertools.repeat(0), strict=False
    ):
        in_river &= random.rand(released) < alive
        seen = in_river & (random.rand(released) < found)
        removed = seen & (random.rand(released) < taken)
        in_river &= ~removed
        digits.append(seen.astype(int) + removed)
    codes, fish = np.unique(10 ** np.arange(len(digits))[::-1] @ digits, return_counts=True)
    return {str(code).zfill(len(digits)): int(n) for code, n in zip(codes, fish, strict=True)}


def counts_of(histories, prefix=""):
    return {prefix + name: value for name, value in vars(Counts.of_histories(histories)).items()}


def survival_counts(draw, inputs):
    """Counts that some fish could give, for as many sites and groups as the inputs have."""
    sites = len(inputs["detected"])
    history = st.text("01", max_size=sites - 1).flatmap(
        lambda start: st.sampled_from([(start + end).ljust(sites, "0") for end in "012"])
    )
    fish = st.dictionaries(history, st.integers(1, 30) | st.integers(1, 10**7), min_size=1)
    control = counts_of(draw(fish), "control_")
    has_control = "control_released" in inputs
    return counts_of(draw(fish)) | (control if has_control else dict.fromkeys(control))
