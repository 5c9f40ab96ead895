"""A field as a page shows it: its text, and what is said beneath it."""

from collections.abc import Sequence
from dataclasses import dataclass

from fishtools.web.schema.fields import Input
from fishtools.web.schema.questions import Asked

from .calculator import CalculatorForm


@dataclass(frozen=True)
class Control:
    """`notes` say how the text was understood, and `offers` are buttons that mend an error."""

    field: Input
    text: str
    errors: list[str]
    notes: Sequence[str] = ()
    offers: Sequence[tuple[str, str]] = ()
    is_borrowed: bool = False
    has_focus: bool = False

    @property
    def is_asked(self) -> bool:
        return isinstance(self.field, Asked)

    @property
    def is_declined(self) -> bool:
        """Whether only its question is shown."""
        return self.is_asked and not (self.text or self.errors)

    @property
    def changes_result(self) -> bool:
        """Whether a setting is away from its default. Mere labels have no default."""
        return self.field.default is not None and self.text != self.field.write(self.field.default)


def control(
    form: CalculatorForm, field: Input, text: str | None, note: str = "", is_borrowed: bool = False
) -> Control:
    if text is None:
        text = "" if field.required else field.write(field.default)
    problems = [problem for problem in form.problems if problem.name == field.name]
    notes = [] if problems else [field.echo(text, form.inputs), note]
    offers = [offer for problem in problems for offer in problem.offers]
    errors = [problem.text for problem in problems]
    has_focus = form.blanks[:1] == [field.name]
    return Control(field, text, errors, list(filter(None, notes)), offers, is_borrowed, has_focus)
