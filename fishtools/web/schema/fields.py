"""Form fields. A form gives the label; the hint, bounds and default come from the statistics."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, cast

from django import forms
from django.core.exceptions import ImproperlyConfigured

from fishtools.stats.core import domains, rounding
from fishtools.stats.core.domains import InputError
from fishtools.tables import Words, numbers

from .models import Condition

NO_DEFAULT: Any = object()
MAX_LENGTH = 10_000
BLANK = "Enter a value."
_NO_WORDS = Words()
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Input(forms.Field):
    """One input of a calculator.

    A form shows `asked_as` in place of the label, which reports and charts use.
    `aliases` are the original tool's names for it, and `log_alias` its name for the logarithm.
    `auto_alias` is the original's switch, T or F, for having the value worked out instead.
    `folded` puts it among the rarely changed settings. `words` are its headings in files.
    `worked_out_by` names a calculator that gets its value from data. An `assumed` input is a
    guess about the fish, which a form points out for as long as an example's is left in it.

    An input that `is_realistic` appears only with the model of real variation. One with `starts_at`
    is that model's whole difference: choosing it fills the value in, and leaving it takes it out.
    `only_with` names a choice and the option with which alone the input appears.
    """

    label: str
    kind = "text"
    is_column = False
    is_labels = False
    is_list = False
    inputmode = "text"
    unit = ""

    def __init__(
        self,
        label: str,
        hint: str = "",
        *,
        symbol: str = "",
        asked_as: str = "",
        aliases: Sequence[str] = (),
        log_alias: str = "",
        auto_alias: str = "",
        folded: bool = False,
        words: Words = _NO_WORDS,
        worked_out_by: str = "",
        assumed: bool = False,
        is_realistic: bool = False,
        starts_at: float | None = None,
        only_with: Condition | None = None,
    ) -> None:
        super().__init__(label=label, help_text=hint, required=False)
        self.symbol = symbol
        self.asked_as = asked_as
        self.aliases = aliases
        self.log_alias = log_alias
        self.auto_alias = auto_alias
        self.folded = folded
        self.words = words
        self.worked_out_by = worked_out_by
        self.assumed = assumed
        self.is_realistic = is_realistic or starts_at is not None
        self.starts_at = starts_at
        self.only_with = only_with
        self.name = ""
        self.domain: Any = None
        self.default: Any = None

    def bind(self, name: str, domain: domains.Domain | None, default: Any) -> None:
        self.name, self.domain, self.default = name, domain, default
        self.required = default is NO_DEFAULT

    def read(self, text: str) -> Any:
        """The value of some text that is not blank. Raises `InputError`."""
        raise NotImplementedError

    def write(self, value: Any) -> str:
        return "" if value is None else str(value)

    def describe(self, value: Any) -> str:
        """The value for reading, not for typing back."""
        return self.write(value)

    def clean(self, value: str | None) -> Any:
        if value is None and not self.required:
            return self.default
        if value and len(value) > MAX_LENGTH:
            raise InputError(self.name, f"The limit is {MAX_LENGTH:,} characters.")
        if value and value.strip():
            return self.read(value.strip())
        if self.default is None:
            return None
        if self.required:
            raise InputError(self.name, BLANK)
        usual = self.write(self.starts_at or self.default)
        raise InputError(self.name, f"{BLANK} The usual one is {usual}.")

    def clean_typed(self, value: str | None, texts: Mapping[str, Any]) -> Any:
        """A person's text may mean more than a link's, or depend on the form's other `texts`."""
        return self.clean(value)

    def echo(self, text: str, inputs: Mapping[str, Any]) -> str:
        """What the value means, in words, where that could be in doubt."""
        return ""

    def cautions(self, value: Any) -> list[str]:
        return []


class Number(Input):
    """`percent` accepts 25% for 0.25; `of_fish` reads 1,200 as 1200 even for a fraction."""

    kind = "number"

    def __init__(
        self,
        label: str,
        hint: str = "",
        *,
        unit: str = "",
        percent: bool = False,
        of_fish: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(label, hint, **options)
        self.unit = unit
        self.percent = percent
        self.of_fish = of_fish

    @property
    def range(self) -> domains.Range:
        return cast(domains.Range, self.domain)

    def bind(self, name: str, domain: domains.Domain | None, default: Any) -> None:
        if not isinstance(domain, domains.Range):
            raise ImproperlyConfigured(
                f"The form has a Number named `{name}`, so its function needs an argument of that "
                "name, annotated with a Range. For a list, use a Column or a Listing."
            )
        super().bind(name, domain, default)
        if self.range.low >= 0:  # phones' number pads have no minus sign
            self.inputmode = "numeric" if self.range.whole else "decimal"

    def echo(self, text: str, inputs: Mapping[str, Any]) -> str:
        """How an amount such as 1,200 was taken, since it could have meant 1.2."""
        found = numbers.readings(text) if self.of_fish and numbers.COMMA in text else {}
        doubtful = len(set(found.values())) > 1
        return f"Read as {self.write(found[numbers.POINT])}." if doubtful else ""

    def parse(self, text: str) -> float:
        """The number that the text means, whether or not it is in range."""
        for unit in (self.unit, self.unit.removesuffix("s")):
            if unit and text.lower().endswith(unit):
                text = text[: -len(unit)].strip() or text
        try:
            number = numbers.read_number(
                text,
                whole=self.range.whole,
                of_fish=self.of_fish,
                fits=lambda number: not self.range.unmet(number),
            )
        except numbers.NumberError as error:
            raise InputError(self.name, str(error)) from None
        if numbers.is_percentage(text) and not self.percent:
            raise InputError(self.name, "Type a plain number here, not a percentage.")
        return number

    def read(self, text: str) -> Any:
        number = self.parse(text)
        try:
            return self.range.check(self.name, number)
        except InputError as error:
            if self.percent and 1 < number <= 100 and "%" not in text:
                advice = f"For {number:g} percent, type {number:g}% or {number / 100:g}."
                raise InputError(self.name, f"{error.problem} {advice}") from None
            raise

    def write(self, value: Any) -> str:
        return "" if value is None else numbers.write_number(value)

    def describe(self, value: Any) -> str:
        if value is None or self.range.high < 10_000:
            is_share = value is not None and self.percent and self.range.high <= 10
            return rounding.as_typed(value) if is_share else self.write(value)
        return f"{value:,.15g}"


class Text(Input):
    def __init__(self, label: str, hint: str = "", *, limit: int = 200, **options: Any) -> None:
        super().__init__(label, hint, **options)
        self.limit = limit

    def read(self, text: str) -> Any:
        lines = [" ".join(_CONTROL_CHARACTERS.sub(" ", line).split()) for line in text.split("\n")]
        text = ("\n" if self.kind == "notes" else " ").join(filter(None, lines))
        if len(text) > self.limit:
            problem = f"The limit is {self.limit:,} characters, and this has {len(text):,}."
            raise InputError(self.name, problem)
        return text or None


class Notes(Text):
    """Lines of text that travel in the link but are not typed."""

    kind = "notes"


class Select(Input):
    """`labels` has words for every option; the domain says which of them this calculator has."""

    kind = "select"

    def __init__(self, label: str, hint: str = "", *, labels: Mapping[str, str], **options: Any):
        super().__init__(label, hint, **options)
        self.labels = labels

    def bind(self, name: str, domain: domains.Domain | None, default: Any) -> None:
        super().bind(name, domain or domains.Choice(*self.labels), default)

    @property
    def options(self) -> dict[str, str]:
        return {option: self.labels[option] for option in self.domain.options}

    def read(self, text: str) -> Any:
        return self.domain.check(self.name, text)

    def describe(self, value: Any) -> str:
        return self.labels.get(value, "")


class Radios(Select):
    """A choice whose options are all in sight."""

    kind = "radios"
