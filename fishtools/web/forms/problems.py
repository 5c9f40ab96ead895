"""What is wrong with a request, kept by input, and the status that goes with it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from fishtools.stats.domains import InputError
from fishtools.web import workload


@dataclass(frozen=True)
class Problem:
    """An error, in the words that both its field and the summary show."""

    name: str
    row: int | None
    text: str
    # The element to go to, where that is not named for the input and the row.
    place: str = ""

    @property
    def anchor(self) -> str:
        return self.place or (self.name if self.row is None else f"{self.name}-{self.row}")


class ProblemList:
    fields: dict[str, Any]

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.is_busy = False

    def problem_of(self, error: InputError) -> Problem:
        field, row = self.fields.get(error.argument), error.row
        where = f"{field.label}{f', row {row}' if row else ''}: " if field else ""
        return Problem(error.argument, row, where + error.problem)

    def refuse(self, error: InputError) -> None:
        self.problems.append(self.problem_of(error))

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
