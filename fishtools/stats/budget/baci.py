"""The cost of a BACI study: years after against control populations."""

from functools import cached_property

from ..before_after.baci import baci
from ..before_after.baci_model import MAX_POPULATIONS, BaciDesign
from ..core.domains import InputError
from ..core.search import smallest_whole
from .costs import Candidate
from .yearly import SiteCosts


class BaciCosts(SiteCosts):
    function = staticmethod(baci)
    figures = ("drift_power", "power", "own_means_power")
    chosen, unit = "controls", "controls"
    advice = "The study needs more treated populations, or more years before."

    def _design(self, candidate: Candidate) -> BaciDesign:
        return BaciDesign.of(**{**self.inputs, **self.changes(candidate)})

    @cached_property
    def fewest_years(self) -> int:  # type: ignore[override]
        return max(1, 3 - self.inputs["years_before"]) if self.figure == "drift_power" else 1

    @cached_property
    def most(self) -> int:  # type: ignore[override]
        """The most controls allowed: only so many populations can all be negatively correlated."""

        def is_impossible(controls: int) -> bool:
            try:
                self._design(Candidate(1, controls))
            except InputError:
                return True
            return False

        return (smallest_whole(is_impossible, 1, MAX_POPULATIONS) or MAX_POPULATIONS + 1) - 1

    def merit(self, candidate: Candidate) -> float:
        power = getattr(self._design(candidate), self.figure)(self.test, self.ratio)
        return float(power) if isinstance(power, float) else 0.0
