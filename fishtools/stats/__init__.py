"""The statistics of fishtools: one function for each calculator, and `plan_budget`.

Each takes the link's names as keyword arguments and returns a frozen dataclass with the JSON's
names. A value that cannot be used raises `InputError`, a `ValueError` that names the argument.
"""

from .baci_model import BaciResult, baci
from .baci_simulation import Baci2Result, baci2
from .budget_search import BudgetResult, CostedDesign, plan_budget
from .carcasses import HatchmarkeResult, hatchmarke
from .domains import InputError
from .marks_estimate import Hatchmark2eResult, hatchmark2e
from .marks_plan import Hatchmark2Result, HatchmarkResult, hatchmark, hatchmark2
from .paired_sites import PairedResult, paired
from .pbt_estimate import HatchpbteResult, hatchpbte
from .pbt_plan import HatchpbtResult, hatchpbt
from .results import Result
from .ricker_estimate import RickershiftResult, rickershift
from .ricker_plan import BarickerResult, baricker
from .rrs_estimate import Rrs2eResult, RrseResult, rrs2e, rrse
from .rrs_plan import Rrs2Result, RrsResult, rrs, rrs2
from .sites_estimate import BacishiftResult, bacishift
from .smolt_years import Sar2Result, Tmratio2Result, sar2, tmratio2
from .smolts import SarResult, TmdesignResult, TmratioResult, sar, tmdesign, tmratio

__all__ = [
    "Baci2Result",
    "BaciResult",
    "BacishiftResult",
    "BarickerResult",
    "BudgetResult",
    "CostedDesign",
    "Hatchmark2Result",
    "Hatchmark2eResult",
    "HatchmarkResult",
    "HatchmarkeResult",
    "HatchpbtResult",
    "HatchpbteResult",
    "InputError",
    "PairedResult",
    "Result",
    "RickershiftResult",
    "Rrs2Result",
    "Rrs2eResult",
    "RrsResult",
    "RrseResult",
    "Sar2Result",
    "SarResult",
    "TmdesignResult",
    "Tmratio2Result",
    "TmratioResult",
    "baci",
    "baci2",
    "bacishift",
    "baricker",
    "hatchmark",
    "hatchmark2",
    "hatchmark2e",
    "hatchmarke",
    "hatchpbt",
    "hatchpbte",
    "paired",
    "plan_budget",
    "rickershift",
    "rrs",
    "rrs2",
    "rrs2e",
    "rrse",
    "sar",
    "sar2",
    "tmdesign",
    "tmratio",
    "tmratio2",
]
