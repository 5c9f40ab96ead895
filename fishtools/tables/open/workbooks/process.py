"""A program that reads a workbook from standard input and writes its cells as JSON lines.

It runs apart from the server because calamine aborts when memory runs out, which a file of a few
kilobytes with one cell in a far corner can bring about. It names each sheet before opening it, so
that the server can start it again after one that is too large.
"""

import contextlib
import io
import json
import math
import sys
import zipfile
from collections.abc import Callable, Iterator
from itertools import chain, islice, repeat
from typing import Any

import python_calamine

from ...sheets import MAX_ROWS
from .marks import Marks
from .ods import Ods
from .xlsx import Xlsx

OUTPUT_LIMIT = 80 * 2**20
UNREADABLE, PASSWORD, TOO_BIG = 3, 4, 5
Rows = Iterator[tuple[int, list[Any]]]


def _marks_reader(content: bytes) -> Callable[[str], Marks]:
    if not content.startswith(b"PK"):
        from .xls import Xls  # xlrd is slow to load, and seldom needed

        return Xls(content).marks
    archive = zipfile.ZipFile(io.BytesIO(content))
    if "xl/workbook.xml" in archive.namelist():
        return Xlsx(archive).marks
    return Ods(archive).marks if "content.xml" in archive.namelist() else lambda name: Marks()


def _plain(cell: object) -> object:
    if type(cell) is bool:
        return str(cell).upper()
    if type(cell) is str:
        return cell[:200]
    return cell if type(cell) in (int, float) and math.isfinite(cell) else str(cell)  # type: ignore[arg-type]


def _as_json(rows: list[tuple[int, list[Any]]]) -> str:
    """Cells are tidied one by one only when some need it, since that is slow."""
    with contextlib.suppress(ValueError):
        text = json.dumps(rows, separators=(",", ":"), default=str, allow_nan=False)
        is_short = len(text) < 50 * len(rows) * len(rows[0][1])
        if is_short and "true" not in text and "false" not in text:
            return text
    return json.dumps([(number, list(map(_plain, row))) for number, row in rows])


def _as_shown(sheet: python_calamine.CalamineSheet, marks: Marks) -> Rows:
    """The rows from column A on. A merged cell fills the rows that it spans."""
    margin = [""] * (sheet.start[1] if sheet.start else 0)
    merges: dict[int, list[tuple[int, int]]] = {}
    for first, last, column in marks.merges:
        merges.setdefault(first, []).append((last, column))
    values = sheet.iter_rows() if sheet.height else ()
    last_row = max([sheet.end[0] + 1 if sheet.end else 0, *marks.texts])
    rows: Any = islice(chain(values, repeat([])), last_row)
    for number, row in enumerate(rows, 1):
        row = margin + row
        for column, text in marks.texts.pop(number, {}).items():
            row += [""] * (column + 1 - len(row))
            row[column] = text
        for column in marks.percentages.get(number, ()):
            if column < len(row) and type(row[column]) in (int, float):
                row[column] = f"{100 * row[column]:.13g}%"
        for last, column in merges.get(number, ()):
            for below in range(number + 1, min(last, last_row) + 1) if column < len(row) else ():
                marks.texts[below][column] = row[column]
        if row.count("") < len(row):
            yield number, row


def _write_sheets(skipped: int) -> int:
    content = sys.stdin.buffer.read()
    workbook = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
    marks_of, written = _marks_reader(content), 0
    sheets = [
        s for s in workbook.sheets_metadata if s.typ == python_calamine.SheetTypeEnum.WorkSheet
    ]
    for about in sheets[skipped:]:
        hidden = about.visible != python_calamine.SheetVisibleEnum.Visible
        print(json.dumps({"name": about.name, "hidden": hidden}), flush=True)
        sheet, marks = workbook.get_sheet_by_name(about.name), marks_of(about.name)
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
            marks.merges += [(top + 1, bottom + 1, left)] if bottom > top else []
        shown = ("hidden_rows", "hidden_columns", "merges")
        print(json.dumps({name: getattr(marks, name) for name in shown}))
        rows = islice(_as_shown(sheet, marks), MAX_ROWS + 1000)
        while batch := list(islice(rows, 50)):
            written += sys.stdout.write(_as_json(batch) + "\n")
            if written > OUTPUT_LIMIT:
                return TOO_BIG
    return 0


def main(skipped: int, memory: int) -> int:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a core file would store the upload
        with contextlib.suppress(ValueError, OSError):  # a lower limit is already in force
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        return _write_sheets(skipped)
    except python_calamine.PasswordError:
        return PASSWORD
    except MemoryError:
        return TOO_BIG
    except BaseException:  # a panic in Rust is not an Exception
        return UNREADABLE


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
