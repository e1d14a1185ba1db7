"""Searches, and what they can run on."""

import os
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from peaceable import _native
from peaceable._certificate import Certificate
from peaceable._choice import LineLists, Path, Size, board_query, path_bytes
from peaceable._exit import leave_if_exiting, native_call
from peaceable._records import or_shipped
from peaceable._trace import Trace


class Device(NamedTuple):
    backend: str
    name: str
    available: bool
    detail: str  # the hardware, or what is missing


class Progress(NamedTuple):
    best: int | None
    restarts: int
    restarts_per_second: float
    seconds_left: float


class DistinctBoard(NamedTuple):
    certificate: Certificate
    hits: int  # the restarts that ended on it, or on an equivalent board
    first_restart: int | None  # None for a board that the search only started from


@dataclass(frozen=True)
class Result:
    certificate: Certificate
    histogram: dict[int, int] = field(repr=False)  # how many restarts ended on each value
    signature: str  # a checksum of every restart's board
    restarts: int
    line_scores: int
    seconds: float
    backend: str
    steps: int | None = None  # of swap search, in all restarts
    steps_to_best: int | None = None
    trace: Trace | None = field(default=None, repr=False)
    boards: tuple[DistinctBoard, ...] = field(default=(), repr=False)  # the commonest first
    has_more_boards: bool = field(default=False, repr=False)

    @property
    def value(self) -> int:
        return self.certificate.value

    def _repr_svg_(self) -> str:
        return self.certificate._repr_svg_()


def number_text(number: float) -> str:
    """As one would type it on the command line, so 1e6 is a whole number."""
    return np.format_float_positional(number, trim="-") if isinstance(number, float) else str(number)


def optional_number_text(number: float | None) -> str | None:
    return None if number is None else number_text(number)


def _starts(start: Certificate | Iterable[Certificate] | None) -> list[_native.Certificate]:
    boards = [] if start is None else list(start) if isinstance(start, Iterable) else [start]
    if not all(isinstance(board, Certificate) for board in boards):
        raise ValueError("start must be a Certificate, a list of them or a path")
    return [board._checked for board in boards]


def warn_of(text: str) -> None:
    warnings.warn(text, RuntimeWarning, stacklevel=3)


def search(
    n: Size | None = None,
    board: str | None = None,
    strategy: str | None = None,
    restarts: int | None = None,
    seconds: float | None = None,
    seed: int = 1,
    backend: str = "auto",
    start: Certificate | Iterable[Certificate] | Path | None = None,
    store: Path | None = None,
    progress: Callable[[Progress], object] | None = None,
    *,
    armies: int = 2,
    lines: LineLists | None = None,
    rule: str | None = None,
    start_queens: int | None = None,
    trace: bool = False,
    distinct: bool = False,
    save: Path | None = None,
) -> Result:
    """Does what `peaceable search` does with the same arguments, for 3 seconds if there is no other budget.

    `n` is a side, or rows and columns such as (20, 30), and `board` is "torus" unless another is named. In their
    place `lines` may list the cells of each line of a board of your own, or name a file that does.
    `start` gives boards to start from, or "records" for the shipped ones.
    `store` is a folder that keeps the best board, and from which the same
    search resumes. `progress` is called about ten times a second. Other threads run meanwhile. Ctrl-C, or an
    exception in `progress`, stops the search and is raised once the store is saved.

    `rule`, `start_queens` and `trace` are for swap search, and choose it; otherwise the strategy is "auto".
    `distinct` lists the best boards that differ under symmetry, and `save` also writes them to a folder.
    """
    if not isinstance(trace, bool | np.bool_):
        raise ValueError("trace must be True or False: result.trace.save(path) writes the file")
    if strategy is None:
        strategy = "swap" if trace or rule is not None or start_queens is not None else "auto"
    start_path = None
    if isinstance(start, str | os.PathLike):
        start_path, start = path_bytes(or_shipped(start)), None
    query = _native.Query(
        board=board_query(n, board, armies, lines),
        strategy=str(strategy),
        seed=str(seed),
        backend=str(backend),
        restarts=optional_number_text(restarts),
        seconds=optional_number_text(seconds),
        start_path=start_path,
        store=None if store is None else path_bytes(store),
        starts=_starts(start),
        rule="repaired" if rule is None else str(rule),
        start_queens=optional_number_text(start_queens),
        save=None if save is None else path_bytes(save),
        trace=bool(trace),
        distinct=bool(distinct),
    )

    def on_progress(best: int, done: int, rate: float, seconds_left: float) -> None:
        if progress is not None:
            progress(Progress(best if best >= 0 else None, done, rate, seconds_left))

    with native_call():
        best, histogram, signature, done, line_scores, spent, used, steps, traced, boards, has_more = _native.search(
            query, leave_if_exiting, on_progress, warn_of
        )
    return Result(
        Certificate(best),
        histogram,
        signature,
        done,
        line_scores,
        spent,
        used,
        steps=steps[0] if steps else None,
        steps_to_best=steps[1] if steps else None,
        trace=None if traced is None else Trace(traced),
        boards=tuple(DistinctBoard(Certificate(board), hits, first) for board, hits, first in boards),
        has_more_boards=has_more,
    )


def devices() -> list[Device]:
    """The back ends and GPUs, as `peaceable devices` lists them."""
    return [Device(*device) for device in _native.devices()]
