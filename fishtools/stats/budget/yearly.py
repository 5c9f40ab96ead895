"""Studies whose cost is a trade between more years and a larger effort in each."""

import math
from functools import cached_property
from typing import Any

from ..core.domains import MAX_COUNT, InputError
from ..core.rounding import as_typed, chance
from ..core.search import smallest_whole
from ..core.significance import Test
from ..core.wording import counted
from .costs import Candidate, CostModel


class YearlyCosts(CostModel):
    """For each number of years, the cost is a straight line in the size."""

    unit: str
    advice: str
    fewest, most = 1, MAX_COUNT
    fewest_years = 1

    @cached_property
    def test(self) -> Test:
        return Test(self.inputs["alpha"], self.inputs["alternative"])

    @property
    def ratio(self) -> float:
        return float(self.inputs["ratio"])

    @cached_property
    def lengths(self) -> range:
        if self.max_years < self.fewest_years:
            raise InputError("max_years", f"This study needs at least {self.fewest_years}.")
        return range(self.fewest_years, self.max_years + 1)

    def pointless(self) -> str:
        return self.test.cannot_detect(math.log(self.ratio))

    def smallest(self) -> Candidate:
        return Candidate(self.lengths[0], self.fewest)

    def _least_size(self, years: int, power: float, most: int) -> int | None:
        return smallest_whole(lambda n: self.merit(Candidate(years, n)) >= power, self.fewest, most)

    def meeting_target(self) -> list[Candidate]:
        target = self.inputs["target_power"]
        sizes = {years: self._least_size(years, target, self.most) for years in self.lengths}
        return [Candidate(years, size) for years, size in sizes.items() if size]

    def out_of_reach(self) -> str:
        target = self.inputs["target_power"]
        best = max(self.merit(Candidate(years, self.most)) for years in self.lengths)
        years = counted(self.max_years, "year")
        most = "unlimited" if self.most == MAX_COUNT else f"{self.most:,}"
        return (
            f"No design of up to {years} has {as_typed(target)} power at any price: even {most} "
            f"{self.unit} give only {chance(best, target)}. {self.advice}"
        )

    @cached_property
    def _lines(self) -> list[tuple[int, float, float]]:
        """Each length of study, with its cost at the least size and for each one more."""
        lines = []
        for years in self.lengths:
            low, high = (self.cost(Candidate(years, size)) for size in (self.fewest, MAX_COUNT))
            lines.append((years, low, (high - low) / (MAX_COUNT - self.fewest)))
        return lines

    def best_within(self, budget: float) -> Candidate | None:
        candidates = []
        for years, least, each in self._lines:
            if least <= budget:
                more = min((budget - least) / each if each else math.inf, self.most)
                size = min(self.fewest + int(more) + 1, self.most)
                while self.cost(Candidate(years, size)) > budget:
                    size -= 1
                candidates.append(Candidate(years, size))
        if not candidates:
            return None
        years, size = best = max(candidates, key=self.merit)
        # Where power has levelled off, spend no more than it takes.
        if size > self.fewest and self.merit(Candidate(years, size - 1)) >= (
            top := self.merit(best)
        ):
            size = self._least_size(years, top, size) or size
        return Candidate(years, size)

    def seconds(self, budgets: int) -> float:
        return 5e-5 * len(self.lengths) * (budgets + 40)

    def warnings(self, cheapest: Candidate | None) -> list[str]:
        warnings = []
        if not self._lines[0][2]:
            warnings.append(f"The {self.unit} cost nothing, so a budget buys any number of them.")
        if cheapest and cheapest.extent == self.max_years > self.fewest_years:
            warnings.append(
                "The cheapest design is as long as you allow. A longer one may cost less."
            )
        return warnings


class SiteCosts(YearlyCosts):
    cost_names = ("cost_per_site", "cost_per_site_year")
    chosen: str

    @property
    def entered(self) -> Candidate:
        return Candidate(self.inputs["years_after"], self.inputs[self.chosen])

    def changes(self, candidate: Candidate) -> dict[str, Any]:
        return {"years_after": candidate.extent, self.chosen: candidate.size}

    def spending(self, candidate: Candidate) -> dict[str, float]:
        sites = candidate.size + self.inputs.get("treatments", 0)
        yearly = sites * self.costs["cost_per_site_year"]
        return {
            "sites": sites * self.costs["cost_per_site"],
            "years_before": yearly * self.inputs["years_before"],
            "years_after": yearly * candidate.extent,
        }
