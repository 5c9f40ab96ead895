"""Keeps heavy requests from starving ordinary pages, by letting only a few run at once.

The turns are lock files, which every worker process sees and which a killed worker cannot keep.
"""

import atexit
import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from django.conf import settings
from filelock import FileLock, Timeout

HEAVY_SECONDS = 0.15
RETRY_SECONDS = 3
BUSY = (
    "The server is busy with other large calculations. Try again in a few seconds; smaller "
    "calculations still work."
)


class Busy(Exception):
    """Every turn for heavy work is taken."""


def _private_folder() -> str:
    folder, owner = tempfile.mkdtemp(prefix="fishtools-"), os.getpid()

    @atexit.register
    def remove() -> None:
        if os.getpid() == owner:  # workers inherit this handler
            shutil.rmtree(folder, ignore_errors=True)

    return folder


# Made on import, before the server forks, so that its workers share it.
_FOLDER = Path(settings.ENVIRONMENT.lock_folder or _private_folder())


@contextlib.contextmanager
def turn(seconds: float) -> Iterator[None]:
    """Run work that is expected to take so long, or raise `Busy` at once."""
    if seconds < HEAVY_SECONDS:
        yield
        return
    for number in range(settings.ENVIRONMENT.heavy_requests):
        lock = FileLock(_FOLDER / f"heavy-{number}.lock")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            continue
        try:
            yield
        finally:
            lock.release()
        return
    raise Busy(BUSY)
