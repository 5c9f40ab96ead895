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
        mean = super().power(each, df[..., None] if np.ndim(df) else df).mean(axis=-1)
        return mean if mean.ndim else float(mean)
