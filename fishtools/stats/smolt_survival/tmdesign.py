"""The best split of one release's tags between two groups."""

from dataclasses import dataclass
from typing import Annotated

from ..core import domains as d
from ..core.calculation import calculation
from ..core.power import Goal
from ..core.significance import Test
from .tmratio import TmratioResult
from .transport import Transport, plan_figures


@dataclass(frozen=True, kw_only=True)
class TmdesignResult(TmratioResult):
    tagged_transported: float
    tagged_inriver: float
    transported_fraction: float


@calculation()
def tmdesign(
    *,
    tagged: Annotated[int, d.Range(2, d.MAX_COUNT, whole=True)],
    sar_transported: d.Probability,
    sar_inriver: d.Probability,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.FormulaOnly = "formula",
) -> TmdesignResult:
    """The best split of tags between transport and the river (Hinrichsen's T/M tools).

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
