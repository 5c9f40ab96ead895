"""The precision of a SAR, where each smolt returns independently of the others."""

from scipy import special

from ..core.results import Numbers


def cv_of_sar(sar: Numbers, released: Numbers) -> Numbers:
    """The binomial CV of a SAR, which is also the SE of its log. A SAR past 1 counts as 1."""
    shortfall = 1 - sar
    return ((shortfall + abs(shortfall)) / (2 * sar * released)) ** 0.5


def exact_interval(released: int, adults: int, alpha: float) -> tuple[float, float]:
    """Clopper and Pearson's exact binomial interval for a SAR."""
    lost = released - adults
    return (
        float(special.betaincinv(adults, lost + 1, alpha / 2)) if adults else 0.0,
        float(special.betainccinv(adults + 1, lost, alpha / 2)) if lost else 1.0,
    )
