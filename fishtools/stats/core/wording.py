"""Counts and lists in a message."""

from collections.abc import Sequence


def counted(count: float, one: str, many: str = "") -> str:
    """A count with the words that agree with it.

    >>> counted(1, "carcass is", "carcasses are"), counted(1200, "smolt")
    ('1 carcass is', '1,200 smolts')
    """
    return f"{count:,} {one if count == 1 else many or f'{one}s'}"


def listed(names: Sequence[str]) -> str:
    """Names joined as a sentence would list them.

    >>> listed(["2019", "2020", "2021"])
    '2019, 2020 and 2021'
    """
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
