"""gunicorn's threaded worker, changed so that a silent client holds up nobody else."""

import contextlib
import errno
import selectors
import socket
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from gunicorn import util
from gunicorn.workers.gthread import TConn, ThreadWorker

from .server import STALL_SECONDS, requests_at_once

_IDLE_SECONDS = 7
# Any less in STALL_SECONDS is a drip that would never finish.
_LEAST_BYTES = 100
_Moved = TypeVar("_Moved", bytes, int)


class ImpatientSocket(socket.socket):
    """Gives up on a client that has stopped sending or reading, however long it was steady."""

    before_waiting: Callable[[], None] = staticmethod(lambda: None)

    def renew_patience(self) -> None:
        self._seconds_left, self._bytes = float(STALL_SECONDS), 0

    def _moving(self, transfer: Callable[[], _Moved]) -> _Moved:
        if self.gettimeout() is not None:  # gunicorn has set a limit of its own
            self.before_waiting()
            return transfer()
        self.setblocking(False)
        try:
            moved = transfer()
        except BlockingIOError:
            moved = self._waiting(transfer)
        finally:
            self.setblocking(True)
        self._bytes += moved if isinstance(moved, int) else len(moved)
        if self._bytes >= _LEAST_BYTES:
            self.renew_patience()
        return moved

    def _waiting(self, transfer: Callable[[], _Moved]) -> _Moved:
        self.before_waiting()
        start = time.monotonic()
        self.settimeout(max(self._seconds_left, 0.001))
        try:
            return transfer()
        except TimeoutError:
            # gunicorn drops a reset connection quietly, where it would log a timeout as a fault.
            raise ConnectionResetError(errno.ECONNRESET, "The client stalled.") from None
        finally:
            self._seconds_left -= time.monotonic() - start

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        return self._moving(partial(super().recv, size, flags))

    def sendall(self, data: Any, flags: int = 0, /) -> None:
        left = memoryview(data)
        while left:
            left = left[self._moving(partial(self.send, left, flags)) :]


class Worker(ThreadWorker):  # type: ignore[misc]
    """Requests queue for a few threads, and one that waits on its client gives up its place.

    Were each to have a thread at once, a crowd would get a sixth fewer answers.
    """

    def __init__(self, *parts: Any, **options: Any) -> None:
        super().__init__(*parts, **options)
        self._queue: deque[TConn] = deque()
        self._working: set[TConn] = set()

    def _start_queued(self) -> None:
        while self._queue and len(self._working) < requests_at_once():
            self._working.add(conn := self._queue.popleft())
            super().enqueue_req(conn)

    def _free_place(self, conn: TConn) -> None:
        self._working.discard(conn)
        self._start_queued()

    def _step_aside(self, conn: TConn) -> None:
        """Called from a request's own thread. Only the main one touches the queue."""
        if conn in self._working:
            self.method_queue.defer(self._free_place, conn)

    def finish_request(self, conn: TConn, future: Any) -> None:
        self._free_place(conn)
        super().finish_request(conn, future)

    def enqueue_req(self, conn: TConn) -> None:
        """A new connection gets a thread only once it has something to say."""
        if conn.initialized or conn.data_ready:
            self._queue.append(conn)
            self._start_queued()
            return
        conn.sock = ImpatientSocket(fileno=conn.sock.detach())
        conn.timeout = time.monotonic() + _IDLE_SECONDS
        self.pending_conns.append(conn)
        on_data = partial(self.on_pending_socket_readable, conn)
        self.poller.register(conn.sock, selectors.EVENT_READ, on_data)

    def handle(self, conn: TConn) -> Any:
        conn.sock.renew_patience()
        conn.sock.before_waiting = partial(self._step_aside, conn)
        if not (stays_open := super().handle(conn)):
            # gunicorn would wait for the client to hang up in the loop that serves all the others.
            self._step_aside(conn)
            with contextlib.suppress(OSError):
                util.close_graceful(conn.sock.dup())
                conn.sock.shutdown(socket.SHUT_RD)
        return stays_open
