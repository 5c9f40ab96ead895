"""The power of a study of paired treated and control watersheds (Liermann and Roni 2008)."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Any, Self

import numpy as np

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, Alternative, FormulaOnly, TargetPower
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.power import Goal
from ..core.results import Figures, Null, Numbers
from ..core.significance import Test
from .arguments import PlannedBuildUp, RatioToDetect, YearsAfter, YearsBefore
from .drift_plan import Drift, DriftPowerResult
from .drift_variances import difference_variance


@described
class PairedResult(DriftPowerResult):
    """The power of a study of paired watersheds.

    The `drift_*` figures allow for real variation, in which good and bad years come in runs,
    and are the ones to plan by. Their twins without the prefix are the published model's, which
    takes the years as independent.
    """

    sites_needed: int | None = figure(
        "The fewest pairs that bring `power` to `target_power`. None where no number is enough."
    )
    years_after_needed: int | None = figure(
        "The fewest years after that bring `power` to `target_power`. None if 200 are too few."
    )
    drift_sites_needed: int | None = figure(
        "The fewest pairs that bring `drift_power` to `target_power`. None where no number is "
        "enough."
    )


@dataclass(frozen=True)
class PairedDesign:
    year_variance: float
    site_variance: float
    years_before: Numbers
    years_after: Numbers
    drift: Drift

    @classmethod
    def of(
        cls,
        year_variance: float,
        site_variance: float,
        years_before: int,
        years_after: int,
        **others: Any,
    ) -> Self:
        return cls(year_variance, site_variance, years_before, years_after, Drift.of(**others))

    def after(self, years: Numbers) -> Self:
        return replace(self, years_after=years)

    def standard_error(self, sites: Numbers) -> Numbers:
        """The SE of the pairs' mean change (Liermann and Roni 2008)."""
        per_site = self.year_variance * (1 / self.years_before + 1 / self.years_after)
        return ((per_site + self.site_variance) / sites) ** 0.5

    def drift_standard_error(self, sites: Numbers) -> Numbers:
        """The SE of the full effect, of which the plain means see only a share."""
        per_site = self.year_variance * difference_variance(self.years_before, self.years_after)
        seen = self.drift.mean_build_up(self.years_after)
        return ((per_site + self.site_variance) / sites) ** 0.5 / seen

    def power(self, test: Test, ratio: Numbers, sites: Numbers) -> Numbers:
        return test.power(np.log(ratio) / self.standard_error(sites), sites - 1)

    def drift_power(self, test: Test, ratio: Numbers, sites: Numbers) -> Numbers:
        return test.power(np.log(ratio) / self.drift_standard_error(sites), sites - 1)


def variance_of_range(low: float, high: float) -> float:
    """The variance among sites at which 95% of their true ratios lie between these two.

    >>> round(variance_of_range(1, 2), 4)
    0.0313
    """
    return (math.log(high / low) / (2 * Test(0.05).z)) ** 2


def _needed(design: PairedDesign, goal: Goal, sites: int) -> Figures:
    def sites_needed(se_of_one: float) -> int | Null:
        size = goal.log_ratio / se_of_one
        return goal.needed(
            lambda count: goal.test.power(size * math.sqrt(count), count - 1),
            low=2,
            high=d.MAX_COUNT,
            unit="pairs",
            advice="The ratio is too close to 1.",
            guess=goal.likely_replicates(se_of_one),
        )

    def years_needed(ses: Numbers) -> int | Null:
        # Under drift more years can lose power, so search the best of the first so many.
        sizes = goal.log_ratio / np.minimum.accumulate(ses)
        return goal.needed(
            lambda years: goal.test.power(sizes[years - 1], sites - 1),
            low=1,
            high=d.MAX_YEARS,
            unit="years after",
            advice="The study needs more pairs.",
        )

    every_length = design.after(np.arange(1, d.MAX_YEARS + 1))
    return {
        "sites_needed": sites_needed(design.standard_error(1)),
        "drift_sites_needed": sites_needed(design.drift_standard_error(1)),
        "years_after_needed": years_needed(every_length.standard_error(sites)),
        "drift_years_after_needed": years_needed(every_length.drift_standard_error(sites)),
    }


@calculation(sources=[citations.LIERMANN_2008])
def paired(
    *,
    year_variance: Annotated[
        d.Variance,
        About(
            "How much a treated site swings against its control: the variance of their log ratio."
        ),
    ],
    site_variance: Annotated[
        d.Variance,
        About(
            "How differently sites will respond: the variance among pairs of the true log ratio.",
            hint="How differently sites will respond: a range such as “+10% to +100%”, or a "
            "variance on the log scale.",
        ),
    ],
    sites: Annotated[
        int,
        d.Range(2, d.MAX_COUNT, whole=True),
        About(
            "The pairs of watersheds, each with one treated and one control.",
            hint="Each has one treated and one control.",
        ),
    ],
    years_before: YearsBefore,
    years_after: YearsAfter,
    ratio: RatioToDetect,
    years_to_full_effect: PlannedBuildUp = 1,
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    alternative: Alternative = "two-sided",
    method: FormulaOnly = "formula",
) -> PairedResult:
    """The power of a before-after study of treated watersheds, each paired with a control.

    See Also
    --------
    baci : The same for controls that are shared.
    bacishift : The variance among years from pilot data.
    plan_budget : The cheapest mix of pairs and years.

    Notes
    -----
    Each pair gives one change in its mean log ratio of treated to control, and these go
    into a one-sample t test [1]_. With runs of good and bad years, more years can lower the
    power.

    Examples
    --------
    >>> from fishtools.stats import paired
    >>> paired(year_variance=0.47, site_variance=1.19, sites=8, years_before=2, years_after=10,
    ...        ratio=4.4817).sites_needed
    8
    """
    if not year_variance and not site_variance:
        raise d.InputError("year_variance", "This or the variance among sites must be above 0.")
    design = PairedDesign(
        year_variance=year_variance,
        site_variance=site_variance,
        years_before=years_before,
        years_after=years_after,
        drift=Drift(years_to_full_effect),
    )
    goal = Goal(ratio, Test(alpha, alternative), target_power)
    figures = goal.figures(design.standard_error(sites), sites - 1)
    figures |= design.drift.figures(goal, design.drift_standard_error(sites), sites - 1)
    warnings = goal.warnings() + design.drift.warnings(years_after)
    return PairedResult.of(figures | _needed(design, goal, sites), warnings)
