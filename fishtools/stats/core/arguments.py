"""What an argument means, and the arguments that several families share."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Annotated

from . import domains as d


@dataclass(frozen=True)
class About:
    """An argument's words, for its docstring and for the hint beside its field.

    Both show `text`. Only the docstring adds `more`. Give `hint` where a form needs other words,
    because its label says the rest. `example` is a share, which a form also takes as a percentage.
    """

    text: str
    more: str = ""
    _: KW_ONLY
    hint: str = ""
    example: float | None = None

    @property
    def on_a_form(self) -> str:
        if self.example is not None:
            return f"{self.text.removesuffix('.')}: {self.example:g} or {100 * self.example:g}%."
        return self.hint or self.text

    @property
    def in_a_docstring(self) -> str:
        text = self.text.removeprefix("Optional. ")
        if self.example is not None:
            text = f"{text.removesuffix('.')}, such as {self.example:g}."
        return f"{text} {self.more}".strip()


ROW_LABEL = About("Optional. A label for the row.", "It changes no figure.")

Alpha = Annotated[
    d.Probability,
    About("The chance of a false alarm that you accept. 0.05 goes with 95% intervals."),
]
TargetPower = Annotated[
    d.Probability,
    About(
        "The chance of detection that you want.",
        "The detectable ratios and the `*_needed` figures aim for it.",
    ),
]
TargetCV = Annotated[
    float,
    d.Range(0, 10, excludes_low=True),
    About("The standard error that you want, as a share of the estimate.", example=0.15),
]
Alternative = Annotated[
    str,
    d.Choice("two-sided", "less", "greater"),
    About(
        "Choose one-sided only if a change the other way would not matter.",
        "'less' looks only for a ratio below 1, and 'greater' only for one above.",
    ),
]
Simulations = Annotated[
    int,
    d.Range(100, 1_000_000, whole=True),
    About("How many samples to simulate, from 100 to 1,000,000.", "Only a simulation uses it."),
]
Seed = Annotated[
    int, d.Range(0, 2**32 - 1, whole=True), About("The same seed gives the same result.")
]
YearLabels = Annotated[Sequence[str | int] | None, d.YEAR_LABELS, ROW_LABEL]

_METHODS = "The formula assumes a large sample. The other choices do not."
_SIMULATION = "'simulation' draws samples; for an estimate, it is the parametric bootstrap."
_ONLY_METHOD = About("This tool has only one method.", hint=_METHODS)
FormulaOnly = Annotated[str, d.Choice("formula"), _ONLY_METHOD]
SimulationOnly = Annotated[str, d.Choice("simulation"), _ONLY_METHOD]
FormulaOrSimulation = Annotated[
    str, d.Choice("formula", "simulation"), About(_METHODS, _SIMULATION)
]
AnyMethod = Annotated[
    str,
    d.Choice("formula", "exact", "simulation"),
    About(_METHODS, f"'exact' weighs every possible sample. {_SIMULATION}"),
]
