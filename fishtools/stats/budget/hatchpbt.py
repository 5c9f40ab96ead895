"""The cost of a parentage survey: a trade between carcasses sampled and carcasses genotyped."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

from ..core.domains import MAX_COUNT
from ..core.rounding import as_typed
from ..core.search import smallest_by_interpolation
from ..phos.hatchpbt import cv_at_best_split, hatchpbt
from ..phos.marks_plans import NO_HATCHERY_FISH
from ..phos.pbt_model import Population
from .costs import Candidate, CostModel

_ALL_TRIED = 32
_OTHER_EXTENTS = (0, 0.5, 0.75, 1.33, 2)


def _lowest(value_at: Callable[[int], tuple[float, ...]], high: int) -> int:
    """Where a value is least from 0 to `high`. It is convex, but for the steps of whole fish."""
    found: dict[int, tuple[float, ...]] = {}
    low = 0
    while True:
        step = 1 if high - low <= _ALL_TRIED else math.ceil((high - low) / 10)
        found |= {at: value_at(at) for at in (*range(low, high, step), high) if at not in found}
        best = min(found, key=lambda at: (found[at], at))
        if step == 1:
            return best
        low, high = max(low, best - 2 * step), min(high, best + 2 * step)


class PbtCosts(CostModel):
    function = staticmethod(hatchpbt)
    cost_names = ("cost_per_carcass", "cost_per_fish")
    figures = ("cv_phos",)
    chooses_years = False

    @property
    def entered(self) -> Candidate:
        return Candidate(self.inputs["genotyped"], self.inputs["sampled"])

    def changes(self, candidate: Candidate) -> dict[str, Any]:
        return {"genotyped": candidate.extent, "sampled": candidate.size, "genotyped_marked": None}

    def spending(self, candidate: Candidate) -> dict[str, float]:
        return {
            "carcasses": candidate.size * self.costs["cost_per_carcass"],
            "genotypes": candidate.extent * self.costs["cost_per_fish"],
        }

    def merit(self, candidate: Candidate) -> float:
        groups = (self.inputs[name] for name in ("hatchery_fraction", "mark_rate", "pbt_rate"))
        shares, mark_rates, pbt_rates = groups
        population = Population(
            shares=shares, mark_rates=mark_rates, pbt_rates=pbt_rates, sampled=candidate.size
        )
        return -cv_at_best_split(population, candidate.extent)

    def pointless(self) -> str:
        return "" if any(self.inputs["hatchery_fraction"]) else NO_HATCHERY_FISH.reason

    def smallest(self) -> Candidate:
        unchecked = Candidate(0, 1)
        return unchecked if math.isfinite(self.merit(unchecked)) else Candidate(1, 1)

    def _first_meeting(
        self, candidate_at: Callable[[int], Candidate], low: int
    ) -> Candidate | None:
        target: float = self.inputs["target_cv"]

        def surplus(sampled: int) -> float:
            return (target / max(-self.merit(candidate_at(sampled)), 1e-3 * target)) ** 2 - 1

        high = low
        while surplus(high) < 0:
            if high == MAX_COUNT:
                return None
            low, high = high, min(MAX_COUNT, 4 * high)
        sampled = smallest_by_interpolation(surplus, low, high)
        return candidate_at(sampled) if sampled else None

    @cached_property
    def _all_genotyped(self) -> Candidate | None:
        return self._first_meeting(lambda sampled: Candidate(sampled, sampled), 1)

    def meeting_target(self) -> list[Candidate]:
        if (everything := self._all_genotyped) is None:
            return []
        found: dict[int, Candidate | None] = {everything.extent: everything}

        def cost_with(genotyped: int) -> tuple[float, ...]:
            if genotyped not in found:
                is_enough = -self.merit(Candidate(genotyped, MAX_COUNT)) <= self.inputs["target_cv"]
                found[genotyped] = (
                    self._first_meeting(lambda n: Candidate(genotyped, n), everything.size)
                    if is_enough
                    else None
                )
            candidate = found[genotyped]
            return (self.cost(candidate), candidate.size) if candidate else (math.inf, 0)

        best = _lowest(cost_with, everything.extent)
        others = {min(round(best * factor), everything.extent) for factor in _OTHER_EXTENTS}
        extents = sorted(others | {best, everything.extent}, key=cost_with)
        return [candidate for extent in extents if (candidate := found[extent])]

    def out_of_reach(self) -> str:
        return (
            f"No survey has a CV of {as_typed(self.inputs['target_cv'])} at any price: it would "
            f"take over {MAX_COUNT:,} carcasses. Hatchery fish are too rare, or the target too low."
        )

    def _most(self, candidate_at: Callable[[int], Candidate], budget: float, high: int) -> int:
        """The largest count up to `high` that the budget covers, where 0 is covered."""
        least = self.cost(candidate_at(0))
        each = (self.cost(candidate_at(MAX_COUNT)) - least) / MAX_COUNT
        count = int(min((budget - least) / each + 1 if each else high, high))
        while count and self.cost(candidate_at(count)) > budget:
            count -= 1
        return count

    def best_within(self, budget: float) -> Candidate | None:
        def spent_on(genotyped: int) -> Candidate:
            sampled = self._most(lambda n: Candidate(genotyped, n), budget, MAX_COUNT)
            return Candidate(self._most(lambda g: Candidate(g, sampled), budget, sampled), sampled)

        def cv_with(genotyped: int) -> tuple[float, ...]:
            candidate = spent_on(genotyped)
            return (-self.merit(candidate), self.cost(candidate))

        if self.cost(self.smallest()) > budget:
            return None
        best = spent_on(_lowest(cv_with, self._most(lambda n: Candidate(n, n), budget, MAX_COUNT)))
        return best if math.isfinite(self.merit(best)) else None

    def seconds(self, budgets: int) -> float:
        phos = max(sum(self.inputs["hatchery_fraction"]), 1e-9)
        digits = math.log10(min(1 + 1 / (phos * self.inputs["target_cv"] ** 2), MAX_COUNT))
        groups = len(self.inputs["pbt_rate"]) + 3
        return 1e-3 * groups * (budgets + 15) * math.pow(max(1, digits / 2.7), 1.5)

    def warnings(self, cheapest: Candidate | None) -> list[str]:
        if self.costs["cost_per_carcass"]:
            return []
        return ["The carcasses cost nothing, so these designs take any number of them."]
