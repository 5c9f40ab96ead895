"""The decorator that makes a function one of the public calculations.

It checks each argument against the domain in its annotation, refuses work that would take too long
before any of it is done, and completes the docstring.
"""

import functools
import inspect
import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar, get_type_hints

from . import docstrings
from .arguments import About
from .domains import Column, Domain, InputError
from .results import Result
from .wording import counted

MAX_SECONDS = 5.0
_REFUSAL = (
    "A `ValueError` that names the argument, if a value is out of range or contradicts another, "
    f"or if the work could take over {MAX_SECONDS:g} seconds."
)
RAISES = docstrings.section("Raises", [docstrings.entry("InputError", _REFUSAL)])

Inputs = Mapping[str, Any]
Parameters = ParamSpec("Parameters")
Outcome = TypeVar("Outcome", bound=Result)


@dataclass(frozen=True)
class Signature:
    """What a calculation takes and returns, and an estimate of the seconds that it needs."""

    domains: Mapping[str, Domain]
    about: Mapping[str, About]
    defaults: Inputs
    result: type[Result]
    seconds: Callable[[Inputs], float]
    # Further seconds that count toward a heavy request, but never toward a refusal.
    allowance: Callable[[Inputs], float]
    # The function itself, for a caller that has checked the arguments and the work already.
    unchecked: Callable[..., Result]

    def check(self, given: Inputs) -> dict[str, Any]:
        """Return every argument, defaults included, as plain Python values."""
        inputs = {**self.defaults, **given}
        rows = {}
        for name, value in given.items():
            if value is None and self.defaults.get(name, 0) is None:
                continue
            inputs[name] = self.domains[name].check(name, value)
            domain = self.domains[name]
            if type(domain) is Column and not (domain.one_for_all and len(inputs[name]) == 1):
                rows[name] = len(inputs[name])
        _check_equal_lengths(rows)
        return inputs

    def check_work(self, inputs: Inputs) -> float:
        """Return the seconds that the work should take, or refuse it and say what would fit."""
        if (seconds := self.seconds(inputs)) <= MAX_SECONDS:
            return seconds + self.allowance(inputs)
        excess = f"could take about {math.ceil(seconds):,} seconds; the limit is {MAX_SECONDS:g}."
        if inputs["method"] == "exact":
            raise InputError(
                "method",
                f"The exact method {excess} Choose the formula, which is accurate for samples "
                "this large, or the simulation.",
            )
        fits = inputs["simulations"]
        while fits > 100 and self.seconds({**inputs, "simulations": fits}) > MAX_SECONDS:
            step = 10 ** (len(str(fits - 1)) - 1)
            fits = (fits - 1) // step * step
        raise InputError("simulations", f"This many {excess} {fits:,} would fit.")


def _check_equal_lengths(rows: Mapping[str, int]) -> None:
    if len(set(rows.values())) < 2:
        return
    usual = Counter(rows.values()).most_common(1)[0][0]
    name = next(name for name, length in rows.items() if length != usual)
    raise InputError(
        name,
        f"Has {counted(rows[name], 'value')} where another column has {usual}. "
        "Every column needs one value for each row.",
    )


_signatures: dict[Callable[..., Result], Signature] = {}


def signature_of(function: Callable[..., Result]) -> Signature:
    return _signatures[function]


def _declared(name: str, annotation: Any, kind: Any) -> Any:
    """The last thing of this kind in an argument's annotation, so that a tool can reword one."""
    for part in reversed(getattr(annotation, "__metadata__", ())):
        if isinstance(part, kind):
            return part
    raise TypeError(f"Annotate {name} with both a domain and an About.")


def _document(function: Callable[..., Any], signature: Signature, sources: Sequence[str]) -> None:
    """Put the declared sections among the written ones, and lend the result its example."""
    prose, sections = docstrings.split(function.__doc__)
    examples = [each for each in sections if each.startswith("Examples")]
    notes = [each for each in sections if each not in examples]
    parameters = [
        docstrings.parameter(
            name,
            domain,
            default=signature.defaults.get(name, inspect.Parameter.empty),
            text=signature.about[name].in_a_docstring,
        )
        for name, domain in signature.domains.items()
    ]
    references = docstrings.references(sources)
    function.__doc__ = docstrings.joined(
        prose,
        docstrings.section("Parameters", parameters),
        docstrings.returns(signature.result),
        RAISES,
        *notes,
        references,
        *examples,
    )
    docstrings.show_plain_signature(function)
    signature.result.__doc__ = docstrings.joined(
        (signature.result.__doc__ or "").strip(),
        docstrings.section("See Also", [f"{function.__name__} : The function that returns it."]),
        references,
        *examples,
    )


def calculation(
    seconds: Callable[[Inputs], float] = lambda inputs: 0.0003,
    allowance: Callable[[Inputs], float] = lambda inputs: 0.0,
    *,
    sources: Sequence[str],
) -> Callable[[Callable[Parameters, Outcome]], Callable[Parameters, Outcome]]:
    """Make a function a public calculation, whose docstring cites `sources`.

    `seconds` estimates the running time on one core, from the checked arguments. Raising it could
    refuse a link that worked, so work added to a released function goes in `allowance`.
    """

    def decorate(function: Callable[Parameters, Outcome]) -> Callable[Parameters, Outcome]:
        hints = get_type_hints(function, include_extras=True)
        parameters = inspect.signature(function).parameters
        signature = Signature(
            domains={name: _declared(name, hints[name], Domain) for name in parameters},
            about={name: _declared(name, hints[name], About) for name in parameters},
            defaults={n: p.default for n, p in parameters.items() if p.default is not p.empty},
            result=hints["return"],
            seconds=seconds,
            allowance=allowance,
            unchecked=function,
        )
        required = parameters.keys() - signature.defaults.keys()

        @functools.wraps(function)
        def checked(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Outcome:
            if args or not required <= kwargs.keys() <= parameters.keys():
                return function(*args, **kwargs)  # raises Python's own TypeError
            inputs = signature.check(kwargs)
            signature.check_work(inputs)
            return function(**inputs)  # type: ignore[call-arg]

        _document(checked, signature, sources)
        _signatures[checked] = signature
        return checked

    return decorate
