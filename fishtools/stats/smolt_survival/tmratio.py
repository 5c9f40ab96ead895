"""The power to tell the SARs of two tagged groups apart, in one release."""

from dataclasses import dataclass

from ..core import domains as d
from ..core.calculation import calculation
from ..core.power import Goal, PowerResult
from ..core.significance import Test
from .transport import Transport, plan_figures


@dataclass(frozen=True, kw_only=True)
class TmratioResult(PowerResult):
    tagged_needed: int | None


@calculation()
def tmratio(
    *,
    sar_transported: d.Probability,
    sar_inriver: d.Probability,
    tagged_transported: d.PositiveCount,
    tagged_inriver: d.PositiveCount,
    target_power: d.Probability = 0.8,
    alpha: d.Probability = 0.05,
    alternative: d.Alternative = "two-sided",
    method: d.FormulaOnly = "formula",
) -> TmratioResult:
    """The power to detect a transport-to-migrant ratio other than 1 (Hinrichsen's T/M tools).

    >>> plan = tmratio(sar_transported=0.01, sar_inriver=0.02, tagged_transported=1000,
    ...                tagged_inriver=1000)
    >>> round(plan.power, 2)
    0.44
    """
    tagged = tagged_transported + tagged_inriver
    design = Transport(sar_inriver, tagged_transported / tagged, tagged_inriver / tagged)
    goal = Goal(sar_transported / sar_inriver, Test(alpha, alternative), target_power)
    return TmratioResult.of(*plan_figures(design, goal, tagged, design.fraction))
