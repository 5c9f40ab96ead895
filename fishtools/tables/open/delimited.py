"""Text files: their encoding, and their rows under each delimiter that they might use."""

import codecs
import csv
import functools
import re
from collections.abc import Iterator
from typing import cast

import charset_normalizer

from ..sheets import MAX_COLUMNS, TOO_LONG, TOO_WIDE, Row, Sheet, TableError
from . import mark

ALIGNED = "  "
SPACES = (" ", ALIGNED)
DELIMITERS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar"} | dict.fromkeys(
    SPACES, "space"
)
NOT_A_TABLE = "Use a CSV, text, xlsx, xls or ods file, or paste the cells."
# Blank lines do not count as rows, but no spreadsheet writes more lines than this.
_MAX_LINES = 2**20 + 1
_LONGEST_ROW = 100_000
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_ALPHABETS = ["cp1251", "cp1253", "cp1252", "cp932", "cp949", "gb18030"]


def _encoding(content: bytes) -> str:
    for byte_order_mark, encoding in _MARKS:
        if content.startswith(byte_order_mark):
            return encoding
    start = content[:2000]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode()
    except UnicodeDecodeError:
        nearly = content.decode(errors="replace")
        if 2 * nearly.count("\ufffd") < len(nearly) - len(nearly.encode("ascii", "ignore")):
            return "utf-8"  # with a stray byte
        # Western text has lone accented letters. Detectors misjudge short samples of it.
        if run := re.search(rb"[\x80-\xff]{4}", content):
            first = content.rfind(b"\n", 0, run.start()) + 1
            sample = content[first : first + 100_000].rsplit(b"\n", 1)[0]
            guess = charset_normalizer.from_bytes(sample, cp_isolation=_OTHER_ALPHABETS).best()
            if guess:
                return guess.encoding
        return "cp1252"
    return "utf-8"


def _decode(content: bytes, encoding: str) -> str:
    text = content.decode(encoding, errors="replace").rstrip("\x00\x1a")
    start = text[:5000]
    if "\x00" in text or len(re.findall(r"[\x01-\x08\x0e-\x1f\ufffd]", start)) > len(start) / 20:
        raise TableError(f"This is not a table of text. {NOT_A_TABLE}")
    if re.match(r"\s*(<\?xml|<!doctype|<html|<table|<svg|{\\rtf|\[?\s*{)", start, re.IGNORECASE):
        raise TableError(f"This is a web page or another kind of document. {NOT_A_TABLE}")
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        raise TableError(TOO_LONG)
    return text


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    row_length = 0

    def bounded_lines() -> Iterator[str]:
        """Refuse an endless row before it is split into millions of cells."""
        nonlocal row_length
        for line in _LINE.finditer(text):
            row_length += line.end() - line.start()
            if row_length > _LONGEST_ROW:
                raise TableError(f"{TOO_WIDE} One row has over {_LONGEST_ROW:,} characters.")
            yield line[0]

    lines = bounded_lines()
    if delimiter == ALIGNED:
        for number, line in enumerate(lines, 1):
            row_length = 0
            yield number, list(re.split(r" {2,}", line.strip(), maxsplit=MAX_COLUMNS))
        return
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() + "\n" for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = last_line = 0
    try:
        for number, cells in enumerate(reader, 1):
            if reader.line_num > last_line + 1 and _swallows_rows(cells, delimiter):
                number -= 1
                raise csv.Error
            last_line, row_length = reader.line_num, 0
            yield number, cast(list[str | float], cells)
    except csv.Error:
        raise TableError(f"Row {number + 1:,} opens a quotation mark that is not closed.") from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    """Whether a quoted cell of several lines holds rows of the table, rather than a remark."""
    least = max(1, len(cells) - 1)
    return any(
        line.count(delimiter) >= least and re.search(rf"(^|{re.escape(delimiter)})\d", line)
        for cell in cells
        for line in cell.splitlines()[1:]
    )


def readings(content: bytes) -> list[Sheet]:
    """The text cut at each delimiter that it holds, the likeliest first."""
    text = _decode(content, encoding := _encoding(content))
    if records := mark.sheet_of(text):
        return [records]
    found = [delimiter for delimiter in DELIMITERS if delimiter in text[:200_000]]
    code_page = "" if encoding.startswith("utf") else encoding
    return [
        Sheet("", functools.partial(_rows, text, each), each, code_page=code_page)
        for each in found or [","]
    ]
