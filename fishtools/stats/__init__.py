"""The statistics of fishtools: one function for each calculator.

Each takes the link's names as keyword arguments and returns a frozen dataclass with the JSON's
names. A value that cannot be used raises `InputError`, a `ValueError` that names the argument.
"""

from .domains import InputError
from .marks_plan import Hatchmark2Result, HatchmarkResult, hatchmark, hatchmark2
from .results import Result
from .ricker_estimate import RickershiftResult, rickershift
from .ricker_plan import BarickerResult, baricker
from .rrs_estimate import Rrs2eResult, RrseResult, rrs2e, rrse
from .rrs_plan import Rrs2Result, RrsResult, rrs, rrs2

__all__ = [
    "BarickerResult",
    "Hatchmark2Result",
    "HatchmarkResult",
    "InputError",
    "Result",
    "RickershiftResult",
    "Rrs2Result",
    "Rrs2eResult",
    "RrsResult",
    "RrseResult",
    "baricker",
    "hatchmark",
    "hatchmark2",
    "rickershift",
    "rrs",
    "rrs2",
    "rrs2e",
    "rrse",
]
