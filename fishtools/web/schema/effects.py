"""Effects in the words that people use for them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from fishtools.stats.core import rounding
from fishtools.stats.core.domains import Domain, InputError
from fishtools.tables import numbers

from .changes import read_change as read_change
from .changes import why_unclear
from .fields import Number

_TIMES = re.compile(r"([\d\We]*\d) ?(?:times?|x|×|-?fold)", re.IGNORECASE)
_CHANGES = "“25% fewer”, “up 20%” or “twice as many”"
_SUSPICIOUS_RATIO = 5


def comparison(ratio: float, things: str = "") -> str:
    """A ratio in words.

    >>> comparison(0.75, "offspring"), comparison(2.5)
    ('25% fewer offspring', '2.5 times as many')
    """
    if (ratio := float(f"{ratio:.12g}")) >= 2:
        words = f"{float(f'{ratio:.3g}'):,g} times as many"
    else:
        size = re.sub(r"\.0+%", "%", rounding.percent(round(abs(ratio - 1), 12), digits=2))
        words = "just as many" if ratio == 1 else f"{size} {'more' if ratio > 1 else 'fewer'}"
    return f"{words} {things}".strip()


class Doubt(InputError):
    """Text with several readings, each offered as its words and the value that it would be."""

    offers: Sequence[tuple[str, str]] = ()


class Worded(Number):
    """A number that can be typed in words too, so a phone must show its letters."""

    kind = "worded"
    # Shown when the text is not understood.
    forms_that_work = ""

    def bind(self, name: str, domain: Domain | None, default: Any) -> None:
        super().bind(name, domain, default)
        self.inputmode = "text"

    def parse(self, text: str) -> float:
        try:
            return super().parse(text)
        except InputError:
            if numbers.readings(text) or read_change(text) is not None:
                raise
        raise self._refusal(text)

    def _refusal(self, text: str) -> InputError:
        problem = f"{numbers.quoted(text)} {why_unclear(text) or 'is not a number'}."
        return InputError(self.name, f"{problem} {self.forms_that_work}".strip())

    def _typed(self, value: str | None) -> str:
        """The text, unless it or an end of its range misleads. A link keeps its meaning."""
        text = (value or "").strip()[:100]
        for part in (text, *text.split(" to ")):
            if read_change(part) is not None and why_unclear(part):
                raise self._refusal(part)
        return text

    def clean_typed(self, value: str | None, texts: Mapping[str, Any]) -> Any:
        self._typed(value)
        return self.clean(value)


class Effect(Worded):
    """A ratio of `things`. In a link a percentage is that ratio, as it has always been."""

    forms_that_work = f"Type a change such as {_CHANGES}, or a ratio such as 0.75."

    def __init__(self, label: str, things: str, **options: Any) -> None:
        hint = "The smallest that would matter: “25% fewer”, “+30%” or a ratio."
        super().__init__(label, hint, **options)
        self.things = things

    def bind(self, name: str, domain: Domain | None, default: Any) -> None:
        super().bind(name, domain, default)
        if default is None:
            self.help_text = f"Optional. {self.help_text}"

    def parse(self, text: str) -> float:
        return super().parse(times[1] if (times := _TIMES.fullmatch(text)) else text)

    def _changed(self, ratio: float) -> float:
        if ratio <= 0:
            raise InputError(self.name, "A loss must be less than 100%.")
        return self.range.check(self.name, ratio)

    def read(self, text: str) -> Any:
        try:
            return super().read(text)
        except InputError as error:
            if (ratio := read_change(text)) is not None:
                return self._changed(ratio)
            if re.fullmatch(r"[-−]\d\d?", text):
                raise InputError(self.name, f"{error.problem} For a loss, type {text}%.") from None
            raise

    def clean_typed(self, value: str | None, texts: Mapping[str, Any]) -> Any:
        text = self._typed(value)
        if (ratio := read_change(text)) is not None:
            return self._changed(ratio)
        if (gain := read_change(f"+{text}")) is None or gain == 1:
            return self.clean(value)
        size = round(gain - 1, 12)
        offers = [(comparison(each, self.things), each) for each in (1 - size, gain) if each > 0]
        offers.append((f"A ratio of {size:g} ({comparison(size)})", size))
        doubt = Doubt(
            self.name, f"“{text}” can mean several things. Choose the one that you meant."
        )
        doubt.offers = [(words, self.write(round(each, 12))) for words, each in offers]
        raise doubt

    def describe(self, value: Any) -> str:
        return f"{value:,.7g} ({comparison(value, self.things)})"

    def echo(self, text: str, inputs: Mapping[str, Any]) -> str:
        return f"Read as {self.describe(inputs[self.name])}." if inputs.get(self.name) else ""

    def cautions(self, value: Any) -> list[str]:
        if not value or value < _SUSPICIOUS_RATIO:
            return []
        fewer = f"“{value:g}% fewer” or " if value < 100 else ""
        return [
            f"A ratio of {value:g} means {comparison(value, self.things)}. If you meant a "
            f"percentage, type {fewer}“{value:g}% more”."
        ]


class RelativeShare(Worded):
    """A share that a form also takes as a change from the input named `base_name`."""

    forms_that_work = f"Type a share such as 1.5% or, in the form, a change such as {_CHANGES}."

    def __init__(self, label: str, hint: str, base_name: str, things: str, **options: Any) -> None:
        super().__init__(label, hint, percent=True, **options)
        self.base_name, self.things = base_name, things

    def clean_typed(self, value: str | None, texts: Mapping[str, Any]) -> Any:
        text = self._typed(value)
        if (ratio := read_change(text)) is None:
            if not (times := _TIMES.fullmatch(text)):
                return self.clean(value)
            ratio = self.parse(times[1])
        try:
            base = self.clean(texts.get(self.base_name))
        except InputError:
            raise InputError(self.name, "A change needs the other group’s value too.") from None
        return self.range.check(self.name, float(f"{base * ratio:.12g}"))

    def echo(self, text: str, inputs: Mapping[str, Any]) -> str:
        if not (share := inputs.get(self.name)) or not (base := inputs.get(self.base_name)):
            return ""
        ratio = share / base
        words = comparison(ratio, self.things)
        return f"Read as {self.describe(share)}, a ratio of {ratio:,.3g} ({words})."
