"""The cost of an RRS study: brood years against progeny in each."""

from functools import cached_property
from itertools import accumulate, cycle, islice
from typing import Any

from ..core.domains import MAX_YEARS, InputError
from ..reproductive_success.designs import RrsDesign, Sums, design_for, planned_years
from ..reproductive_success.model import TYPICAL_YEAR_SD
from ..reproductive_success.rrs2 import rrs2
from .costs import Candidate
from .yearly import YearlyCosts


class RrsCosts(YearlyCosts):
    function = staticmethod(rrs2)
    cost_names = ("cost_per_year", "cost_per_fish")
    figures = ("power", "score_power", "long_run_power")
    unit = "progeny"
    advice = "The study needs more parents or more years, or a larger effect to look for."

    @property
    def ratio(self) -> float:
        return float(self.inputs["rrs"])

    @cached_property
    def _design(self) -> RrsDesign:
        """The study with one progeny a year."""
        if self.figure == "long_run_power" and self.inputs["year_sd"] is None:
            problem = f"The power in the long run needs this. A typical value is {TYPICAL_YEAR_SD}."
            raise InputError("year_sd", problem)
        return design_for(self.figure, self.inputs).with_one_progeny

    @cached_property
    def _sums(self) -> dict[int, Sums]:
        """Its sums, for each number of years that has a power."""
        lengths, sums = self._design.sums_by_years(self.ratio, MAX_YEARS)
        return dict(zip(map(int, lengths), sums.T.tolist(), strict=True))

    @cached_property
    def _parents(self) -> list[int]:
        """The parents genotyped by the end of each year."""
        yearly = [year.wild + year.hatchery for year in planned_years(self.inputs)]
        return list(accumulate(islice(cycle(yearly), MAX_YEARS)))

    @cached_property
    def fewest_years(self) -> int:  # type: ignore[override]
        return min(self._sums, default=MAX_YEARS + 1)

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
            "parents": self._parents[years - 1] * self.costs["cost_per_fish"],
            "progeny": years * progeny * self.costs["cost_per_fish"],
        }

    def merit(self, candidate: Candidate) -> float:
        return float(
            self._design.power_scaled(self._sums[candidate.extent], self.ratio, candidate.size)
        )

    def warnings(self, cheapest: Candidate | None) -> list[str]:
        warnings = []
        if not self.inputs["family_cv"]:
            warnings.append(
                "With no family variation, all parents are assumed equally fertile, so these "
                "designs are too small for real salmon. A typical value is 1.8."
            )
        if self.inputs["year_sd"] is not None and self.figure != "long_run_power":
            warnings.append(
                "The figure held to the target speaks only of the years studied, so the variation "
                "among years was not used."
            )
        return warnings + super().warnings(cheapest)
