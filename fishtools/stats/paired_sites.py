"""The power of a study of paired treated and control watersheds (Liermann and Roni 2008)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from . import domains as d
from .calculation import calculation
from .power import Goal, PowerResult
from .results import Numbers
from .significance import Test


@dataclass(frozen=True, kw_only=True)
class PairedResult(PowerResult):
    sites_needed: int | None


@dataclass(frozen=True)
class PairedDesign:
    year_variance: float
    site_variance: float
    years_before: Numbers
    years_after: Numbers

    def standard_error(self, sites: Numbers) -> Numbers:
        per_site = self.year_variance * (1 / self.years_before + 1 / self.years_after)
        return ((per_site + self.site_variance) / sites) ** 0.5

    def power(self, test: Test, ratio: Numbers, sites: Numbers) -> Numbers:
        return test.power(np.log(ratio) / self.standard_error(sites), sites - 1)


@calculation()
def paired(
    *,
    year_variance: d.Variance,
    site_variance: d.Variance,
    sites: Annotated[int, d.Range(2, d.MAX_COUNT, whole=True)],
    years_before: d.Years,
    years_after: d.Years,
    ratio: d.Ratio,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.FormulaOnly = "formula",
) -> PairedResult:
    """The power to detect that treatment changed smolts by `ratio` (Liermann and Roni 2008).

    >>> paired(year_variance=0.47, site_variance=1.19, sites=8, years_before=2, years_after=10,
    ...        ratio=4.4817).sites_needed
    8
    """
    if not year_variance and not site_variance:
        raise d.InputError("year_variance", "This or the variance among sites must be above 0.")
    design = PairedDesign(year_variance, site_variance, years_before, years_after)
    goal = Goal(ratio, Test(alpha, alternative), target_power)
    figures = goal.figures(design.standard_error(sites), sites - 1)
    figures["sites_needed"] = goal.needed(
        lambda count: design.power(goal.test, ratio, count),
        2,
        d.MAX_COUNT,
        "pairs",
        "The ratio is too close to 1.",
    )
    return PairedResult.of(figures, goal.warnings())
