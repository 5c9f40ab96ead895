"""The cost of an RRS study: brood years against progeny in each."""

import math
from functools import cached_property
from itertools import accumulate, cycle, islice
from typing import Any

from ..core.domains import MAX_YEARS
from ..reproductive_success.model import Year, se_from_sums
from ..reproductive_success.plans import planned_years
from ..reproductive_success.rrs2 import rrs2
from .costs import Candidate
from .yearly import YearlyCosts


class RrsCosts(YearlyCosts):
    function = staticmethod(rrs2)
    cost_names = ("cost_per_year", "cost_per_fish")
    figures = ("power",)
    unit = "progeny"
    advice = "The study needs more parents or more years, or a larger effect to look for."

    @property
    def ratio(self) -> float:
        return float(self.inputs["rrs"])

    @cached_property
    def _totals(self) -> list[tuple[float, ...]]:
        """After each year: the parents, and the two sums in the SE for one progeny a year."""
        rows = []
        for wild, hatchery, _ in planned_years(self.inputs):
            year = Year(wild, hatchery, 1)
            found = 0 if year.lacks else year.information(self.ratio)
            rows.append((wild + hatchery, found, found and found**2 * year.family_factor))
        columns = zip(*islice(cycle(rows), MAX_YEARS), strict=True)
        return list(zip(*map(accumulate, columns), strict=True))

    @cached_property
    def fewest_years(self) -> int:  # type: ignore[override]
        return next(years for years, (_, found, _) in enumerate(self._totals, 1) if found)

    @property
    def entered(self) -> Candidate:
        progeny = self.inputs["progeny"]
        mean: Any = sum(progeny) / len(progeny)  # only ever costed, so it need not be whole
        return Candidate(len(progeny), mean)

    def changes(self, candidate: Candidate) -> dict[str, Any]:
        years, progeny = candidate
        names = ("wild_parents", "hatchery_parents")
        parents = {name: tuple(islice(cycle(self.inputs[name]), years)) for name in names}
        return parents | {"progeny": (progeny,) * years, "brood_year": None}

    def spending(self, candidate: Candidate) -> dict[str, float]:
        years, progeny = candidate
        return {
            "years": years * self.costs["cost_per_year"],
            "parents": self._totals[years - 1][0] * self.costs["cost_per_fish"],
            "progeny": years * progeny * self.costs["cost_per_fish"],
        }

    def merit(self, candidate: Candidate) -> float:
        (_, found, families), progeny = self._totals[candidate.extent - 1], candidate.size
        se = se_from_sums(progeny * found, progeny**2 * families, self.inputs["family_cv"])
        return float(self.test.power(math.log(self.ratio) / se))

    def warnings(self, cheapest: Candidate | None) -> list[str]:
        if self.inputs["family_cv"]:
            return super().warnings(cheapest)
        equal_families = (
            "With no family variation, all parents are assumed equally fertile, so these designs "
            "are too small for real salmon. A typical value is 1.8."
        )
        return [equal_families, *super().warnings(cheapest)]
