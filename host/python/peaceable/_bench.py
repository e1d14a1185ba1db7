"""Benchmarks."""

import json
from collections.abc import Iterable
from typing import Any

from peaceable import _native
from peaceable._choice import Path, path_bytes
from peaceable._exit import leave_if_exiting, native_call
from peaceable._search import number_text, optional_number_text, warn_of


def _list_text(items: object) -> str:
    return ",".join(map(str, items)) if isinstance(items, Iterable) and not isinstance(items, str) else str(items)


def bench(
    sizes: int | Iterable[int] = 63,
    *,
    board: str = "torus",
    strategy: str | Iterable[str] | None = None,
    rule: str = "repaired",
    start_queens: int | None = None,
    restarts: int | None = None,
    seconds: float = 2,
    target: int | None = None,
    seed: int = 1,
    backend: str = "auto",
    csv: Path | None = None,
    plot: Path | None = None,
) -> list[dict[str, Any]]:
    """Does what `peaceable bench` does, and returns the `benchmarks` of its JSON: one for each size and strategy."""
    query = _native.BenchQuery(
        sizes=_list_text(sizes),
        board=str(board),
        rule=str(rule),
        seed=str(seed),
        seconds=number_text(seconds),
        backend=str(backend),
        strategies=None if strategy is None else _list_text(strategy),
        start_queens=optional_number_text(start_queens),
        restarts=optional_number_text(restarts),
        target=optional_number_text(target),
        csv=None if csv is None else path_bytes(csv),
        plot=None if plot is None else path_bytes(plot),
    )
    with native_call():
        benchmarks: list[dict[str, Any]] = json.loads(_native.bench(query, leave_if_exiting, warn_of))
    return benchmarks
