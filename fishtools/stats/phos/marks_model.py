"""pHOS from visible marks and coded-wire tags: the estimator, its variance and its simulation.

The method is that of Hinrichsen, Sharma and Fisher (2012).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import RandomState

from ..core import sampling
from ..core.calculation import Inputs
from ..core.described import described, figure
from ..core.domains import InputError
from ..core.results import Figures, Floats, Null, Numbers, relative_to

UNDEFINED_CAUSE = "no fish is sampled, or the marked fish include no tag that tells their group"


@described
class MarksResult(sampling.SampledResult):
    """The figures that every survey of marks and tags gives."""

    phos: float = figure("The hatchery share of all spawners.")
    se_phos: float | None = figure(
        "The standard error of pHOS. Any standard error is None if too few simulated samples "
        "give an estimate."
    )
    cv_phos: float | None = figure("That standard error over pHOS. None where pHOS is 0.")
    se_hatchery_spawners: float | None = figure(
        "The standard error of the number of hatchery spawners."
    )
    cv_hatchery_spawners: float | None = figure(
        "That standard error over the number. None where it is 0."
    )
    se_wild_spawners: float | None = figure("The standard error of the number of wild spawners.")
    cv_wild_spawners: float | None = figure(
        "That standard error over the number. None where it is 0."
    )


def one_mark_rate(mark_rates: Sequence[float]) -> bool:
    return len(set(mark_rates)) == 1


def check_tag_rates(mark_rates: Sequence[float], tag_rates: Sequence[float]) -> None:
    if not one_mark_rate(mark_rates) and 0 in tag_rates:
        raise InputError(
            "tag_rate",
            "Must be above 0, because the mark rates differ and only tags tell the groups apart.",
            tag_rates.index(0) + 1,
        )


def marking_variance(
    hatchery: Sequence[float], mark_rates: Sequence[Numbers], tag_rates: Sequence[Numbers]
) -> Numbers:
    """The variance of the hatchery total in a census: the part due to marking and tagging.

    It equals the formula of Hinrichsen, Sharma and Fisher (2012), but is written as sums of
    positive terms that cannot cancel.
    """
    variance = sum(h * (1 - m) / m for h, m in zip(hatchery, mark_rates, strict=True))
    if len(hatchery) == 1 or one_mark_rate(mark_rates):
        return variance
    untagged = [h * (1 - f) / f for h, f in zip(hatchery, tag_rates, strict=True)]
    groups = list(zip(untagged, mark_rates, strict=True))
    fish_per_mark = sum(untagged) / (sum(u * m for u, m in groups) + 1e-300)
    return variance + sum(u * m * (1 / m - fish_per_mark) ** 2 for u, m in groups)


@dataclass(frozen=True)
class Spawners:
    """A spawning population: hatchery fish by release group, and wild fish."""

    groups: Sequence[float]
    wild: float

    @property
    def hatchery(self) -> float:
        return sum(self.groups)

    @property
    def phos(self) -> float:
        return self.hatchery / (self.hatchery + self.wild)

    def phos_variance(self, marking: Numbers, sample_rate: Numbers) -> Numbers:
        """The variance of pHOS by the delta method (Hinrichsen, Sharma and Fisher 2012)."""
        total = self.hatchery + self.wild
        sampled = self.hatchery * self.wild / total * (1 - sample_rate)
        return (marking + sampled) / (sample_rate * total**2)

    def cv_phos(
        self, sample_rate: Numbers, mark_rates: Sequence[Numbers], tag_rates: Sequence[Numbers]
    ) -> Numbers:
        marking = marking_variance(self.groups, mark_rates, tag_rates)
        return self.phos_variance(marking, sample_rate) ** 0.5 / self.phos

    def formula_figures(self, marking: float, sample_rate: float) -> Figures:
        variances = (
            self.phos_variance(marking, sample_rate),
            (marking + self.hatchery * (1 - sample_rate)) / sample_rate,
            (marking + self.wild * (1 - sample_rate)) / sample_rate,
        )
        return self.figures(*(math.sqrt(max(variance, 0)) for variance in variances))

    def figures(self, phos: float | Null, hatchery: float | Null, wild: float | Null) -> Figures:
        """The figures of a result, from the standard errors of the three estimates."""
        return {
            "phos": self.phos,
            "se_phos": phos,
            "cv_phos": relative_to(phos, self.phos, "pHOS"),
            "se_hatchery_spawners": hatchery,
            "cv_hatchery_spawners": relative_to(hatchery, self.hatchery, "the hatchery spawners"),
            "se_wild_spawners": wild,
            "cv_wild_spawners": relative_to(wild, abs(self.wild), "the wild spawners"),
        }


def apportion(tags: Floats, untagged: Floats, tag_rates: Floats) -> Floats:
    """Share each sample's untagged marks among the groups; NaN where no tag allows it.

    Rows are groups and columns samples. With b = 1 - tag rate, a group gets tags·b/(r - b) for the
    one r that makes the shares add up: the published equation with r = 1/(1 + c).
    """
    weights = tags * (1 - tag_rates)[:, None]
    shares = np.zeros_like(weights)
    solvable = weights.any(axis=0)
    shares[:, ~solvable & (untagged > 0)] = np.nan
    wanted = solvable & (untagged > 0)
    weights, untagged = weights[:, wanted], untagged[wanted]
    lowest = np.where(weights > 0, tag_rates[:, None], 1).min(axis=0, initial=1)
    gaps = np.abs(tag_rates[:, None] - lowest)
    # Measured from the nearest pole and started below the root, Newton's method on the
    # reciprocal of the sum rises steadily to it.
    distance = (weights / untagged - gaps).max(axis=0, initial=0)
    for _ in range(100):
        closeness = 1 / (distance + gaps)
        found = weights * closeness
        total = found.sum(axis=0)
        excess = total / untagged - 1
        if excess.max(initial=0) < 1e-12:
            break
        distance += excess * total / (found * closeness).sum(axis=0)
    shares[:, wanted] = found
    return shares


def _sample(
    random: RandomState, fish: int, sample_rate: float, mark_rate: float, size: int
) -> tuple[sampling.Integers, sampling.Integers]:
    """The marked and the unmarked fish that surveys find of one hatchery group."""
    seen_marked = sample_rate * mark_rate
    marked = sampling.binomial_draws(random, fish, seen_marked, size)
    seen_unmarked = min(1, sample_rate * (1 - mark_rate) / max(1 - seen_marked, 1e-300))
    return marked, random.binomial(fish - marked, seen_unmarked).astype(np.int64)


def _survey(
    random: RandomState,
    groups: Sequence[int],
    sample_rate: float,
    mark_rates: Floats,
    tag_rates: Floats,
    size: int,
) -> tuple[Floats, Floats]:
    """Simulated estimates of the hatchery spawners, and the hatchery fish sampled."""
    marked, sampled = np.empty((len(groups), size), dtype=np.int64), np.zeros(size)
    for row, fish in enumerate(groups):
        marked[row], unmarked = _sample(
            random, fish=fish, sample_rate=sample_rate, mark_rate=mark_rates[row], size=size
        )
        sampled += marked[row] + unmarked
    if len(groups) == 1:
        return marked[0] / (sample_rate * mark_rates[0]), sampled
    tags = random.binomial(marked, tag_rates[:, None]).astype(float)
    assigned = tags + apportion(tags, (marked - tags).sum(axis=0), tag_rates)
    return (assigned / (sample_rate * mark_rates[:, None])).sum(axis=0), sampled


def seconds(inputs: Inputs) -> float:
    groups = len(inputs.get("tag_rate", [1]))
    simulations = inputs["simulations"] if inputs["method"] == "simulation" else 0
    return float(1e-4 + 1e-5 * groups + simulations * (3e-7 if groups == 1 else 6e-7 * groups))


def simulate(
    spawners: Spawners,
    sample_rate: float,
    mark_rates: Sequence[float],
    tag_rates: Sequence[float],
    simulations: int,
    seed: int,
) -> Figures:
    """Survey the population, rounded to whole fish, again and again."""
    groups = [round(fish) for fish in spawners.groups]
    if one_mark_rate(mark_rates):
        groups = [round(spawners.hatchery)]
    wild = max(0, round(spawners.wild))
    rates = np.array(mark_rates), np.array(tag_rates)
    random, bins = sampling.random_source(seed), sampling.Bins()
    of_phos, of_hatchery, of_wild = sampling.Moments(), sampling.Moments(), sampling.Moments()
    for size in sampling.batches(simulations, 5 * len(groups)):
        hatchery, sampled = _survey(random, groups, sample_rate, *rates, size)
        total = (sampled + sampling.binomial_draws(random, wild, sample_rate, size)) / sample_rate
        counted = ~np.isnan(hatchery)
        hatchery, total = hatchery[counted], total[counted]
        # An empty sample estimates both counts as 0; only their proportion is undefined.
        of_hatchery.add(hatchery)
        of_wild.add(total - hatchery)
        phos = hatchery[total > 0] / total[total > 0]
        of_phos.add(phos)
        bins.add(phos)
    simulated_phos = sum(groups) / (sum(groups) + wild)
    return {
        **spawners.figures(of_phos.sd, of_hatchery.sd, of_wild.sd),
        "relative_bias": of_phos.relative_bias(simulated_phos, "pHOS"),
        "undefined_fraction": 1 - of_phos.weight / simulations,
        "distribution": bins.histogram(simulations),
    }
