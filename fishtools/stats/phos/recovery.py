"""How unequally carcasses of the two origins must be found to overturn a verdict."""

from ..core.results import Null
from ..core.rounding import significant

# Hatchery over wild, as the abstract of Murdoch et al. (2010) implies for one river.
FIELD_RECOVERY = 0.8
ABOUT = (
    "How many times as often as wild carcasses hatchery ones must be found for a clear verdict to "
    "be lost: 'below' holds above this ratio, and 'above' below it. It is exact for one year. "
    "None unless the verdict is clear."
)


def break_even_recovery(low: float, high: float, limit: float | None) -> float | Null | None:
    """The odds of the interval's nearer end, over the odds of the limit."""
    if limit is None:
        return None
    if low <= limit <= high:
        return Null("The verdict is unclear already.")
    end = high if high < limit else low
    if {end, limit} & {0, 1}:
        return Null("No difference in how often carcasses are found would change the verdict.")
    return end * (1 - limit) / ((1 - end) * limit)


def recovery_warning(low: float, high: float, limit: float | None) -> list[str]:
    """Missed hatchery carcasses hide a high pHOS, so they can only overturn 'below'."""
    ratio = break_even_recovery(low, high, limit)
    if not isinstance(ratio, float) or not FIELD_RECOVERY < ratio < 1:
        return []
    return [
        "“Below the limit” no longer holds if hatchery carcasses are found less than "
        f"{written(ratio)} times as often as wild ones. In one river that was about "
        f"{FIELD_RECOVERY} (Murdoch et al. 2010)."
    ]


def written(ratio: float) -> str:
    """Never rounded onto the field's ratio, or onto 1."""
    return significant(ratio, 2 if ratio < 1 else 3, FIELD_RECOVERY if ratio < 0.9 else 1)
