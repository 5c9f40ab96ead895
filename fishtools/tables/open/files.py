"""An uploaded file's sheets, whatever its kind. The content decides, not the name."""

import functools
import io
import json
import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ..sheets import MAX_UNPACKED_BYTES, TOO_LONG, TOO_WIDE, Row, Sheet, TableError
from . import delimited
from .delimited import NOT_A_TABLE
from .workbooks import process

_SECONDS = 10
_MOST_STARTS = 3
_TOO_BIG = f"This workbook is too large to open. {TOO_LONG} {TOO_WIDE} Save the table alone as CSV."
_TOO_SLOW = (
    f"This workbook did not open in {_SECONDS} seconds. The server may be busy, so try again. "
    "If it is a large one, save the table alone as CSV."
)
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


def _too_big() -> Iterator[Row]:
    raise TableError(_TOO_BIG)


def _sheets_in(output: bytes) -> list[Sheet]:
    sheets: list[Sheet] = []
    batches: list[bytes] = []
    for line in output.splitlines():
        if line.startswith(b'{"name"'):
            batches = []
            sheets.append(Sheet(rows=functools.partial(_rows, batches), **json.loads(line)))
        elif line.startswith(b"{") and line.endswith(b"}"):
            sheets[-1] = replace(sheets[-1], **json.loads(line))
        else:
            batches.append(line)
    return sheets


def _workbook(content: bytes) -> list[Sheet]:
    """A sheet that is too large to open is kept, with rows that say so, and the next is tried."""
    memory = min(150 * 2**20 + 20 * _unpacked_size(content), _MOST_MEMORY)
    sheets: list[Sheet] = []
    deadline = time.monotonic() + _SECONDS
    for _ in range(_MOST_STARTS):
        try:
            done = subprocess.run(
                [sys.executable, "-m", process.__name__, str(len(sheets)), str(memory)],
                input=content,
                capture_output=True,
                timeout=max(0, deadline - time.monotonic()),
                cwd=Path(__file__).parents[3],
            )
        except subprocess.TimeoutExpired:
            raise TableError(_TOO_SLOW) from None
        if done.returncode == process.PASSWORD:
            raise TableError("This workbook has a password. Save a copy without one.")
        if done.returncode == process.UNREADABLE:
            raise TableError(_BROKEN)
        sheets += (found := _sheets_in(done.stdout))
        if not done.returncode:
            return sheets
        if not found:
            break
        sheets[-1] = replace(sheets[-1], rows=_too_big)
    raise TableError(_TOO_BIG)


def sheets_of(content: bytes) -> list[Sheet]:
    """A workbook's worksheets, or the ways in which a text might be cut into cells."""
    for kind, starts in _OTHER_KINDS.items():
        if content.startswith(starts):
            raise TableError(f"This is {kind}, not a table. {NOT_A_TABLE}")
    if content.startswith((_ZIP, _XLS)):
        return _workbook(content)
    return delimited.readings(content)


@dataclass(frozen=True)
class File:
    name: str
    content: bytes

    @functools.cached_property
    def sheets(self) -> list[Sheet]:
        return sheets_of(self.content)
