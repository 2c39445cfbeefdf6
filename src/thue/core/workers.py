"""Worker processes for calls that hold the interpreter's lock, and may have to be stopped.

They are fresh interpreters that talk through pipes. So the caller's script is not imported again,
no thread is forked, and they end when the caller does.
"""

from __future__ import annotations

import math
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from queue import Empty, SimpleQueue
from threading import Thread
from traceback import format_exception
from typing import IO, Any, Generic, Self, TypeVar

from thue.core.errors import Limit
from thue.core.limits import bytes_left, checkpoint, limits

Ticket = TypeVar("Ticket")

_START = "import sys; sys.path[:] = sys.argv[1:]; from thue.core.workers import serve; serve()"
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


class Workers(Generic[Ticket]):
    """They share what is left of the memory limit. A call that kills its worker gives MEMORY."""

    def __init__(self, count: int) -> None:
        self._count, self._memory = count, max(1, bytes_left() // count)
        self._idle: list[subprocess.Popen[bytes]] = []
        self._busy: dict[subprocess.Popen[bytes], Ticket] = {}
        self._replies: SimpleQueue[tuple[subprocess.Popen[bytes], Any]] = SimpleQueue()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in [*self._idle, *self._busy]:
            _end(process)

    def has_room(self) -> bool:
        return len(self._busy) < self._count

    def running(self) -> bool:
        return bool(self._busy)

    def start(self, ticket: Ticket, function: Callable[..., Any], *arguments: Any) -> None:
        process = self._idle.pop() if self._idle else self._spawn()
        self._busy[process] = ticket
        _send(process, (self._memory, function, arguments))

    def cancel(self, unwanted: Callable[[Ticket], bool]) -> None:
        """They stop as if by Ctrl-C, and still reply."""
        for process, ticket in self._busy.items():
            if unwanted(ticket):
                _send(process, None)

    def wait(self) -> tuple[Ticket, Any]:
        """The next call to end, and its result."""
        while True:
            checkpoint()
            with suppress(Empty):
                process, reply = self._replies.get(timeout=0.02)
                if process in self._busy:
                    break
                self._idle.remove(process)
                _end(process)
        ticket = self._busy.pop(process)
        if reply is None:
            _end(process)
            return ticket, Limit.MEMORY
        self._idle.append(process)
        result, error = reply
        if error:
            raise error
        return ticket, result

    def _spawn(self) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(
            [sys.executable, "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD,
            start_new_session=True,  # Ctrl-C is for the caller alone.
        )
        Thread(target=self._listen, args=[process], daemon=True).start()
        return process

    def _listen(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdout
        with process.stdout, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._replies.put((process, pickle.load(process.stdout)))
        self._replies.put((process, None))


def _send(process: subprocess.Popen[bytes], message: object) -> None:
    assert process.stdin
    with suppress(OSError):  # Its listener reports that it has died.
        pickle.dump(message, process.stdin)
        process.stdin.flush()


def _end(process: subprocess.Popen[bytes]) -> None:
    assert process.stdin
    process.kill()
    process.wait()
    with suppress(OSError):
        process.stdin.close()


def serve() -> None:
    """The worker. This thread listens, and another works."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Solvers may print.
    calls: SimpleQueue[Any] = SimpleQueue()
    Thread(target=_work, args=[calls, replies], daemon=True).start()
    budget = None
    with suppress(EOFError):
        while True:
            if (message := pickle.load(sys.stdin.buffer)) is not None:
                with limits(math.inf, message[0]) as budget:
                    calls.put((copy_context(), *message[1:]))
            elif budget:
                budget.interrupted = True
    os._exit(0)


def _work(calls: SimpleQueue[Any], replies: IO[bytes]) -> None:
    while True:
        context, function, arguments = calls.get()
        try:
            reply = pickle.dumps((context.run(function, *arguments), None))
        except Exception as error:
            reply = pickle.dumps((None, RuntimeError("".join(format_exception(error)))))
        replies.write(reply)
        replies.flush()
