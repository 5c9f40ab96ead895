"""The precision of pHOS from parentage-based tags (PBT), by formula and by simulation."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..core import sampling
from ..core.calculation import Inputs
from ..core.described import described, figure
from ..core.domains import InputError
from ..core.results import Figures, Null, few_fish_warning, relative_to
from ..core.wording import counted
from . import pbt_fit

# Stands for no information at all, in a weight that is about to be inverted.
_NOTHING = 1e-80


@described
class PbtResult(sampling.SampledResult):
    """The figures that every survey with parentage gives."""

    phos: float = figure("The hatchery share of all spawners.")
    se_phos: float | None = figure("The standard error of pHOS.")
    cv_phos: float | None = figure("That standard error over pHOS. None where pHOS is 0.")


def simulation_seconds(inputs: Inputs) -> float:
    size = len(inputs["pbt_rate"]) + 1
    per_sample = 4e-6 + 2.5e-6 * size + 3e-7 * size**2
    return float(per_sample * inputs["simulations"]) if inputs["method"] == "simulation" else 0.0


def check_part(name: str, part: int, whole: int, what: str) -> None:
    if part > whole:
        most = counted(whole, what.replace("carcasses", "carcass"), what)
        raise InputError(name, f"Cannot be more than the {most}. Lower it, or raise that number.")


class Group(NamedTuple):
    share: float
    mark_rate: float
    pbt_rate: float

    def assignable(self, marked: float, unmarked: float) -> float:
        """The chance that its fish is assigned, given the chances of genotyping each kind."""
        return self.pbt_rate * (marked * self.mark_rate + unmarked * (1 - self.mark_rate))


def _inverse_sum(rows: Iterable[tuple[float, float, float, float]], *weights: float) -> float:
    """The sum of the entries of the inverse of diag(d) + w₁·uu' + w₂·vv' + w₃·mm'.

    Each row is one group's (d, u, v, m). The sum is also the residual of a weighted least-squares
    fit of 1 on u, v and m, found here by Gentleman's rotations. They need no matrix, and stay
    accurate however much the weights differ. Only w₃ may be negative.
    """
    pivot_u, pivot_v, pivot_m = (1 / (weight or _NOTHING) for weight in weights)
    v_on_u = m_on_u = y_on_u = m_on_v = y_on_v = y_on_m = residual = 0.0
    for d, u, v, m in rows:
        weight = 1 / (d or _NOTHING)
        pivot = pivot_u + weight * u * u
        pull, kept, pivot_u = weight * u / pivot, pivot_u / pivot, pivot
        v, m, y, weight = v - u * v_on_u, m - u * m_on_u, 1 - u * y_on_u, weight * kept
        v_on_u, m_on_u, y_on_u = v_on_u + pull * v, m_on_u + pull * m, y_on_u + pull * y

        pivot = pivot_v + weight * v * v
        pull, kept, pivot_v = weight * v / pivot, pivot_v / pivot, pivot
        m, y, weight = m - v * m_on_v, y - v * y_on_v, weight * kept
        m_on_v, y_on_v = m_on_v + pull * m, y_on_v + pull * y

        pivot = pivot_m + weight * m * m
        pull, kept, pivot_m = weight * m / pivot, pivot_m / pivot, pivot
        y -= m * y_on_m
        y_on_m += pull * y
        residual += weight * kept * y * y
    return residual


class Population:
    """Spawners of which each release group makes up a share, and a sample of their carcasses."""

    def __init__(
        self,
        shares: Sequence[float],
        mark_rates: Sequence[float],
        pbt_rates: Sequence[float],
        sampled: int,
    ) -> None:
        self.groups, self.sampled = list(map(Group, shares, mark_rates, pbt_rates)), sampled
        self.phos = min(1.0, math.fsum(shares))
        self.wild = 0.0 if self.phos > 1 - 1e-14 else 1 - self.phos
        self.marked_share = min(1.0, sum(p * m for p, m, _ in self.groups))
        self.unmarked_share = self.wild + sum(p * (1 - m) for p, m, _ in self.groups)
        self._marked_unassigned = sum(p * m * (1 - f) for p, m, f in self.groups)
        self._looks_wild = self.wild + sum(p * (1 - m) * (1 - f) for p, m, f in self.groups)
        self._rows: dict[tuple[bool, bool], list[Group] | None] = {}

    def _silent_rows(self, any_marked: bool, any_unmarked: bool) -> list[int]:
        """The groups that can yield no assignment when such fish are genotyped."""
        groups = enumerate(self.groups)
        return [row for row, group in groups if not group.assignable(any_marked, any_unmarked)]

    def _informative(self, any_marked: bool, any_unmarked: bool) -> list[Group] | None:
        """The groups that are present, the silent ones as one. None if pHOS has no estimate."""
        if (case := (any_marked, any_unmarked)) not in self._rows:
            silent = [self.groups[row] for row in self._silent_rows(*case)]
            rates = {group.mark_rate for group in silent}
            present = [group for group in self.groups if group.share]
            merged = [group for group in present if group not in silent]
            merged += [group for group in present if group in silent][:1]
            self._rows[case] = merged if len(rates) < 2 and 0 not in rates else None
        return self._rows[case]

    def is_estimable(self, marked: float, unmarked: float) -> bool:
        return self._informative(marked > 0, unmarked > 0) is not None

    def check_estimable(self, marked: float, unmarked: float) -> None:
        if self.is_estimable(marked, unmarked):
            return
        hopeless = not self.is_estimable(1, 1)
        silent = self._silent_rows(hopeless or marked > 0, hopeless or unmarked > 0)
        invisible = [row for row in silent if not self.groups[row].mark_rate]
        rows = [row + 1 for row in invisible or silent]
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

    def _genotyping_rates(self, marked: float, unmarked: float) -> tuple[float, float]:
        return (
            marked / (self.sampled * self.marked_share or 1),
            unmarked / (self.sampled * self.unmarked_share or 1),
        )

    def variance(self, marked: float, unmarked: float) -> float:
        """The variance of pHOS with so many fish genotyped, or infinity where it has no estimate.

        It sums the inverse of the Fisher information of Hinrichsen et al. (2016).
        """
        if (groups := self._informative(marked > 0, unmarked > 0)) is None:
            return math.inf
        # With no wild fish, and every hatchery fish recognizable, any sample gives exactly 1.
        if not self.unmarked_share or (unmarked and not self._looks_wild):
            return 0.0
        g1, g2 = self._genotyping_rates(marked, unmarked)
        rows = [
            (f * (g1 * m + g2 * (1 - m)) / p, m * (1 - f), m * (1 - f) + f, m) for p, m, f in groups
        ]
        total = _inverse_sum(
            rows,
            g1 / (self._marked_unassigned or 1),
            g2 / (self._looks_wild or 1),
            (1 - g1) / (self.marked_share or 1) + (1 - g2) / self.unmarked_share,
        )
        return max(total, 0.0) / self.sampled

    def cv(self, marked: float, unmarked: float) -> float:
        return math.sqrt(self.variance(marked, unmarked)) / self.phos

    def few_fish_warning(self, marked: float, unmarked: float) -> list[str]:
        """A warning, if the sample should reveal too few hatchery fish, in all or of one group."""
        g1, g2 = self._genotyping_rates(marked, unmarked)
        revealed = self.marked_share + sum(g.share * g.assignable(0, g2) for g in self.groups)
        warning = few_fish_warning(
            self.sampled * revealed, "recognizable hatchery fish", "simulation"
        )
        assigned = [share for g in self.groups if (share := g.share * g.assignable(g1, g2))]
        if warning or not assigned or len({group.mark_rate for group in self.groups}) == 1:
            return warning
        fewest = self.sampled * min(assigned)
        return few_fish_warning(fewest, "expected assignments to one group", "simulation")

    def formula_figures(self, marked: float, unmarked: float) -> Figures:
        return self._figures(math.sqrt(self.variance(marked, unmarked)))

    def _figures(self, se: float | Null) -> Figures:
        return {"phos": self.phos, "se_phos": se, "cv_phos": relative_to(se, self.phos, "pHOS")}

    def simulate(self, marked: int, unmarked: int, simulations: int, seed: int) -> Figures:
        """Repeat the survey, genotyping so many marked and unmarked fish where it finds them."""
        p, m, f = np.array(self.groups, dtype=float).T
        of_marked = p * f * m / (self.marked_share or 1)
        of_unmarked = p * f * (1 - m) / (self.unmarked_share or 1)
        chances = pbt_fit.pooled_chances(m, f)
        random, moments, bins = sampling.random_source(seed), sampling.Moments(), sampling.Bins()
        for size in sampling.batches(simulations, 4 * (len(p) + 1) ** 2):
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
