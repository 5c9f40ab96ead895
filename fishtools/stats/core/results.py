"""What every calculation returns, and how a figure that does not exist is explained."""

import functools
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .described import described, detail

Floats: TypeAlias = NDArray[np.float64]
# A number or an array of them. Formulas take both, so that a chart's curve is one call.
Numbers: TypeAlias = Any
# Figures by name, each a value or a `Null`, on their way into a result.
Figures: TypeAlias = dict[str, Any]

FEW_FISH = 10


@dataclass(frozen=True)
class Null:
    """Stands for a figure that does not exist, and says why."""

    reason: str


OUT_OF_RANGE = Null("These inputs are too extreme for this figure to be computed.")


@dataclass(frozen=True)
class Histogram:
    """An estimate's distribution: the share of all samples between neighbouring edges."""

    edges: tuple[float, ...]
    shares: tuple[float, ...]
    significant_shares: tuple[float, ...]


@described
class Result:
    """Figures under their JSON names.

    A figure that does not exist is None, with its reason in `null_reasons`. One that the method
    or the arguments do not give is None with no reason, and `as_dict` leaves it out.

    Examples
    --------
    >>> from fishtools.stats import sar
    >>> found = sar(released=900, adults=0)
    >>> found.as_dict()["cv_sar"], found.null_reasons["cv_sar"]
    (None, 'It is relative to the SAR, which is zero.')
    """

    warnings: tuple[str, ...] = detail(
        "Sentences on anything that makes the figures doubtful. Read them.", default=()
    )
    null_reasons: Mapping[str, str] = detail(
        "For each figure that is None because it does not exist, the reason. A figure that is "
        "None and is not here is one that these arguments do not give.",
        default_factory=dict,
    )
    better_method: str | None = detail(
        "A `method` that would do better, where the sample is too small for the formula. "
        "Otherwise None.",
        default=None,
    )
    distribution: Histogram | None = detail(
        "The estimate's histogram, with `edges`, `shares` and `significant_shares`. None unless "
        "the exact method or a simulation of RRS or pHOS gave one.",
        default=None,
        repr=False,
    )

    @classmethod
    def of(cls, figures: Figures, warnings: Iterable[str] = ()) -> Self:
        values: dict[str, Any] = {}
        reasons = {}
        for name, value in figures.items():
            if isinstance(value, float):
                value = float(value) if math.isfinite(value) else OUT_OF_RANGE
            if isinstance(value, Null):
                reasons[name], value = value.reason, None
            values[name] = value
        return cls(warnings=tuple(warnings), null_reasons=reasons, **values)

    @classmethod
    @functools.cache
    def figure_names(cls) -> tuple[str, ...]:
        return tuple(f.name for f in fields(cls) if f.metadata["is_figure"])

    def as_dict(self) -> dict[str, Any]:
        """The `results` object of the JSON API."""
        figures = {}
        for name in given_names(self):
            value = getattr(self, name)
            figures[name] = [asdict(row) for row in value] if isinstance(value, tuple) else value
        return figures


def given_names(result: Result) -> list[str]:
    """The figures that have a value, or a reason for having none."""
    names = result.figure_names()
    return [n for n in names if getattr(result, n) is not None or n in result.null_reasons]


def relative_to(amount: float | Null, base: float, what: str) -> float | Null:
    """A CV or a relative bias: the amount as a share of `base`, which `what` names."""
    if isinstance(amount, Null):
        return amount
    return amount / base if base else Null(f"It is relative to {what}, which is zero.")


def ratio_from_log(log_ratio: float) -> float | Null:
    if log_ratio > 700:
        return Null("The data put no upper limit on it.")
    return math.exp(log_ratio)


def row_labels(labels: Sequence[object] | None, rows: int, noun: str) -> list[str]:
    """The user's label for each row, or its number where it has none."""
    given = labels or [""] * rows
    return [str(label) or f"{noun} {row}" for row, label in enumerate(given, 1)]


def few_fish_warning(expected: float, what: str, better_method: str | None = None) -> list[str]:
    """A warning, if a formula rests on too few fish to be trusted."""
    fish = round(expected, 6)  # or rounding error would show 8 as 7.9, and warn about 10
    if fish >= FEW_FISH:
        return []
    advice = {
        "exact": "The exact method does not need large samples.",
        "simulation": "The simulation does not need large samples.",
        None: "Treat the figures as a rough guide.",
    }[better_method]
    count = f"{math.floor(fish * 10) / 10:g}" if not 0 < expected < 0.1 else "under 0.1"
    return [
        f"The formula rests on very few {what} ({count}), and is unreliable below about "
        f"{FEW_FISH}. {advice}"
    ]


def few_fish_when_needed(expected: float, what: str) -> list[str]:
    """A warning, if the smallest design that the formula finds is too small for the formula."""
    if expected >= FEW_FISH:
        return []
    return [
        f"The smallest design that meets the target has fewer than {FEW_FISH} {what}, which is "
        "too few for the formula to be trusted. Check that design itself before you settle on it."
    ]
