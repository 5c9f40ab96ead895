"""A program that reads a workbook from standard input and writes its cells as JSON lines.

It runs apart from the server because calamine aborts when memory runs out, which a file of a few
kilobytes with one cell in a far corner can bring about.
"""

import contextlib
import io
import json
import math
import sys
from itertools import islice
from typing import Any

import python_calamine

OUTPUT_LIMIT = 80 * 2**20
UNREADABLE, PASSWORD, TOO_BIG = 3, 4, 5


def _plain(cell: object) -> object:
    if type(cell) is str:
        return cell[:200]
    return cell if type(cell) in (int, float) and math.isfinite(cell) else str(cell)  # type: ignore[arg-type]


def _as_json(rows: list[tuple[int, list[Any]]]) -> str:
    """Cells are tidied one by one only when some need it, since that is slow."""
    with contextlib.suppress(ValueError):
        text = json.dumps(rows, separators=(",", ":"), default=str, allow_nan=False)
        if len(text) < 50 * len(rows) * len(rows[0][1]):
            return text
    return json.dumps([(number, list(map(_plain, row))) for number, row in rows])


def _write_sheets(max_rows: int) -> int:
    workbook = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    written = 0
    for about in workbook.sheets_metadata:
        if about.typ != python_calamine.SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        hidden = about.visible != python_calamine.SheetVisibleEnum.Visible
        print(json.dumps({"name": about.name, "hidden": hidden}))
        rows = enumerate(sheet.iter_rows() if sheet.height else (), 1)
        filled = islice(((n, row) for n, row in rows if row.count("") < len(row)), max_rows)
        while batch := list(islice(filled, 50)):
            written += sys.stdout.write(_as_json(batch) + "\n")
            if written > OUTPUT_LIMIT:
                return TOO_BIG
    return 0


def main(max_rows: int, memory: int) -> int:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a core file would store the upload
        with contextlib.suppress(ValueError, OSError):  # a lower limit is already in force
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        return _write_sheets(max_rows)
    except python_calamine.PasswordError:
        return PASSWORD
    except MemoryError:
        return TOO_BIG
    except BaseException:  # a panic in Rust is not an Exception
        return UNREADABLE


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
