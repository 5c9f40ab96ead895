"""gunicorn's threaded worker, changed so that a silent client holds up nobody else."""

import contextlib
import errno
import selectors
import socket
import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from gunicorn import util
from gunicorn.workers.gthread import TConn, ThreadWorker

from .server import STALL_SECONDS

_IDLE_SECONDS = 7
# Any less in STALL_SECONDS is a drip that would never finish.
_LEAST_BYTES = 100
_Moved = TypeVar("_Moved", bytes, int)


class ImpatientSocket(socket.socket):
    """Gives up on a client that has stopped sending or reading, however long it was steady."""

    def renew_patience(self) -> None:
        self._seconds_left, self._bytes = float(STALL_SECONDS), 0

    def _waiting(self, transfer: Callable[[], _Moved]) -> _Moved:
        if self.gettimeout() is not None:  # gunicorn has set a limit of its own
            return transfer()
        start = time.monotonic()
        self.settimeout(max(self._seconds_left, 0.001))
        try:
            moved = transfer()
        except TimeoutError:
            # gunicorn drops a reset connection quietly, where it would log a timeout as a fault.
            raise ConnectionResetError(errno.ECONNRESET, "The client stalled.") from None
        finally:
            self._seconds_left -= time.monotonic() - start
            self.settimeout(None)
        self._bytes += moved if isinstance(moved, int) else len(moved)
        if self._bytes >= _LEAST_BYTES:
            self.renew_patience()
        return moved

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        return self._waiting(partial(super().recv, size, flags))

    def sendall(self, data: Any, flags: int = 0, /) -> None:
        left = memoryview(data)
        while left:
            left = left[self._waiting(partial(self.send, left, flags)) :]


class Worker(ThreadWorker):  # type: ignore[misc]
    def enqueue_req(self, conn: TConn) -> None:
        """A new connection gets a thread only once it has something to say."""
        if conn.initialized or conn.data_ready:
            super().enqueue_req(conn)
            return
        conn.sock = ImpatientSocket(fileno=conn.sock.detach())
        conn.timeout = time.monotonic() + _IDLE_SECONDS
        self.pending_conns.append(conn)
        on_data = partial(self.on_pending_socket_readable, conn)
        self.poller.register(conn.sock, selectors.EVENT_READ, on_data)

    def handle(self, conn: TConn) -> Any:
        conn.sock.renew_patience()
        if not (stays_open := super().handle(conn)):
            # gunicorn would wait for the client to hang up in the loop that serves all the others.
            with contextlib.suppress(OSError):
                util.close_graceful(conn.sock.dup())
                conn.sock.shutdown(socket.SHUT_RD)
        return stays_open
