"""The precision of pHOS from parentage-based tags (PBT), by formula and by simulation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import pbt_fit, sampling
from .calculation import Inputs
from .domains import InputError
from .results import Figures, Floats, Null, Numbers, few_fish_warning, relative_to


@dataclass(frozen=True, kw_only=True)
class PbtResult(sampling.SampledResult):
    phos: float
    se_phos: float | None
    cv_phos: float | None


def simulation_seconds(inputs: Inputs) -> float:
    size = len(inputs["pbt_rate"]) + 1
    per_sample = 4e-6 + 2.5e-6 * size + 3e-7 * size**2
    return float(per_sample * inputs["simulations"]) if inputs["method"] == "simulation" else 0.0


def check_part(name: str, part: int, whole: int, what: str) -> None:
    if part > whole:
        raise InputError(
            name, f"Cannot be more than the {whole:,} {what}. Lower it, or raise those."
        )


def _information_root(cells: Floats, gradients: Floats) -> Numbers:
    """Rows whose cross-product is the information in one fish that falls in one of these cells."""
    total, seen = cells.sum(), cells > 0
    if not total:
        return np.zeros((1, gradients.shape[1]))
    scores = gradients[seen] / cells[seen, None] - gradients.sum(axis=0) / total
    return np.sqrt(cells[seen, None] / total) * scores


class Population:
    """Spawners of which each release group makes up a share, and a sample of their carcasses."""

    def __init__(
        self,
        shares: Sequence[float] | Floats,
        mark_rates: Sequence[float],
        pbt_rates: Sequence[float],
        sampled: int,
    ) -> None:
        self.shares, self.sampled = np.array(shares), sampled
        self.mark_rates, self.pbt_rates = np.array(mark_rates), np.array(pbt_rates)
        self.phos = min(1.0, math.fsum(shares))
        self.wild = 0.0 if self.phos > 1 - 1e-14 else 1 - self.phos
        self.marked_share = min(1.0, float(self.shares @ self.mark_rates))
        self.unmarked_share = self.wild + float(self.shares @ (1 - self.mark_rates))

    def silent_groups(self, any_marked: bool, any_unmarked: bool) -> Numbers:
        """The groups that can yield no assignment when such fish are genotyped."""
        genotyped = any_marked * self.mark_rates + any_unmarked * (1 - self.mark_rates)
        return genotyped * self.pbt_rates == 0

    def _is_estimable(self, any_marked: bool, any_unmarked: bool) -> bool:
        rates = set(self.mark_rates[self.silent_groups(any_marked, any_unmarked)].tolist())
        return len(rates) < 2 and 0 not in rates

    def check_estimable(self, marked: float, unmarked: float) -> None:
        if self._is_estimable(marked > 0, unmarked > 0):
            return
        hopeless = not self._is_estimable(True, True)
        silent = np.flatnonzero(
            self.silent_groups(hopeless or marked > 0, hopeless or unmarked > 0)
        )
        invisible = [row for row in silent if not self.mark_rates[row]]
        rows = [int(row) + 1 for row in invisible or silent]
        cause = (
            f"Fish of row {rows[0]} would be neither marked nor assigned, so they look wild."
            if invisible
            else f"No fish of rows {', '.join(map(str, rows))} can be assigned, and their mark "
            "rates differ."
        )
        if hopeless:
            problem = f"pHOS cannot be estimated. {cause} Enter a PBT rate above 0."
            raise InputError("pbt_rate", problem, rows[0])
        lacking = "marked" if unmarked else "unmarked" if marked else "of the"
        raise InputError(
            "genotyped_marked" if marked or unmarked else "genotyped",
            f"pHOS cannot be estimated. {cause} Genotype some {lacking} fish.",
        )

    @cached_property
    def _roots(self) -> list[Floats]:
        """The information in one fish checked for a mark, and in one marked and one unmarked fish
        genotyped, each as a square root. Groups that are absent are left out."""
        present = self.shares > 0
        p, m, f = self.shares[present], self.mark_rates[present], self.pbt_rates[present]
        roots = [
            _information_root(np.array([self.marked_share, self.unmarked_share]), np.array([m, -m]))
        ]
        for seen, wild in ((m, 0), (1 - m, 1)):
            cells = np.append(p * seen * f, p @ (seen * (1 - f)) + wild * self.wild)
            roots.append(
                _information_root(cells, np.vstack([np.diag(seen * f), seen * (1 - f) - wild]))
            )
        return roots

    @cached_property
    def _cases(self) -> tuple[Numbers, Floats]:
        """For genotyping no fish, only unmarked, only marked or both: whether pHOS can be
        estimated, and rows that merge the silent groups by tying them to their mean."""
        cases = [(marked, unmarked) for marked in (False, True) for unmarked in (False, True)]
        estimable = np.array([self._is_estimable(*case) for case in cases])
        silent = np.array([self.silent_groups(*case)[self.shares > 0] for case in cases]) * 1.0
        means = silent / np.maximum(silent.sum(axis=1, keepdims=True), 1)
        # Where it cannot be estimated, the rows only keep the matrix invertible.
        means[~estimable] = 0
        return estimable, silent[:, :, None] * (np.eye(silent.shape[1]) - means[:, None, :])

    def variance(self, marked: Numbers, unmarked: Numbers) -> Numbers:
        """The variance of pHOS with so many fish genotyped; infinite where it has no estimate.

        It is the sum of the inverse information, found through square roots so that it stays
        accurate and positive for rare groups.
        """
        marked, unmarked = np.asarray(marked, dtype=float), np.asarray(unmarked, dtype=float)
        estimable, ties = self._cases
        case = 2 * (marked > 0) + (unmarked > 0)
        if not self.phos or not self.unmarked_share:
            return np.where(estimable[case], 0.0, np.inf)[()]
        counts = (np.full_like(marked, self.sampled), marked, unmarked)
        parts = [
            np.sqrt(n)[..., None, None] * root for n, root in zip(counts, self._roots, strict=True)
        ]
        triangle: Numbers = np.linalg.qr(np.concatenate([*parts, ties[case]], axis=-2), mode="r")
        solved = np.linalg.solve(triangle.swapaxes(-1, -2), np.ones(triangle.shape[-1]))
        variance = (solved * solved).sum(axis=-1)
        if not self.wild and not self.shares @ ((1 - self.mark_rates) * (1 - self.pbt_rates)):
            variance = np.where(unmarked > 0, 0.0, variance)  # any wild fish would be plain to see
        return np.where(estimable[case], variance, np.inf)[()]

    def cv(self, marked: Numbers, unmarked: Numbers) -> Numbers:
        return np.sqrt(self.variance(marked, unmarked)) / self.phos

    def few_fish_warning(self, marked: float, unmarked: float) -> list[str]:
        """By the hatchery fish that the sample is expected to reveal, in all and of each group."""
        rates = marked * self.mark_rates / (self.marked_share or 1)
        from_unmarked = unmarked * (1 - self.mark_rates) / (self.unmarked_share or 1)
        identifiable = self.shares * self.pbt_rates
        revealed = self.sampled * self.marked_share + identifiable @ from_unmarked
        warning = few_fish_warning(revealed, "recognisable hatchery fish", "simulation")
        assignments = identifiable * (rates + from_unmarked)
        if warning or len(set(self.mark_rates)) == 1 or not assignments.any():
            return warning
        fewest = assignments[assignments > 0].min()
        return few_fish_warning(fewest, "expected assignments to one group", "simulation")

    def formula_figures(self, marked: float, unmarked: float) -> Figures:
        return self._figures(math.sqrt(self.variance(marked, unmarked)))

    def _figures(self, se: float | Null) -> Figures:
        return {"phos": self.phos, "se_phos": se, "cv_phos": relative_to(se, self.phos, "pHOS")}

    def simulate(self, marked: int, unmarked: int, simulations: int, seed: int) -> Figures:
        """Repeat the survey, genotyping so many marked and unmarked fish where it finds them."""
        identifiable = self.shares * self.pbt_rates
        of_marked = identifiable * self.mark_rates / (self.marked_share or 1)
        of_unmarked = identifiable * (1 - self.mark_rates) / (self.unmarked_share or 1)
        chances = pbt_fit.pooled_chances(self.mark_rates, self.pbt_rates)
        random, moments, bins = sampling.random_source(seed), sampling.Moments(), sampling.Bins()
        for size in sampling.batches(simulations, 4 * (len(self.shares) + 1) ** 2):
            found = sampling.binomial_draws(random, self.sampled, self.marked_share, size)
            checked = np.minimum(marked, found), np.minimum(unmarked, self.sampled - found)
            assigned = (
                sampling.multinomial_draws(random, checked[0], of_marked),
                sampling.multinomial_draws(random, checked[1], of_unmarked),
            )
            pooled = [found - checked[0], self.sampled - found - checked[1]]
            pooled += [n - counts.sum(axis=0) for n, counts in zip(checked, assigned, strict=True)]
            shares = pbt_fit.fit(
                chances, np.array(pooled, dtype=float), np.add(*assigned, dtype=float)
            )
            moments.add(1 - shares[-1])
            bins.add(1 - shares[-1])
        return {
            **self._figures(moments.sd),
            "relative_bias": moments.relative_bias(self.phos, "pHOS"),
            "undefined_fraction": 0.0,
            "distribution": bins.histogram(simulations),
        }
