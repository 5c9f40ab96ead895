"""What is wrong with a request, kept by input, and the status that goes with it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from fishtools.stats.core.domains import NO_ROWS, InputError
from fishtools.web import workload
from fishtools.web.schema.effects import Doubt
from fishtools.web.schema.fields import BLANK


@dataclass(frozen=True)
class Problem:
    """An error, in the words that both its field and the summary show."""

    name: str
    row: int | None
    text: str
    # The element to go to, where that is not named for the input and the row.
    place: str = ""
    # Buttons that would mend it: each one's words, and the value that it gives the input.
    offers: Sequence[tuple[str, str]] = ()
    is_blank: bool = False

    @property
    def anchor(self) -> str:
        return self.place or (self.name if self.row is None else f"{self.name}-{self.row}")


class ProblemList:
    fields: dict[str, Any]

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.blanks: list[str] = []
        self.is_busy = False

    def problem_of(self, error: InputError) -> Problem:
        field, row = self.fields.get(error.argument), error.row
        where = f"{field.label}{f', row {row}' if row else ''}: " if field else ""
        return Problem(error.argument, row, where + error.problem)

    def refuse(self, error: InputError) -> None:
        offers = error.offers if isinstance(error, Doubt) else ()
        is_blank = error.problem.startswith((BLANK, NO_ROWS))
        self.problems.append(replace(self.problem_of(error), offers=offers, is_blank=is_blank))

    def overlook_blanks(self) -> bool:
        """A form that is still being filled in. Says whether nothing else is wrong with it."""
        self.blanks = [problem.anchor for problem in self.problems if problem.is_blank]
        self.problems = [problem for problem in self.problems if not problem.is_blank]
        return bool(self.blanks) and not self.problems

    def is_valid(self) -> bool:
        return not self.problems

    def messages(self) -> Mapping[str, list[str]]:
        messages: dict[str, list[str]] = {}
        for problem in self.problems:
            messages.setdefault(problem.name, []).append(problem.text)
        return messages

    @contextmanager
    def refusing(self) -> Iterator[None]:
        """Turn an input that the work refuses, or a busy server, into a problem of this form."""
        try:
            yield
        except InputError as error:
            self.refuse(error)
        except workload.Busy as error:
            self.is_busy = True
            self.refuse(InputError("request", str(error)))

    def refuse_file(self, error: Exception) -> None:
        """Report that an upload could not be read, in place of what the empty form lacks."""
        self.problems.clear()
        self.is_busy = isinstance(error, workload.Busy)
        self.refuse(InputError("file", str(error)))

    @property
    def reply_options(self) -> dict[str, Any]:
        """The status and headers for a reply about this form."""
        if self.is_busy:
            return {"status": 503, "headers": {"Retry-After": str(workload.RETRY_SECONDS)}}
        return {"status": 400 if self.problems else 200}
