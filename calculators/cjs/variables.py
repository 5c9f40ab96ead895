"""What a survival plan can vary, beside its single inputs."""

from typing import Any

from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import POSITIVE_SHARE, Range
from fishtools.web.schema.variables import Variable


def _in_proportion(inputs: Inputs, best: float) -> dict[str, Any]:
    scale = best / max(inputs["detection"])
    return {"detection": tuple(float(f"{scale * each:.12g}") for each in inputs["detection"])}


BEST_DETECTION = Variable(
    "best_detection",
    "Detection at the best site, with the others in proportion",
    POSITIVE_SHARE,
    lambda inputs: max(inputs["detection"]),
    _in_proportion,
    is_share=True,
)
LEAST_DETECTION = Variable(
    "least_detection",
    "Least detection, to which poorer sites are raised",
    POSITIVE_SHARE,
    lambda inputs: min(inputs["detection"]),
    lambda inputs, least: {"detection": tuple(max(each, least) for each in inputs["detection"])},
    is_share=True,
)
# The column may be absent, which a column's usual variable does not allow for.
REMOVAL = Variable(
    "removal",
    "Share removed, in every row",
    Range(0, 1, excludes_high=True),
    lambda inputs: sum(filter(None, inputs["removal"] or ())) / len(inputs["detection"]),
    lambda inputs, share: {"removal": (share,) * len(inputs["detection"])},
    is_share=True,
)
