"""An optional number that a form offers through a plain question."""

from collections.abc import Mapping
from typing import Any

from fishtools.stats.core.domains import InputError

from .fields import BLANK, Number
from .models import MODEL, PUBLISHED


class Asked(Number):
    """The second of the `answers` shows the field, filled with `usual`; the first takes it out.

    The answer is on the form only: a link holds the number or lacks it.
    """

    def __init__(
        self, label: str, *, question: str, answers: tuple[str, str], usual: float, **options: Any
    ) -> None:
        super().__init__(label, **options)
        self.question, self.answers, self.usual = question, answers, usual

    @property
    def answer_name(self) -> str:
        return f"{self.name}_wanted"

    def answered(self, posted: Mapping[str, Any]) -> dict[str, str]:
        """The texts that follow from the answer. A field on the form keeps what was typed."""
        if (answer := posted.get(self.answer_name)) is None:
            return {}
        text = posted.get(self.name, self.write(self.usual)) if answer == "yes" else ""
        return {self.name: text, self.answer_name: answer}

    def clean_typed(self, value: str | None, texts: Mapping[str, Any]) -> Any:
        is_wanted = texts.get(self.answer_name) == "yes" and texts.get(MODEL) != PUBLISHED
        if (number := self.clean(value)) is None and is_wanted:
            raise InputError(self.name, f"{BLANK} The usual one is {self.write(self.usual)}.")
        return number
