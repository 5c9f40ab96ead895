"""The statistics of fishtools: one function for each calculator, and `plan_budget`.

Each takes the link's names as keyword arguments and returns a frozen dataclass with the JSON's
names. A value that cannot be used raises `InputError`, a `ValueError` that names the argument.
`help` on a function gives its arguments, its figures, its source and an example.
"""

from ._moved import keep_old_modules as _keep_old_modules
from .abundance.markrecap import MarkrecapResult, markrecap
from .abundance.markrecape import MarkrecapeResult, markrecape
from .before_after.baci import BaciResult, baci
from .before_after.baci2 import Baci2Result, baci2
from .before_after.bacishift import BacishiftResult, bacishift
from .before_after.baricker import BarickerResult, baricker
from .before_after.paired import PairedResult, paired
from .before_after.rickershift import RickershiftResult, rickershift
from .budget.search import BudgetResult, CostedDesign, plan_budget
from .core.domains import InputError
from .core.results import Result
from .phos.hatchmark import HatchmarkResult, hatchmark
from .phos.hatchmark2 import Hatchmark2Result, hatchmark2
from .phos.hatchmark2e import Hatchmark2eResult, hatchmark2e
from .phos.hatchmarke import HatchmarkeResult, hatchmarke
from .phos.hatchpbt import HatchpbtResult, hatchpbt
from .phos.hatchpbte import HatchpbteResult, hatchpbte
from .reach_survival.cjs import CjsResult, cjs
from .reach_survival.cjse import CjseResult, cjse
from .reproductive_success.rrs import RrsResult, rrs
from .reproductive_success.rrs2 import Rrs2Result, rrs2
from .reproductive_success.rrs2e import Rrs2eResult, rrs2e
from .reproductive_success.rrse import RrseResult, rrse
from .smolt_survival.sar import SarResult, sar
from .smolt_survival.sar2 import Sar2Result, sar2
from .smolt_survival.tmdesign import TmdesignResult, tmdesign
from .smolt_survival.tmratio import TmratioResult, tmratio
from .smolt_survival.tmratio2 import Tmratio2Result, tmratio2

__all__ = [
    "Baci2Result",
    "BaciResult",
    "BacishiftResult",
    "BarickerResult",
    "BudgetResult",
    "CjsResult",
    "CjseResult",
    "CostedDesign",
    "Hatchmark2Result",
    "Hatchmark2eResult",
    "HatchmarkResult",
    "HatchmarkeResult",
    "HatchpbtResult",
    "HatchpbteResult",
    "InputError",
    "MarkrecapResult",
    "MarkrecapeResult",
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
    "cjs",
    "cjse",
    "hatchmark",
    "hatchmark2",
    "hatchmark2e",
    "hatchmarke",
    "hatchpbt",
    "hatchpbte",
    "markrecap",
    "markrecape",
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

_keep_old_modules(__name__)
