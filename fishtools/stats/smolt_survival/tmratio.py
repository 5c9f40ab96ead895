"""The power to tell the SARs of two tagged groups apart, in one release."""

from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, Alternative, FormulaOnly, TargetPower
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.power import Goal, PowerResult
from ..core.significance import Test
from .arguments import SarInriver, SarTransported
from .transport import Transport, plan_figures


@described
class TmratioResult(PowerResult):
    """The power to tell two SARs apart in one release.

    Every figure is the published model's, which speaks of this release and not of other years.
    A detectable ratio that would need a SAR above 1 is None.
    """

    tagged_needed: int | None = figure(
        "The fewest tags in both groups together, at this split, that reach `target_power`. "
        "None where no number is enough."
    )


@calculation(sources=[citations.TM_TOOL])
def tmratio(
    *,
    sar_transported: SarTransported,
    sar_inriver: SarInriver,
    tagged_transported: Annotated[
        d.PositiveCount, About("Tagged smolts that are barged or trucked.")
    ],
    tagged_inriver: Annotated[d.PositiveCount, About("Tagged smolts that migrate on their own.")],
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    alternative: Alternative = "two-sided",
    method: FormulaOnly = "formula",
) -> TmratioResult:
    """The power to detect that transported and in-river smolts of one release differ in SAR.

    SAR is smolt-to-adult return. The ratio tested is `sar_transported / sar_inriver`.

    See Also
    --------
    tmdesign : The best split of the tags.
    tmratio2 : The same over several years, with real variation.

    Notes
    -----
    Each group's adults are binomial, and the test of the log ratio is normal [1]_.

    Examples
    --------
    >>> from fishtools.stats import tmratio
    >>> plan = tmratio(sar_transported=0.01, sar_inriver=0.02, tagged_transported=1000,
    ...                tagged_inriver=1000)
    >>> round(plan.power, 2)
    0.44
    """
    tagged = tagged_transported + tagged_inriver
    design = Transport(sar_inriver, tagged_transported / tagged, tagged_inriver / tagged)
    goal = Goal(sar_transported / sar_inriver, Test(alpha, alternative), target_power)
    return TmratioResult.of(*plan_figures(design, goal, tagged, design.fraction))
