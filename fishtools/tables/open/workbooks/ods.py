"""The marks of an OpenDocument sheet."""

import zipfile
from collections import defaultdict
from xml.parsers import expat

from ...sheets import MAX_COLUMNS, MAX_ROWS, UNCALCULATED
from .marks import Marks

_ERROR = "#ERROR!"


class Ods:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._sheets: dict[str, Marks] = defaultdict(Marks)
        self._marks, self._rows, self._column = Marks(), range(1, 1), 0
        self._declared_columns = 0
        # The cells of an error or of a formula with no value, until their text shows which.
        self._unsettled: list[tuple[int, int]] = []
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.CharacterDataHandler = self._text
        with archive.open("content.xml") as content:
            parser.ParseFile(content)

    def marks(self, name: str) -> Marks:
        return self._sheets[name]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "text:p":
            self._settle(UNCALCULATED, "")
        elif tag == "table:table-column":
            first = self._declared_columns
            self._declared_columns += int(attributes.get("table:number-columns-repeated", 1))
            if attributes.get("table:visibility") == "collapse":
                self._marks.hidden_columns += range(first, min(self._declared_columns, MAX_COLUMNS))
        elif tag == "table:table":
            self._declared_columns, self._unsettled = 0, []
            self._marks, self._rows = self._sheets[attributes["table:name"]], range(1, 1)
        elif tag == "table:table-row":
            first, repeats = self._rows.stop, int(attributes.get("table:number-rows-repeated", 1))
            self._rows, self._column = range(first, first + repeats), 0
            if attributes.get("table:visibility") in ("collapse", "filter"):
                self._marks.hidden_rows += self._rows[:MAX_ROWS]
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self._column
            self._column += int(attributes.get("table:number-columns-repeated", 1))
            self._cell(attributes, range(first, min(self._column, MAX_COLUMNS)))

    def _text(self, text: str) -> None:
        if text == "#N/A":
            self._settle(_ERROR, text)

    def _settle(self, assumed: str, shown: str) -> None:
        for row, column in self._unsettled:
            if self._marks.texts[row][column] == assumed:
                self._marks.texts[row][column] = shown

    def _cell(self, attributes: dict[str, str], columns: range) -> None:
        self._unsettled = []
        kind, marks = attributes.get("office:value-type"), self._marks
        if (span := int(attributes.get("table:number-rows-spanned", 1))) > 1:
            marks.merges += [(self._rows.start, self._rows.start + span - 1, at) for at in columns]
        is_error = attributes.get("calcext:value-type") == "error"
        if kind == "percentage":
            for row in self._rows[:MAX_ROWS]:
                marks.percentages[row] += columns
        elif is_error or (kind is None and "table:formula" in attributes):
            for row in self._rows[:MAX_ROWS]:
                marks.texts[row] |= dict.fromkeys(columns, _ERROR if is_error else UNCALCULATED)
                self._unsettled += [(row, column) for column in columns]
