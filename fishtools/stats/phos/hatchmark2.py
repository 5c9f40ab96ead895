"""The precision of pHOS from marks and tags, with several release groups."""

from collections.abc import Sequence
from typing import Annotated

from ..core import citations
from ..core import domains as d
from ..core.arguments import FormulaOrSimulation, Seed, Simulations, TargetCV
from ..core.calculation import calculation
from ..core.described import described, figure
from . import marks_model as model
from .arguments import HATCHERY_SPAWNERS, MARK_RATE, GroupLabels, SampleRate, TagRate, WildSpawners
from .marks_plans import plan_figures


@described
class Hatchmark2Result(model.MarksResult):
    """The precision of a survey of marks and tags. Every figure is the published model's."""

    expected_marks: float = figure("The marked fish expected in the sample.")
    sample_rate_needed: float | None = figure(
        "The lowest sample rate that reaches `target_cv`, by formula. None if sampling every "
        "spawner would not, or with no hatchery fish."
    )


@calculation(model.seconds, sources=[citations.HINRICHSEN_2012])
def hatchmark2(
    *,
    hatchery_spawners: Annotated[Sequence[int], d.GROUP_COUNTS, HATCHERY_SPAWNERS],
    mark_rate: Annotated[Sequence[float], d.Column(d.POSITIVE_SHARE, d.MAX_GROUPS), MARK_RATE],
    tag_rate: TagRate,
    wild_spawners: WildSpawners,
    sample_rate: SampleRate,
    group: GroupLabels = None,
    target_cv: TargetCV = 0.15,
    method: FormulaOrSimulation = "formula",
    simulations: Simulations = 10_000,
    seed: Seed = 1,
) -> Hatchmark2Result:
    """The precision that marks and coded-wire tags will give for pHOS, with several release groups.

    pHOS is the proportion of hatchery-origin spawners. The table has a row for each group.

    See Also
    --------
    hatchmark : The same with one mark rate.
    hatchmark2e : The estimate from such a survey.

    Notes
    -----
    Tags say which group a marked fish is from, and so which mark rate expands it [1]_. No
    figure allows for doubt about the rates.

    Examples
    --------
    >>> from fishtools.stats import hatchmark2
    >>> plan = hatchmark2(hatchery_spawners=[100, 100], mark_rate=[0.75, 0.25],
    ...                   tag_rate=[0.5, 0.9], wild_spawners=200, sample_rate=0.25)
    >>> round(plan.se_phos, 4)
    0.1034
    """
    model.check_tag_rates(mark_rate, tag_rate)
    spawners = model.Spawners(hatchery_spawners, wild_spawners)
    return Hatchmark2Result.of(
        *plan_figures(
            spawners,
            sample_rate=sample_rate,
            mark_rates=mark_rate,
            tag_rates=tag_rate,
            target_cv=target_cv,
            method=method,
            simulations=simulations,
            seed=seed,
        )
    )
