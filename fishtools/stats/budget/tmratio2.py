"""The cost of a tagging study: years against tags in each."""

from typing import Any

from ..smolt_survival.tmratio2 import TaggingYears, split_tags, tmratio2
from .costs import Candidate
from .yearly import YearlyCosts


class TaggingCosts(YearlyCosts):
    function = staticmethod(tmratio2)
    cost_names = ("cost_per_year", "cost_per_fish")
    figures = ("power", "pooled_power")
    unit, fewest, fewest_years = "tags", 2, 2
    advice = "The difference swings from year to year, so the study needs more years."

    @property
    def ratio(self) -> float:
        return float(self.inputs["sar_transported"] / self.inputs["sar_inriver"])

    @property
    def entered(self) -> Candidate:
        tags = self.inputs["tagged_transported"] + self.inputs["tagged_inriver"]
        return Candidate(self.inputs["years"], tags)

    def changes(self, candidate: Candidate) -> dict[str, Any]:
        return {"years": candidate.extent} | split_tags(self.inputs, candidate.size)

    def spending(self, candidate: Candidate) -> dict[str, float]:
        years, tags = candidate
        return {
            "years": years * self.costs["cost_per_year"],
            "tags": years * tags * self.costs["cost_per_fish"],
        }

    def merit(self, candidate: Candidate) -> float:
        design = TaggingYears.of({**self.inputs, **self.changes(candidate)})
        power = design.power if self.figure == "power" else design.pooled_power
        return float(power(self.test, self.ratio, candidate.size, candidate.extent))
