"""The words for a calculator's search for its cheapest design."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from fishtools.stats.core.calculation import Inputs


@dataclass(frozen=True)
class Cost:
    """`per` ends the phrase "cost for each". `example` is a made-up amount."""

    per: str
    hint: str
    example: float


@dataclass(frozen=True)
class Costing:
    """`chosen` is what the search varies, and `parts` says what each part of the spending is."""

    chosen: str
    costs: Mapping[str, Cost]
    parts: Mapping[str, str]
    describe: Callable[[Inputs], str]
