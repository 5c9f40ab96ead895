"""The best split of one release's tags between two groups."""

from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import About, Alpha, Alternative, FormulaOnly, TargetPower
from ..core.calculation import calculation
from ..core.described import described, figure
from ..core.power import Goal
from ..core.significance import Test
from .arguments import SarInriver, SarTransported
from .tmratio import TmratioResult
from .transport import Transport, plan_figures


@described
class TmdesignResult(TmratioResult):
    """The best split of one release's tags, and the power at that split.

    Every figure is the published model's, which speaks of this release and not of other years.
    A detectable ratio that would need a SAR above 1 is None.
    """

    tagged_transported: float = figure("The smolts to transport, not rounded.")
    tagged_inriver: float = figure("The smolts to leave in the river, not rounded.")
    transported_fraction: float = figure("The share of the tagged smolts to transport.")


@calculation(sources=[citations.TM_DESIGN_TOOL])
def tmdesign(
    *,
    tagged: Annotated[
        int,
        d.Range(2, d.MAX_COUNT, whole=True),
        About("The smolts tagged, in both groups together.", hint="In both groups together."),
    ],
    sar_transported: SarTransported,
    sar_inriver: SarInriver,
    target_power: TargetPower = 0.8,
    alpha: Alpha = 0.05,
    alternative: Alternative = "two-sided",
    method: FormulaOnly = "formula",
) -> TmdesignResult:
    """The best split of one release's tags between transport and the river, and its power.

    The ratio tested is `sar_transported / sar_inriver`, of two smolt-to-adult returns (SARs).

    See Also
    --------
    tmratio : The power at any split.

    Notes
    -----
    The SE of the log ratio is least when each group's tags are in proportion to `sqrt((1 -
    SAR) / SAR)` [1]_. The split is found afresh for each detectable ratio.

    Examples
    --------
    >>> from fishtools.stats import tmdesign
    >>> round(tmdesign(tagged=1000, sar_transported=0.01, sar_inriver=0.02).tagged_transported)
    587
    """
    design = Transport(sar_inriver)
    goal = Goal(sar_transported / sar_inriver, Test(alpha, alternative), target_power)
    fraction = design.best_fraction(goal.ratio)
    figures, warnings = plan_figures(design, goal, tagged, fraction)
    figures |= {
        "tagged_transported": tagged * fraction,
        "tagged_inriver": tagged * (1 - fraction),
        "transported_fraction": fraction,
    }
    return TmdesignResult.of(figures, warnings)
