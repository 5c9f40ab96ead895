"""The real distribution of the RRS estimate, enumerated or simulated.

Both fit the model once for each total of hatchery progeny, however many samples share it.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.random import RandomState
from scipy import signal

from ..core import sampling
from ..core.power import precision_figures
from ..core.results import Figures, Floats, Numbers
from ..core.significance import Test
from .model import Likelihood, Year, standard_error

Batch = tuple[Floats, Floats]  # totals of hatchery progeny, and the weight of each

UNDEFINED_CAUSE = "all the sampled progeny come from parents of one origin"
# Below this information, a simulation tallies draws from the total's exact distribution.
_TALLY_LIMIT = 40_000


def seconds(
    years: Sequence[Year], rrs: float, family_cv: float, method: str, simulations: int
) -> float:
    """An upper estimate of the time that `describe` takes."""
    if method == "formula" or not years:
        return 0.0
    per_fit = 1e-7 * (len(years) + 4)
    information = sum(year.information(rrs) for year in years)
    if method == "exact":
        at_one = sum(year.information(1.0) for year in years)
        return float(per_fit * 18 * (information**0.5 + at_one**0.5 + 6) * 3)
    possible_totals = 18 * information**0.5 + 50
    if family_cv:
        possible_totals = sum(year.progeny for year in years)
    elif information < _TALLY_LIMIT:
        return float(per_fit * possible_totals + 1e-4 * len(years))
    fits = min(simulations, possible_totals * math.ceil(simulations / sampling.BATCH))
    return float(per_fit * fits + simulations * len(years) * (3.5e-7 if family_cv else 1e-7))


def _total_chances(model: Likelihood, log_rrs: float) -> Batch:
    """The distribution of the total: the convolution of the yearly binomials."""
    parts = [
        sampling.binomial_chances(year.progeny, offset + log_rrs)
        for year, offset in zip(model.years, model.offsets, strict=True)
    ]
    while len(parts) > 1:
        (low_a, a), (low_b, b), *rest = parts
        # The direct sum keeps tiny chances accurate, which seeded tallies rely on.
        direct = len(a) * len(b) < 1e8
        chances = np.convolve(a, b) if direct else np.maximum(signal.fftconvolve(a, b), 0)
        counts = np.arange(len(chances))
        mean = float((counts * chances).sum())
        variance = float(((counts - mean) ** 2 * chances).sum())
        # Rounding keeps the last bits of the sums from moving the bounds between machines.
        first, last = sampling.likely_counts(round(mean, 3), round(variance, 3), len(chances) - 1)
        parts = [*rest, (low_a + low_b + first, chances[first : last + 1])]
    low, chances = parts[0]
    return low + np.arange(len(chances), dtype=float), chances


def _log_mean_fitness(random: RandomState, parents: int, family_cv: float, size: int) -> Floats:
    shape = parents / family_cv**2
    if shape >= 1:
        return np.log(random.standard_gamma(shape, size) / shape)
    # A gamma with a small shape underflows, so build its logarithm from a larger one.
    larger = np.log(random.standard_gamma(shape + 1, size) / shape)
    return larger - random.standard_exponential(size) / shape


def _simulated_totals(
    model: Likelihood, log_rrs: float, family_cv: float, simulations: int, seed: int
) -> Iterator[Batch]:
    random = sampling.random_source(seed)
    if not family_cv and standard_error(model.years, math.exp(log_rrs)) ** -2 < _TALLY_LIMIT:
        totals, chances = _total_chances(model, log_rrs)
        tally = sampling.tally_draws(random, chances, simulations)
        yield totals[tally > 0], tally[tally > 0].astype(float)
        return
    for size in sampling.batches(simulations):
        totals = np.zeros(size)
        for year, offset in zip(model.years, model.offsets, strict=True):
            log_odds = offset + log_rrs
            if family_cv:
                log_odds += _log_mean_fitness(random, year.hatchery, family_cv, size)
                log_odds -= _log_mean_fitness(random, year.wild, family_cv, size)
            hatchery_share = 1 / (1 + np.exp(-np.clip(log_odds, -100, 100)))
            totals += random.binomial(year.progeny, hatchery_share, size)
        distinct, tally = np.unique(totals, return_counts=True)
        yield distinct, tally.astype(float)


def _fitted(model: Likelihood, batch: Batch) -> Iterator[tuple[Floats, Floats, Floats]]:
    """Totals, weights and estimates of the samples that have one, in pieces of bounded size."""
    defined = (batch[0] > 0) & (batch[0] < model.size)
    totals, weights = batch[0][defined], batch[1][defined]
    step = 100_000 // len(model.years)
    for start in range(0, len(totals), step):
        piece = slice(start, start + step)
        yield totals[piece], weights[piece], model.fit(totals[piece])


def _bin_edges(model: Likelihood, batch: Batch) -> Floats | None:
    """Edges with equally many possible totals between them, so that the bars show no comb."""
    totals, weights = batch
    below = np.cumsum(weights) / weights.sum()
    low, high = totals[np.searchsorted(below, [0.0003, 0.9997])]
    low, high = max(low, 1), min(high, model.size - 1)
    if low > high:
        return None
    step = math.ceil((high - low + 1) / sampling.BINS)
    return model.fit(np.append(np.arange(low, high + 1, step), high + 1) - 0.5)


def _wald_rejects(model: Likelihood, estimates: Floats, family_cv: float, test: Test) -> Numbers:
    return test.rejects(estimates / standard_error(model.years, np.exp(estimates), family_cv))


def describe(
    model: Likelihood,
    log_rrs: float,
    *,
    method: str,
    simulations: int,
    seed: int,
    test: Test | None = None,
    family_cv: float = 0.0,
) -> Figures:
    """The estimate's SE, bias and histogram and, with a test, its power."""
    exact = method == "exact"
    if exact:
        drawn = iter([_total_chances(model, log_rrs)])
    else:
        drawn = _simulated_totals(
            model, log_rrs=log_rrs, family_cv=family_cv, simulations=simulations, seed=seed
        )
    moments, bins = sampling.Moments(exact), sampling.Bins()
    rejected = rejected_lr = undefined = 0.0
    for number, batch in enumerate(drawn):
        if number == 0:
            bins.edges = _bin_edges(model, batch)
        undefined += batch[1][(batch[0] == 0) | (batch[0] == model.size)].sum()
        for totals, weights, estimates in _fitted(model, batch):
            moments.add(estimates, weights)
            rejects = _wald_rejects(model, estimates, family_cv, test) if test else None
            rejected += weights[rejects].sum() if test else 0
            bins.add(estimates, weights, rejects)
            if test and exact:
                roots = np.sqrt(2 * np.maximum(model.gain(totals, estimates), 0))
                rejected_lr += weights[test.rejects(np.copysign(roots, estimates))].sum()
    total = 1 if exact else simulations
    figures = {
        **precision_figures(log_rrs, moments.sd),
        "relative_bias": moments.relative_bias(log_rrs, "the log ratio"),
        "undefined_fraction": min(1.0, undefined / total),
        "distribution": bins.histogram(total, of_logs=True),
    }
    if test:
        figures["power"] = min(1.0, rejected / total)
        if exact:
            figures["power_lr"] = min(1.0, rejected_lr + _edge_power(model, log_rrs, test))
            figures["actual_alpha"] = _wald_size(model, test)
        else:
            figures["power_mc_se"] = sampling.power_mc_se(figures["power"], simulations)
    return figures


def _wald_size(model: Likelihood, test: Test) -> float:
    size = sum(
        weights[_wald_rejects(model, estimates, 0.0, test)].sum()
        for _, weights, estimates in _fitted(model, _total_chances(model, 0.0))
    )
    return min(1.0, float(size))


def _edge_power(model: Likelihood, log_rrs: float, test: Test) -> float:
    """The likelihood-ratio test's share of samples in which one origin has all the progeny."""
    power = 0.0
    for sign, all_hatchery in ((-1, False), (1, True)):
        if test.rejects(sign * math.sqrt(2 * model.gain_at_edge(all_hatchery))):
            power += math.exp(model.log_chance_of_edge(log_rrs, all_hatchery))
    return power
