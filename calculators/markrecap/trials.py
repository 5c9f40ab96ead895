"""More trials as a biologist would add them: each as large as the present ones."""

import math
from typing import Any

from fishtools.stats.abundance.designs import Design
from fishtools.stats.abundance.markrecap import TRIALS
from fishtools.stats.core.calculation import Inputs
from fishtools.web.schema.variables import Variable


def _changes(inputs: Inputs, trials: int) -> dict[str, Any]:
    return {"trials": trials, "marked": math.ceil(Design.of(inputs).with_trials(trials).marked)}


SAME_SIZE = Variable(
    "same_size_trials", "Trials of the same size", TRIALS, lambda inputs: inputs["trials"], _changes
)
