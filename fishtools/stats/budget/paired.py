"""The cost of a paired study: years after against pairs of sites."""

from ..before_after.paired import PairedDesign, paired
from .costs import Candidate
from .yearly import SiteCosts


class PairedCosts(SiteCosts):
    function = staticmethod(paired)
    figures = ("drift_power", "power")
    chosen, unit, fewest = "sites", "pairs", 2
    advice = "The change is too small to look for."

    def merit(self, candidate: Candidate) -> float:
        design = PairedDesign.of(**{**self.inputs, **self.changes(candidate)})
        return float(getattr(design, self.figure)(self.test, self.ratio, candidate.size))
