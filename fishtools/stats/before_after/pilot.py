"""What a plan must allow for when its variance was measured over only a few years."""

import functools
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..core.results import Floats, Numbers
from ..core.significance import Test

_QUANTILES = (np.arange(24) + 0.5) / 24


@functools.lru_cache(maxsize=256)
def _measured_over_true_sd(pilot_df: int) -> Floats:
    scales: Floats = np.sqrt(special.chdtri(pilot_df, _QUANTILES) / pilot_df)
    return scales


@dataclass(frozen=True)
class PilotTest(Test):
    """A test whose power is averaged over what the true variance may be (O'Hagan et al. 2005)."""

    pilot_df: int = 1

    def power(self, noncentrality: Numbers, df: Numbers = None) -> Numbers:
        each = np.multiply.outer(noncentrality, _measured_over_true_sd(self.pilot_df))
        mean = self._powers(each, df[..., None] if np.ndim(df) else df).mean(axis=-1)
        return mean if mean.ndim else float(mean)

    def _powers(self, noncentralities: Floats, df: Numbers) -> Numbers:
        """A two-sided t test is an F test, whose power is ten times quicker to work out.

        It loses its digits at a tiny alpha, and fails at 0 and at scattered points far out.
        """
        sizes = np.maximum(np.abs(noncentralities), 1e-8)
        if df is not None and len(self.signs) == 2 and self.alpha >= 1e-4 and sizes.max() < 1e3:
            powers = 1 - special.ncfdtr(1, df, sizes**2, self.critical(df) ** 2)
            if not np.isnan(powers).any():
                return powers
        return super().power(noncentralities, df)
