"""The form under every calculator: text in, checked inputs out."""

from collections.abc import Iterable
from typing import Any

from fishtools.stats.domains import InputError
from fishtools.tables import Wanted
from fishtools.web import links
from fishtools.web.schema.columns import Column
from fishtools.web.schema.splits import Split
from fishtools.web.schema.tool import Tool

from .problems import ProblemList
from .shared_fields import SharedFields


class CalculatorForm(ProblemList, SharedFields):
    """Its data are texts by input name, with a list of texts for a column."""

    do_not_call_in_templates = True
    table_title = ""
    row_noun = "row"
    # Inputs that a file fills in only when the user has left them empty.
    typed_beats_file: tuple[str, ...] = ()
    split: Split | None = None
    # Groups, such as a split's, that one table must never mix.
    kept_apart: tuple[Wanted, ...] = ()

    def __init__(
        self,
        tool: Tool,
        texts: links.Texts,
        errors: Iterable[InputError] = (),
        skip_blank_rows: bool = False,
    ) -> None:
        SharedFields.__init__(self, texts)
        ProblemList.__init__(self)
        self.tool = tool
        self.fields = dict(tool.fields)
        self.columns = [field for field in tool.fields.values() if isinstance(field, Column)]
        self.inputs: dict[str, Any] = {}
        self.row_count = max((len(texts.get(c.name, ())) for c in self.columns), default=0)
        self._rows = [
            row
            for row in range(1, self.row_count + 1)
            if not skip_blank_rows or any(self.cell(c.name, row).strip() for c in self.columns)
        ]
        self._skips_rows = skip_blank_rows
        self._read(errors)

    def cell(self, name: str, row: int) -> str:
        cells = self.data.get(name, ())
        return str(cells[row - 1]) if row <= len(cells) else ""

    def _read(self, earlier_errors: Iterable[InputError]) -> None:
        for error in earlier_errors:
            self.refuse(error)
        refused = {problem.name for problem in self.problems}
        for name, field in self.tool.fields.items():
            errors: list[InputError] = []
            if name in refused:
                continue
            if isinstance(field, Column):
                cells = self.data.get(name, [])
                if self._skips_rows:
                    cells = [self.cell(name, row) for row in self._rows]
                self.inputs[name], errors = field.read_cells(cells)
            else:
                try:
                    self.inputs[name] = field.clean(self.data.get(name))
                except InputError as error:
                    errors = [error]
            for found in errors:
                self.refuse(found)
        if not self.problems:
            with self.refusing():
                self.tool.signature.check(self.arguments)
                links.check_length(links.result_link(self.tool, self.inputs))

    def refuse(self, error: InputError) -> None:
        """Record an error at its field, under the row number that the user sees."""
        row = error.row and self._rows[error.row - 1]
        super().refuse(InputError(error.argument, error.problem, row))

    def refuse_unknown(self, names: Iterable[str]) -> None:
        for name, message in links.unknown_messages(self.tool, names).items():
            self.refuse(InputError(name, message))

    @property
    def arguments(self) -> dict[str, Any]:
        return self.tool.arguments_among(self.inputs)
