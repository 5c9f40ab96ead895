"""The precision of pHOS from marks and tags, with several release groups."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from ..core import domains as d
from ..core.calculation import calculation
from . import marks_model as model
from .marks_plans import plan_figures


@dataclass(frozen=True, kw_only=True)
class Hatchmark2Result(model.MarksResult):
    expected_marks: float
    sample_rate_needed: float | None


@calculation(model.seconds)
def hatchmark2(
    *,
    hatchery_spawners: Annotated[Sequence[int], d.GROUP_COUNTS],
    mark_rate: Annotated[Sequence[float], d.Column(d.POSITIVE_SHARE, d.MAX_GROUPS)],
    tag_rate: Annotated[Sequence[float], d.GROUP_SHARES],
    wild_spawners: d.Count,
    sample_rate: d.Rate,
    group: Annotated[Sequence[str] | None, d.GROUP_LABELS] = None,
    target_cv: d.TargetCV = 0.15,
    method: d.FormulaOrSimulation = "formula",
    simulations: d.Simulations = 10_000,
    seed: d.Seed = 1,
) -> Hatchmark2Result:
    """The precision of pHOS with several release groups (Hinrichsen, Sharma and Fisher 2012).

    >>> plan = hatchmark2(hatchery_spawners=[100, 100], mark_rate=[0.75, 0.25],
    ...                   tag_rate=[0.5, 0.9], wild_spawners=200, sample_rate=0.25)
    >>> round(plan.se_phos, 4)
    0.1034
    """
    model.check_tag_rates(mark_rate, tag_rate)
    spawners = model.Spawners(hatchery_spawners, wild_spawners)
    return Hatchmark2Result.of(
        *plan_figures(
            spawners, sample_rate, mark_rate, tag_rate, target_cv, method, simulations, seed
        )
    )
