"""The Cormack-Jolly-Seber model of one release, as independent binomial shares.

Every figure is a product of terms that have no share in common, so its errors add up term by term.
An estimate fills the shares with its counts, and a plan with those that it expects.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from scipy import special

from ..core.results import Numbers

# A formula's imaginary part over this step is its slope, with none of a difference's rounding.
_STEP = 1e-40


@dataclass(frozen=True)
class Share:
    """A share of some fish. With no fish it is held where it is."""

    value: float
    fish: float

    @classmethod
    def of(cls, some: float, fish: float) -> "Share":
        return cls(some / fish if fish else 1.0, fish)

    def jeffreys(self, alpha: float) -> tuple[float, float]:
        some, rest = self.value * self.fish + 0.5, (1 - self.value) * self.fish + 0.5
        return (
            float(special.betaincinv(some, rest, alpha / 2)) if self.value > 0 else 0.0,
            float(special.betainccinv(some, rest, alpha / 2)) if self.value < 1 else 1.0,
        )


@dataclass(frozen=True)
class Estimate:
    """`cv` is by the delta method. `fall` and `rise` reach from its logarithm to its limits."""

    value: float
    cv: float = 0.0
    fall: float = 0.0
    rise: float = 0.0

    def __mul__(self, other: "Estimate") -> "Estimate":
        product = self.value * other.value
        return Estimate(
            1.0 if math.isclose(product, 1, rel_tol=1e-13) else product,
            math.hypot(self.cv, other.cv),
            math.hypot(self.fall, other.fall),
            math.hypot(self.rise, other.rise),
        )

    def __truediv__(self, other: "Estimate") -> "Estimate":
        return self * Estimate(1 / other.value, other.cv, other.rise, other.fall)

    @property
    def low(self) -> float:
        return self.value * math.exp(-self.fall)

    @property
    def high(self) -> float:
        return self.value * math.exp(self.rise)


def _term(formula: Callable[..., Numbers], alpha: float | None, *shares: Share) -> Estimate:
    """Moves one share at a time. Without `alpha`, the limits are not worked out."""
    values = [share.value for share in shares]

    def with_one_at(index: int, value: complex) -> Numbers:
        return formula(*values[:index], value, *values[index + 1 :])

    term = Estimate(own := formula(*values))
    for index, share in enumerate(shares):
        if not share.fish:
            continue
        slope = with_one_at(index, complex(share.value, _STEP)).imag / _STEP
        se = math.sqrt(share.value * (1 - share.value) / share.fish)
        ends = share.jeffreys(alpha) if alpha else ()
        moves = [0.0, *(math.log(max(with_one_at(index, end) / own, 1e-30)) for end in ends)]
        term *= Estimate(1.0, abs(slope) * se / own, -min(moves), max(moves))
    return term


def _itself(share: Numbers) -> Numbers:
    return share


def _alive(again: Numbers, missed: Numbers) -> Numbers:
    """The fish that reached a site, for each one that was seen there or later."""
    return 1 - missed + missed / again


def _detection(again: Numbers, missed: Numbers) -> Numbers:
    return (1 - missed) / _alive(again, missed)


def _onward(again: Numbers, missed: Numbers) -> Numbers:
    """Of the fish seen at a site or later, the share seen later, had none been removed."""
    return again * (1 - missed) + missed


@dataclass(frozen=True)
class Site:
    """What can be estimated at a site. `survival` is from release."""

    survival: Estimate | None = None
    reach_survival: Estimate | None = None
    detection: Estimate | None = None


@dataclass(frozen=True)
class Release:
    """`ever_seen` is of the fish released. The others have a share for each site but the last.

    `again` is the share seen later, of the fish seen at the site and let go. `missed` is the share
    that the site missed, of the fish seen there or later.
    """

    ever_seen: Share
    again: Sequence[Share]
    missed: Sequence[Share]

    def sites(self, alpha: float | None = None) -> Iterator[Site]:
        first = _term(_itself, alpha, self.ever_seen) if self.ever_seen.value else None
        from_release = from_last_site = first
        for again, missed in zip(self.again, self.missed, strict=True):
            if again.fish and again.value:
                alive = _term(_alive, alpha, again, missed)
                yield Site(
                    from_release and from_release * alive,
                    from_last_site and from_last_site * alive,
                    _term(_detection, alpha, again, missed),
                )
                from_last_site = _term(_itself, alpha, again)
            else:
                yield Site()
                from_last_site = None
            # Where every fish that was seen was removed, nothing says what share of the run it was.
            is_lost = not again.fish and missed.value < 1
            if from_release and not is_lost and _onward(again.value, missed.value):
                from_release *= _term(_onward, alpha, again, missed)
            else:
                from_release = None
