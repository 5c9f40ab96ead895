import math
from collections.abc import Iterable

from calculators.common.phos import estimates, surveys
from fishtools.stats.core.calculation import Inputs
from fishtools.stats.core.domains import SHARE, InputError, Range
from fishtools.web.forms.calculator import CalculatorForm
from fishtools.web.links import Texts
from fishtools.web.schema.fields import NO_DEFAULT, Number
from fishtools.web.schema.tool import Tool

from . import terms

_RUN = Number("Run size", "All the spawners, hatchery and wild, roughly.", unit="fish")
_RUN.bind("run_size", terms.RUN_SIZES, NO_DEFAULT)
_SHARE = Number(
    "Expected pHOS", "Your guess at the hatchery share of the run: 0.05 or 5%.", percent=True
)
_SHARE.bind("expected_phos", SHARE, NO_DEFAULT)
_CARCASSES = Number(
    "Carcasses checked", "How many you plan to check for a mark.", unit="fish", of_fish=True
)
# Not whole, since a link's sample rate need not come to whole fish.
_CARCASSES.bind("carcasses", Range(0, terms.RUN_SIZES.high, excludes_low=True), NO_DEFAULT)
PLAIN = {field.name: field for field in (_RUN, _SHARE, _CARCASSES)}
# The link's inputs that those stand for, each with the one that answers for its mistakes.
LINKED = {"hatchery_spawners": _RUN, "wild_spawners": _RUN, "sample_rate": _CARCASSES}


def plain_texts(inputs: Inputs) -> Texts:
    values = terms.run_size(inputs), terms.expected_phos(inputs), terms.carcasses(inputs)
    return {f.name: f.write(value) for f, value in zip(PLAIN.values(), values, strict=True)}


def _linked_texts(tool: Tool, texts: Texts) -> tuple[Texts, list[InputError]]:
    values, errors = [], []
    for name, field in PLAIN.items():
        try:
            values.append(field.clean(texts.get(name)))
        except InputError as error:
            errors.append(error)
    if errors:
        return {}, errors
    run, share, carcasses = values
    if carcasses > run:
        return {}, [InputError("carcasses", f"Cannot be more than the run size, {run:,}.")]
    inputs = terms.spawners(run, share) | {"sample_rate": carcasses / run}
    return {name: tool.fields[name].write(value) for name, value in inputs.items()}, []


class HatchmarkForm(CalculatorForm):
    """It asks for the run, its hatchery share and the carcasses, which the link has in other terms.

    What was posted in the link's terms, or is wrong in a link, is shown back in those.
    """

    shortcuts = PLAIN

    hatchery_spawners = surveys.HATCHERY_SPAWNERS
    wild_spawners = surveys.WILD_SPAWNERS
    sample_rate = surveys.SAMPLE_RATE
    mark_rate = surveys.MARK_RATE
    limit = estimates.LIMIT

    def __init__(
        self, tool: Tool, texts: Texts, errors: Iterable[InputError] = (), is_typed: bool = False
    ) -> None:
        self.is_typed_plainly = bool(texts.keys() & PLAIN) and not texts.keys() & LINKED
        linked, mistakes = _linked_texts(tool, texts) if self.is_typed_plainly else ({}, [])
        super().__init__(tool, texts | linked, [*errors, *mistakes], is_typed)

    @property
    def asks_plainly(self) -> bool:
        if self.messages().keys() & LINKED:
            return False
        is_link = self.is_read and not self.is_typed
        return self.is_typed_plainly or is_link or not self.data.keys() & LINKED

    def refuse(self, error: InputError) -> None:
        if not (self.is_typed_plainly and error.argument in LINKED):
            super().refuse(error)
        elif not self.messages().keys() & PLAIN:
            problem = f"As “{self.fields[error.argument].label}”: {error.problem}"
            super().refuse(InputError(LINKED[error.argument].name, problem))

    def overlook_blanks(self) -> bool:
        is_draft = super().overlook_blanks()
        if self.asks_plainly:
            self.blanks = [LINKED[name].name if name in LINKED else name for name in self.blanks]
        return is_draft

    def shorten(self) -> None:
        super().shorten()
        if not self.is_typed:
            self.data = {**self.data, **plain_texts(self.inputs)}

    def using(self, setting: str) -> Texts:
        texts = super().using(setting)
        if not (self.is_typed_plainly and (changed := HatchmarkForm(self.tool, texts)).is_valid()):
            return texts
        whole = {"carcasses": str(math.ceil(terms.carcasses(changed.inputs)))}
        others = {name: text for name, text in texts.items() if name not in LINKED}
        return others | plain_texts(changed.inputs) | whole
