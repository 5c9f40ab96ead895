"""The standard error of a shift in Ricker productivity (Hinrichsen 2001)."""

from dataclasses import dataclass, field

import numpy as np

from ..core import domains as d
from ..core.results import Numbers
from ..core.significance import Test
from .drift_plan import Drift
from .drift_variances import slope_factor

# Spawners may be counted in any unit, from single fish to millions.
SPAWNERS = d.Range(0, d.MAX_COUNT, smallest=1e-12)
PARAMETERS = 3


@dataclass(frozen=True)
class RickerDesign:
    error_variance: float
    spawner_gap: float
    spawner_variance_before: float
    spawner_variance_after: float
    drift: Drift = field(default_factory=Drift)

    def _confounding(self, before: Numbers, after: Numbers) -> Numbers:
        spread = before * self.spawner_variance_before + after * self.spawner_variance_after
        return self.spawner_gap**2 / spread

    def standard_error(self, before: Numbers, after: Numbers) -> Numbers:
        """The least-squares SE of the shift, with Ricker b estimated too (Hinrichsen 2001)."""
        factor = 1 / before + 1 / after + self._confounding(before, after)
        return (self.error_variance * factor) ** 0.5

    def drift_standard_error(self, before: Numbers, after: Numbers) -> Numbers:
        confounding = slope_factor(before + after) * self._confounding(before, after)
        factor = self.drift.step_variance(before, after) + confounding
        return (self.error_variance * factor * self.drift.inflation) ** 0.5

    def power(self, test: Test, ratio: Numbers, before: Numbers, after: Numbers) -> Numbers:
        se = self.standard_error(before, after)
        return test.power(np.log(ratio) / se, before + after - PARAMETERS)

    def drift_power(self, test: Test, ratio: Numbers, before: Numbers, after: Numbers) -> Numbers:
        se = self.drift_standard_error(before, after)
        return self.drift.test(test).power(np.log(ratio) / se, before + after - PARAMETERS)
