"""Exact values."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from peaceable import _native
from peaceable._certificate import Certificate
from peaceable._choice import LineLists, Path, Size, board_query, path_bytes
from peaceable._exit import leave_if_exiting, native_call
from peaceable._search import warn_of


class ProofProgress(NamedTuple):
    target: int  # the value that is being decided
    done: float  # from 0 to 1
    seconds_left: float


@dataclass(frozen=True)
class Proof:
    value: int
    proved: bool  # that no board beats it
    certificate: Certificate
    colourings: int | None  # these three come with `count`
    classes: int | None
    placements: int | None
    planted: int  # boards that the proof had to find

    def _repr_svg_(self) -> str:
        return self.certificate._repr_svg_()


def prove(
    n: Size | None = None,
    board: str | None = None,
    count: bool = False,
    at_least: int | None = None,
    against: int | None = None,
    seed: int = 1,
    store: Path | None = None,
    adopt: bool = False,
    progress: Callable[[ProofProgress], object] | None = None,
    backend: str = "auto",
    *,
    armies: int = 2,
    lines: LineLists | None = None,
) -> Proof:
    """Does what `peaceable prove` does with the same arguments.

    The board is chosen as for `search`.
    `store` is a folder that keeps the record, and from which the same proof resumes. `progress` is called about ten
    times a second. Other threads run meanwhile. Ctrl-C, or an exception in `progress`, stops the proof and is raised
    once the store is saved.
    """
    query = _native.ProofQuery(
        board=board_query(n, board, armies, lines),
        seed=str(seed),
        backend=str(backend),
        at_least=None if at_least is None else str(at_least),
        against=None if against is None else str(against),
        store=None if store is None else path_bytes(store),
        count=bool(count),
        adopt=bool(adopt),
    )

    def on_progress(target: int, done: float, seconds_left: float) -> None:
        if progress is not None:
            progress(ProofProgress(target, done, seconds_left))

    with native_call():
        answer = _native.prove(query, leave_if_exiting, on_progress, warn_of)
    return Proof(answer[0], answer[1], Certificate(answer[2]), *answer[3:])
