"""The marks of an xlsx sheet. Its XML is parsed only if a quick search finds signs of some."""

import re
import zipfile
from xml.etree import ElementTree
from xml.parsers import expat

from ...sheets import MAX_COLUMNS, UNCALCULATED
from .marks import Marks, is_percent_format

_BUILT_IN_PERCENTAGES = ("9", "10")
_SIGNS = (b't="e"', b"t='e'", b'hidden="1', b'hidden="t', b"<f>", b"<f ", b":f>", b":f ")


def _column_of(reference: str) -> int:
    number = 0
    for letter in reference.rstrip("0123456789"):
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


class _SheetParser:
    def __init__(self, percent_styles: set[str]) -> None:
        self.percent_styles, self.marks = percent_styles, Marks()
        self.row, self.column, self.kind, self.value = 0, -1, "", ""
        self.has_formula = self.has_value = self.in_value = False
        self.formulas: list[tuple[int, int, str]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "c":
            self.column = _column_of(attributes["r"]) if "r" in attributes else self.column + 1
            self.kind, self.value, self.has_formula = attributes.get("t", ""), "", False
            self.has_value = False
            if attributes.get("s") in self.percent_styles:
                self.marks.percentages[self.row].append(self.column)
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), -1
            if attributes.get("hidden") in ("1", "true"):
                self.marks.hidden_rows.append(self.row)
        elif tag == "col" and attributes.get("hidden") in ("1", "true"):
            last = min(int(attributes["max"]), MAX_COLUMNS)
            self.marks.hidden_columns += range(max(0, int(attributes["min"]) - 1), last)
        self.has_value |= tag in ("v", "is")
        self.has_formula |= tag == "f"
        self.in_value = tag == "v"

    def text(self, text: str) -> None:
        if self.in_value:
            self.value += text.strip()

    def end(self, tag: str) -> None:
        if tag.rpartition(":")[2] != "c":
            return
        if self.kind == "e":
            self.marks.texts[self.row][self.column] = self.value or "#VALUE!"
        elif self.has_formula and (self.value or self.kind != "str" or not self.has_value):
            self.formulas.append((self.row, self.column, self.value))


class Xlsx:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        book = self._tree("xl/workbook.xml")
        links = self._tree("xl/_rels/workbook.xml.rels")
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        self.paths = {
            sheet.get("name"): "xl/" + re.sub("^/?(xl/)?", "", targets[link])
            for sheet in book.iterfind(".//{*}sheet")
            for name, link in sheet.items()
            if name.endswith("}id")
        }
        self.asks_for_calculation = book.find("{*}calcPr[@fullCalcOnLoad]") is not None
        styles = self._tree("xl/styles.xml")
        formats = [*_BUILT_IN_PERCENTAGES] + [
            each.get("numFmtId")
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
            if is_percent_format(each.get("formatCode", ""))
        ]
        self.percent_styles = {
            str(number)
            for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
            if style.get("numFmtId") in formats
        }

    def _tree(self, path: str) -> ElementTree.Element:
        is_there = path in self.archive.namelist()
        return ElementTree.fromstring(self.archive.read(path) if is_there else "<none/>")

    def _has_signs(self, path: str) -> bool:
        signs = [*_SIGNS, *(f' s="{style}"'.encode() for style in self.percent_styles)]
        with self.archive.open(path) as sheet:
            chunk = b""
            while more := sheet.read(2**20):
                chunk = chunk[-20:] + more
                if any(sign in chunk for sign in signs):
                    return True
        return False

    def marks(self, name: str) -> Marks:
        found = _SheetParser(self.percent_styles)
        if self._has_signs(self.paths[name]):
            parser = expat.ParserCreate()
            parser.StartElementHandler, parser.EndElementHandler = found.start, found.end
            parser.CharacterDataHandler = found.text
            with self.archive.open(self.paths[name]) as sheet:
                parser.ParseFile(sheet)
        # Programs that cannot calculate leave each value empty, or write 0 for them all.
        all_zero = self.asks_for_calculation and all(v == "0" for *_, v in found.formulas)
        for row, column, value in found.formulas:
            if all_zero or not value:
                found.marks.texts[row][column] = UNCALCULATED
        return found.marks
