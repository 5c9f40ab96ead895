"""The form under every calculator: text in, checked inputs out."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl

from django.http import QueryDict

from fishtools.stats.core.domains import InputError
from fishtools.tables import Wanted
from fishtools.tables.numbers import quoted
from fishtools.web import links
from fishtools.web.schema.columns import Column
from fishtools.web.schema.effects import Effect
from fishtools.web.schema.fields import NO_DEFAULT, Input, Number
from fishtools.web.schema.lists import join_cells, split_cells
from fishtools.web.schema.models import MODEL, REALISTIC
from fishtools.web.schema.questions import Asked
from fishtools.web.schema.splits import Split
from fishtools.web.schema.tool import Tool

from .problems import ProblemList
from .shared_fields import SharedFields


def _for_chosen_model(tool: Tool, texts: links.Texts) -> links.Texts:
    """What comes or goes with the model. A field that is on the form keeps what was typed."""
    if not tool.models or (model := texts.get(MODEL)) not in tool.models.labels:
        return {}
    if model == REALISTIC and all(field.name in texts for field in tool.starting_fields):
        return {}
    changes = tool.changes_for_model({"method": texts.get("method")}, model)
    return {name: tool.fields[name].write(value) for name, value in changes.items()}


class CalculatorForm(ProblemList, SharedFields):
    """Its data are texts by input name, with a list of texts for a column."""

    grid_template = "parts/grid.html"
    table_title = ""
    # What “Clear” leaves, where that is not one blank row.
    empty_table: links.Texts = {}
    row_noun = "row"
    # Inputs that a file fills in only when the user has left them empty.
    typed_beats_file: tuple[str, ...] = ()
    # Optional inputs that belong to the table's data, and make no sense with other data.
    describes_data: tuple[str, ...] = ()
    # Fields under the table that are on the form only: `complete` turns them into inputs.
    shortcuts: Mapping[str, Input] = {}
    split: Split | None = None
    # Groups, such as a split's, that one table must never mix.
    kept_apart: tuple[Wanted, ...] = ()

    @classmethod
    def typed_texts(cls, tool: Tool, data: QueryDict) -> links.Texts:
        """The grid sends one value for each cell; a program may send a link's list."""
        texts: links.Texts = {}
        for name, field in tool.fields.items():
            if name in data:
                cells = data.getlist(name)
                if field.is_column and len(cells) == 1 and "grid" not in data:
                    cells = split_cells(cells[0])
                elif field.is_list and len(cells) > 1:
                    cells = [join_cells(cells)]
                texts[name] = cells if field.is_column else cells[-1]
            if isinstance(field, Asked):
                texts |= field.answered(data)
        texts |= {name: data[name] for name in cls.shortcuts if name in data}
        texts |= _for_chosen_model(tool, texts)
        # A browser without JavaScript asks the server to add or remove a row.
        removed, added = data.get("remove_row"), [""] if "add_row" in data else []
        for name, cells in texts.items():
            if isinstance(cells, list):
                texts[name] = [c for row, c in enumerate(cells, 1) if str(row) != removed] + added
        return texts

    def __init__(
        self,
        tool: Tool,
        texts: links.Texts,
        errors: Iterable[InputError] = (),
        is_typed: bool = False,
    ) -> None:
        # Django's own __init__ would copy every field, and these never change.
        ProblemList.__init__(self)
        self.data = texts
        self.tool = tool
        self.fields = {**self.shortcuts, **tool.fields}
        self.columns = [field for field in tool.fields.values() if isinstance(field, Column)]
        self.inputs: dict[str, Any] = {}
        self.row_count = max((len(texts.get(c.name, ())) for c in self.columns), default=0)
        self.is_typed = is_typed
        # For each column that passes over blank rows: the rows on screen that its values are from.
        self.kept: dict[str, list[int]] = {}
        self.warnings: list[str] = []
        self._read(errors)
        self.is_read = self.is_valid()

    def cell(self, name: str, row: int) -> str:
        cells = self.data.get(name, ())
        return str(cells[row - 1]) if row <= len(cells) else ""

    @cached_property
    def _filled_rows(self) -> list[int]:
        rows = range(1, self.row_count + 1)
        return [row for row in rows if any(self.cell(c.name, row).strip() for c in self.columns)]

    def cells_of(self, name: str) -> list[str]:
        """A typed row with nothing in it is passed over."""
        if not self.is_typed:
            return list(self.data.get(name, []))
        self.kept[name] = self._filled_rows
        return [self.cell(name, row) for row in self._filled_rows]

    def _clean(self, field: Input) -> Any:
        text = self.data.get(field.name)
        return field.clean_typed(text, self.data) if self.is_typed else field.clean(text)

    def using(self, setting: str) -> links.Texts:
        """A valid form's texts with some variables set, as in "ratio=2&years=9"."""
        changes: dict[str, Any] = {}
        for name, text in parse_qsl(setting, keep_blank_values=True):
            if not (variable := self.tool.variables.get(name)):
                raise InputError("request", f"{quoted(name)} is not an input of this calculator.")
            number, field = Number(variable.label), self.tool.fields.get(name)
            number.bind(
                name, variable.range, field.default if field and not field.is_column else NO_DEFAULT
            )
            changes |= variable.changes(self.inputs | changes, number.clean(text))
        # A shortcut has made rows of its own, so the table is written out whole.
        changes = {column.name: self.inputs[column.name] for column in self.columns} | changes
        kept = {n: t for n, t in self.data.items() if n not in changes and n not in self.shortcuts}
        return kept | links.texts_of(self.tool, changes)

    def complete(self) -> None:
        """Apply the shortcuts to the inputs."""

    def shorten(self) -> None:
        """Rewrite a valid form's texts as a person would type them."""
        for name, field in self.fields.items():
            if isinstance(field, Effect) and not self.is_typed:
                self.data = {**self.data, name: field.write(self.inputs[name])}

    @property
    def row_stands_for(self) -> str:
        return self.row_noun

    @property
    def title_given(self) -> str:
        return self.inputs.get("title") or ""

    @property
    def query(self) -> str:
        """The link's query, as far as there is one."""
        if self.is_read:
            return links.query_of(self.tool, self.inputs)
        return links.encode({n: text for n, text in self.data.items() if n in self.tool.fields})

    def _read(self, earlier_errors: Iterable[InputError]) -> None:
        for error in earlier_errors:
            self.refuse(error)
        refused = {problem.name for problem in self.problems}
        for name, field in self.tool.fields.items():
            errors: list[InputError] = []
            if name in refused:
                continue
            if isinstance(field, Column):
                self.inputs[name], errors = field.read_cells(self.cells_of(name))
            else:
                try:
                    self.inputs[name] = self._clean(field)
                except InputError as error:
                    errors = [error]
            for found in errors:
                self.refuse(found)
        self._settle_model()
        if not self.problems:
            with self.refusing():
                self.complete()
                self.tool.signature.check(self.arguments)
                links.check_length(f"{self.tool.url}?{links.design_query(self.tool, self.inputs)}")

    def _settle_model(self) -> None:
        if not self.tool.models:
            return
        model = self.tool.model_for(self.inputs)
        if model and self.inputs.get(MODEL) not in (None, model):
            given = self.tool.starting_fields[0].label
            self.warnings.append(
                f"This link asks for the published method, which has no “{given}”, and also "
                "gives one. The answer allows for it, so it is not the published one."
            )
        self.inputs[MODEL] = model

    def refuse(self, error: InputError) -> None:
        """Record an error at its field, under the row number that the user sees."""
        rows = self.kept.get(error.argument, [])
        row = rows[error.row - 1] if error.row and error.row <= len(rows) else error.row
        super().refuse(
            error if row == error.row else InputError(error.argument, error.problem, row)
        )

    def refuse_unknown(self, names: Iterable[str]) -> None:
        for name, message in links.unknown_messages(self.tool, names).items():
            self.refuse(InputError(name, message))

    @property
    def arguments(self) -> dict[str, Any]:
        return self.tool.arguments_among(self.inputs)
