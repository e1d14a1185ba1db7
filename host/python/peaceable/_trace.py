"""One restart of swap search, step by step."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peaceable import _native
from peaceable._certificate import Certificate, Lines
from peaceable._choice import Path, path_bytes


class Trace:
    """The arrays of the swaps have an entry for each. Those of the boards have one more, for the start."""

    def __init__(self, checked: _native.Trace) -> None:
        self._checked = checked
        swaps = np.array(checked.swaps(), np.int64).reshape(-1, 3)
        self.family: NDArray[np.int64] = swaps[:, 0]  # 0 to 3, in the order of Lines
        self.line: NDArray[np.int64] = swaps[:, 1]
        self.army: NDArray[np.int64] = swaps[:, 2]  # that left the line: 1 is black and 2 is white
        self.boards = [Certificate(checked.board_after(step)) for step in range(len(swaps) + 1)]
        self.black: NDArray[np.int64] = np.array([board.black for board in self.boards])
        self.white: NDArray[np.int64] = np.array([board.white for board in self.boards])
        self.best_step = checked.best_step()

    @classmethod
    def from_json(cls, text: str) -> Trace:
        """From the text of a trace file. Every swap is taken again."""
        return cls(_native.parse_trace(text))

    @property
    def lines(self) -> Lines:
        """Each family's colours, with a row for each board."""
        return Lines(*map(np.stack, zip(*(board.lines for board in self.boards), strict=True)))

    @property
    def queens(self) -> NDArray[np.int8]:
        """An n by n array for each board, as Certificate.queens gives it."""
        return np.stack([board.queens for board in self.boards])

    def to_json(self) -> str:
        return self._checked.text()

    def save(self, path: Path) -> None:
        """A .svg file gets the animation and a .txt file the frames. Other names get the trace's JSON."""
        self._checked.save(path_bytes(path))

    def __len__(self) -> int:
        return len(self.line)

    def __eq__(self, other: object) -> bool:
        return self.to_json() == other.to_json() if isinstance(other, Trace) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Callable[[str], Any], tuple[str]]:
        return Trace.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        best = self.boards[self.best_step]
        return f"<Trace: {best.board} {best.n}, {len(self)} swaps, value {best.value} after {self.best_step}>"

    def _repr_svg_(self) -> str:
        return self._checked.svg()


def read_trace(path: Path) -> Trace:
    """From a file that `--trace` or Trace.save wrote."""
    return Trace(_native.read_trace(path_bytes(path)))
