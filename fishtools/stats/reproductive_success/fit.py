"""The maximum-likelihood RRS and its profile (Kalinowski and Taper 2005)."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import optimize

from ..core.results import Floats
from .model import Likelihood, Year


class Fit:
    """The maximum-likelihood fit of one RRS to some years, with their total of hatchery progeny."""

    def __init__(self, years: Sequence[Year], total: int) -> None:
        self.model = Likelihood(years)
        self.total = total
        self.finite = 0 < total < self.model.size
        if self.finite:
            self.log_rrs = float(self.model.fit(np.array([float(total)]))[0])
            self.gain = max(0.0, float(self.model.gain(total, self.log_rrs)))
        else:
            self.log_rrs = math.inf if total else -math.inf
            self.gain = self.model.gain_at_edge(all_hatchery=total > 0)

    def deviance(self, log_rrs: float) -> float:
        return 2 * (self.gain - float(self.model.gain(self.total, log_rrs)))

    def limit(self, sign: int, z: float) -> float:
        """One end of the profile-likelihood interval for log RRS."""
        if sign * self.log_rrs == math.inf:
            return self.log_rrs
        inside = self.log_rrs if self.finite else -sign * 100.0
        if self.deviance(inside) >= z**2:  # an interval narrower than rounding error
            return inside
        step = 1.0
        while self.deviance(inside + sign * step) < z**2:
            step *= 4
        low, high = sorted([inside, inside + sign * step])
        return float(optimize.brentq(lambda x: self.deviance(x) - z**2, low, high, xtol=1e-11))

    def profile(self, z: float, points: int = 61) -> tuple[Floats, Floats, float]:
        """Ratios around the estimate, their relative likelihoods, and the interval's cutoff."""
        low, high = self.limit(-1, z + 1.3), self.limit(1, z + 1.3)
        if not self.finite:
            low, high = (low, low + 7) if self.total else (high - 7, high)
        logs = np.linspace(low, high, points)
        relative = np.minimum(1, np.exp(self.model.gain(self.total, logs) - self.gain))
        return np.exp(logs), relative, math.exp(-(z**2) / 2)
