"""The power to tell the SARs of two tagged groups apart, over several years."""

import math
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, Alternative, FormulaOnly, TargetPower
from ..core.calculation import Inputs, calculation
from ..core.described import described, figure
from ..core.power import Goal, PowerResult
from ..core.results import Figures, Numbers, few_fish_warning
from ..core.significance import Test, noncentrality_needed
from .transport import Transport, within_reach_of_survival

# From 66 group-years of PIT tags at Lower Granite Dam.
TYPICAL_YEAR_SD, TYPICAL_SAR_SD = 0.3, 0.9
_LogSD = Annotated[float, d.Range(0, 5)]


@described
class Tmratio2Result(PowerResult):
    """The power to tell two SARs apart over the long run.

    The `pooled_*` figures are those of `tmratio`, with all the years' tags taken as one
    release. The others allow for real variation among years, and are the ones to plan by.
    """

    years_needed: int | None = figure(
        "The fewest years that reach `target_power`. None if 200 are too few."
    )
    tagged_needed: int | None = figure(
        "The fewest tags a year, in both groups together, that reach `target_power`. None where "
        "no number is enough."
    )
    pooled_power: float = figure("The power if the ratio were the same in every year.")
    pooled_years_needed: int | None = figure(
        "The fewest years that bring that power to `target_power`. None if 200 are too few."
    )


@dataclass(frozen=True)
class TaggingYears:
    """Two groups tagged alike each year. `tagged` is always one year's total."""

    release: Transport
    year_sd: float
    sar_sd: float

    @classmethod
    def of(cls, inputs: Inputs) -> Self:
        tags = inputs["tagged_transported"], inputs["tagged_inriver"]
        release = Transport(inputs["sar_inriver"], tags[0] / sum(tags), tags[1] / sum(tags))
        return cls(release, inputs["year_sd"], inputs["sar_sd"])

    def standard_error(self, ratio: Numbers, tagged: Numbers, years: Numbers) -> Numbers:
        # Poor years add more sampling error than good years take away.
        sampling = self.release.standard_error(ratio, tagged) ** 2 * math.exp(self.sar_sd**2 / 2)
        return ((self.year_sd**2 + sampling) / years) ** 0.5

    def power(self, test: Test, ratio: Numbers, tagged: Numbers, years: Numbers) -> Numbers:
        return test.power(np.log(ratio) / self.standard_error(ratio, tagged, years), years - 1)

    def likely_tags(self, goal: Goal, years: int) -> int | None:
        """The tags a year that leave the sampling error just small enough, if any do."""
        reach = max(noncentrality_needed(goal.test, goal.target_power, years - 1), 1e-6)
        room = years * (goal.log_ratio / reach) ** 2 - self.year_sd**2
        of_one_tag = self.standard_error(goal.ratio, 1, 1) ** 2 - self.year_sd**2
        return math.ceil(of_one_tag / room) if 0 < of_one_tag < room * d.MAX_COUNT else None

    def pooled_power(self, test: Test, ratio: Numbers, tagged: Numbers, years: Numbers) -> Numbers:
        return self.release.power(test, ratio, tagged * years)

    def pooled_figures(self, goal: Goal, tagged: int, years: int) -> Figures:
        def se_at(ratio: Numbers) -> Numbers:
            return self.release.standard_error(ratio, tagged * years)

        return goal.figures(se_at(goal.ratio), se_at=se_at)


def split_tags(inputs: Inputs, total: int) -> dict[str, int]:
    """Two or more tags, shared as nearly as whole fish allow in the proportions entered."""
    first, second = inputs["tagged_transported"], inputs["tagged_inriver"]
    share = min(max(round(total * first / (first + second)), 1), total - 1)
    return {"tagged_transported": share, "tagged_inriver": total - share}


@calculation(lambda inputs: 0.0006, sources=[citations.TM_TOOL])
def tmratio2(
    *,
    sar_transported: Annotated[
        d.Probability,
        About(
            "The SAR of the treated group in a typical year. Give the one nearest "
            "`sar_inriver` that would matter."
        ),
    ],
    sar_inriver: Annotated[
        d.Probability,
        About(
            "In-river fish, or the usual rearing, in a typical year.",
            "It is the control group's SAR.",
            example=0.01,
        ),
    ],
    tagged_transported: Annotated[
        d.PositiveCount,
        About("The treated smolts tagged in each year.", hint="Tagged in each year."),
    ],
    tagged_inriver: Annotated[
        d.PositiveCount,
        About("The control smolts tagged in each year.", hint="Tagged in each year."),
    ],
    years: Annotated[
        int,
        d.Range(2, d.MAX_YEARS, whole=True),
        About("The years of releases.", hint="Of releases. Their adults take two or three more."),
    ],
    year_sd: Annotated[
        _LogSD,
        About("The SD of the true log ratio of the two SARs. 0.3 is typical at Lower Granite Dam."),
    ] = TYPICAL_YEAR_SD,
    sar_sd: Annotated[
        _LogSD,
        About(
            "The SD of log SAR. 0.9 is typical there.",
            "`sar2` estimates it, and `year_sd`, from past releases.",
        ),
    ] = TYPICAL_SAR_SD,
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    alternative: Alternative = "two-sided",
    method: FormulaOnly = "formula",
) -> Tmratio2Result:
    """The power to detect that two groups, tagged each year, differ in SAR over the long run.

    SAR is smolt-to-adult return. The ratio tested is `sar_transported / sar_inriver`.

    See Also
    --------
    sar2 : The test itself, and the two SDs from past releases.
    tmratio : The same for one release.
    plan_budget : The cheapest mix of years and tags.

    Notes
    -----
    The test is the one-sample t on the yearly log ratios. Their variance is `year_sd**2`,
    plus one release's sampling variance [1]_ times `exp(sar_sd**2 / 2)`.

    Examples
    --------
    >>> from fishtools.stats import tmratio2
    >>> plan = tmratio2(sar_transported=0.015, sar_inriver=0.01, tagged_transported=10000,
    ...                 tagged_inriver=10000, years=5)
    >>> round(plan.power, 2), round(plan.pooled_power, 2)
    (0.53, 1.0)
    """
    tagged = tagged_transported + tagged_inriver
    release = Transport(sar_inriver, tagged_transported / tagged, tagged_inriver / tagged)
    design = TaggingYears(release, year_sd, sar_sd)
    goal = Goal(sar_transported / sar_inriver, Test(alpha, alternative), target_power)
    test, ratio = goal.test, goal.ratio

    def se_at(trial: Numbers) -> Numbers:
        return design.standard_error(trial, tagged, years)

    figures = goal.figures(se_at(ratio), years - 1, se_at)
    figures = within_reach_of_survival(figures, sar_inriver, target_power)
    too_close = "The two SARs are too close together, or too few fish are tagged."
    figures |= {
        "years_needed": goal.needed(
            lambda count: design.power(test, ratio, tagged, count),
            low=2,
            high=d.MAX_YEARS,
            unit="years",
            advice=too_close,
            guess=goal.likely_replicates(design.standard_error(ratio, tagged, 1)),
        ),
        "tagged_needed": goal.needed(
            lambda count: design.power(test, ratio, count, years),
            low=2,
            high=d.MAX_COUNT,
            unit="tags a year",
            advice="The difference varies among years, so the study needs more years.",
            guess=design.likely_tags(goal, years),
        ),
        "pooled_power": design.pooled_power(test, ratio, tagged, years),
        "pooled_years_needed": goal.needed(
            lambda count: design.pooled_power(test, ratio, tagged, count),
            low=1,
            high=d.MAX_YEARS,
            unit="years",
            advice=too_close,
        ),
    }
    adults = min(sar_transported * tagged_transported, sar_inriver * tagged_inriver)
    few = few_fish_warning(round(adults, 9), "expected adults in one group each year")
    return Tmratio2Result.of(figures, goal.warnings() + few)
