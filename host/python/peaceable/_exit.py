"""Lets the interpreter exit while other threads are in native code.

A thread that came back from there once the interpreter had begun to finalise would abort the process. So exiting
first stops such calls, and waits for them.
"""

import atexit
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class _Calls:
    def __init__(self) -> None:
        self.changed = threading.Condition()
        self.running = 0
        self.closer: int | None = None  # the thread that is exiting


_calls = _Calls()


def leave_if_exiting() -> None:
    """SystemExit ends a thread quietly."""
    if _calls.closer not in (None, threading.get_ident()):
        raise SystemExit


@contextmanager
def native_call() -> Iterator[None]:
    calls = _calls
    with calls.changed:
        leave_if_exiting()
        calls.running += 1
    try:
        yield
    finally:
        with calls.changed:
            calls.running -= 1
            calls.changed.notify_all()


@atexit.register
def _wait_for_calls() -> None:
    with _calls.changed:
        _calls.closer = threading.get_ident()
        _calls.changed.wait_for(lambda: _calls.running == 0)


def _forget_calls() -> None:
    """A forked child has none of its parent's other threads."""
    global _calls
    _calls = _Calls()


os.register_at_fork(after_in_child=_forget_calls)
