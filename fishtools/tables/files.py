"""An uploaded file's sheets, whatever its kind. The content decides, not the name."""

import functools
import io
import json
import subprocess
import sys
import zipfile
from collections.abc import Iterator

from . import delimited, workbook_process
from .delimited import NOT_A_TABLE
from .sheets import MAX_ROWS, MAX_UNPACKED_BYTES, TOO_LONG, TOO_WIDE, Row, Sheet, TableError

_SECONDS = 10
_MOST_MEMORY = 500 * 2**20
_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = {
    "a PDF": (b"%PDF",),
    "an image": (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\x00", b"MM\x00*", b"RIFF"),
    "a compressed archive": (b"\x1f\x8b", b"7z\xbc", b"Rar!"),
}
_BROKEN = "This file is damaged, or is not a workbook. Open it and save it again as xlsx or CSV."


def _unpacked_size(content: bytes) -> int:
    if not content.startswith(_ZIP):
        return len(content)
    try:
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise TableError(_BROKEN) from None
    if size > MAX_UNPACKED_BYTES:
        raise TableError(f"The limit for a workbook is {MAX_UNPACKED_BYTES // 2**20} MB unpacked.")
    return size


def seconds_to_read(content: bytes) -> float:
    """An estimate, from the size alone."""
    try:
        megabytes = _unpacked_size(content) / 2**20
    except TableError:
        return 0.0  # it will be refused at once
    return 0.05 + 0.06 * megabytes if content.startswith(_ZIP) else 0.2 * megabytes


def _rows(batches: list[bytes]) -> Iterator[Row]:
    for batch in batches:
        yield from json.loads(batch)


def _workbook(content: bytes) -> list[Sheet]:
    too_big = (
        f"This workbook is too large to open. {TOO_LONG} {TOO_WIDE} Save the table alone as CSV."
    )
    memory = min(150 * 2**20 + 20 * _unpacked_size(content), _MOST_MEMORY)
    # -P keeps this folder's numbers.py from hiding the standard library's.
    command = [sys.executable, "-P", workbook_process.__file__, str(MAX_ROWS + 1000), str(memory)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        raise TableError(too_big) from None
    if done.returncode == workbook_process.PASSWORD:
        raise TableError("This workbook has a password. Save a copy without one.")
    if done.returncode:
        raise TableError(_BROKEN if done.returncode == workbook_process.UNREADABLE else too_big)
    sheets = []
    batches: list[bytes] = []
    for line in done.stdout.splitlines():
        if line.startswith(b"{"):
            batches = []
            sheets.append(Sheet(rows=functools.partial(_rows, batches), **json.loads(line)))
        else:
            batches.append(line)
    return sheets


def sheets_of(content: bytes) -> list[Sheet]:
    """A workbook's worksheets, or the ways in which a text might be cut into cells."""
    for kind, starts in _OTHER_KINDS.items():
        if content.startswith(starts):
            raise TableError(f"This is {kind}, not a table. {NOT_A_TABLE}")
    if content.startswith((_ZIP, _XLS)):
        return _workbook(content)
    return delimited.readings(content)
