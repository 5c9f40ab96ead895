"""A survey as people think of it (run, share, carcasses), and as its link has it."""

from typing import Any

from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import MAX_COUNT, SHARE, Range
from fishtools.stats.phos.verdict_plans import VerdictPlan
from fishtools.web.schema.variables import Variable

RUN_SIZES = Range(1, 2 * MAX_COUNT, whole=True)


def run_size(inputs: Inputs) -> int:
    return int(inputs["hatchery_spawners"] + inputs["wild_spawners"])


def carcasses(inputs: Inputs) -> float:
    return float(f"{inputs['sample_rate'] * run_size(inputs):.12g}")


def spawners(run: int, share: float) -> dict[str, Any]:
    hatchery = round(share * run)
    return {"hatchery_spawners": hatchery, "wild_spawners": run - hatchery}


def expected_phos(inputs: Inputs) -> float:
    """With the fewest digits that still give the same fish."""
    run, hatchery = run_size(inputs) or 1, inputs["hatchery_spawners"]
    shares = (float(f"{hatchery / run:.{digits}g}") for digits in range(3, 18))
    return next(share for share in shares if round(share * run) == hatchery)


def verdict_plan(inputs: Inputs) -> VerdictPlan:
    run = run_size(inputs)
    phos = inputs["hatchery_spawners"] / run
    return VerdictPlan(phos, inputs["limit"], inputs["mark_rate"], run, inputs["alpha"])


CARCASSES = Variable(
    "carcasses",
    "Carcasses checked",
    RUN_SIZES,
    carcasses,
    lambda inputs, count: {"sample_rate": count / (run_size(inputs) or 1)},
)
EXPECTED_PHOS = Variable(
    "expected_phos",
    "Expected pHOS",
    SHARE,
    expected_phos,
    lambda inputs, share: spawners(run_size(inputs), share),
    is_share=True,
)
