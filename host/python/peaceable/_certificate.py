"""A checked board."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from peaceable import _native
from peaceable._choice import LineLists, Path, board_query, path_bytes
from peaceable._exit import native_call

_MAX_ARMIES = 26
_PATTERN_SIDE = 255


class Lines(NamedTuple):
    """The colour of every line: 1 is black and 0 is white."""

    rows: NDArray[np.uint8]
    columns: NDArray[np.uint8]
    diagonals: NDArray[np.uint8]
    skew_diagonals: NDArray[np.uint8]


class CellMap(NamedTuple):
    """Cell (r, c) goes to matrix @ (r, c) + shift, mod n."""

    matrix: NDArray[np.int64]
    shift: NDArray[np.int64]
    exchanges_colours: bool
    text: str


class Symmetry(NamedTuple):
    """The symmetries of the surface that take a board to itself."""

    order: int
    row_period: int  # n, if it does not repeat
    column_period: int
    generators: list[CellMap]


def _whole_numbers(name: str, values: ArrayLike, dimensions: int, allowed: tuple[int, ...]) -> NDArray[np.uint8]:
    array = np.asarray(values)
    if array.ndim != dimensions:
        raise ValueError(f'"{name}" must have {dimensions} dimension(s), not {array.ndim}')
    if array.dtype.kind not in "biuf" or not np.isin(array, allowed).all():
        raise ValueError(f'"{name}" may hold only {", ".join(map(str, allowed[:-1]))} and {allowed[-1]}')
    return array.astype(np.uint8)


class Certificate:
    """A board that the checker has recounted. It comes from `search`, `read`, `construct` or a `from_` method."""

    def __init__(self, checked: _native.Certificate) -> None:
        if not isinstance(checked, _native.Certificate):
            raise ValueError("make a certificate with Certificate.from_lines, Certificate.from_queens or read")
        self._checked = checked

    @classmethod
    def from_lines(
        cls, rows: ArrayLike, columns: ArrayLike, diagonals: ArrayLike, skew_diagonals: ArrayLike, board: str = "torus"
    ) -> Certificate:
        """From the colours of its lines, as `lines` gives them."""
        lines = {
            name: "".join(map(str, _whole_numbers(name, colours, 1, (0, 1))))
            for name, colours in zip(Lines._fields, (rows, columns, diagonals, skew_diagonals), strict=True)
        }
        return cls(_native.from_lines(json.dumps({"board": board, "n": len(lines["rows"]), "lines": lines})))

    @classmethod
    def from_queens(
        cls, queens: ArrayLike, board: str | None = None, *, armies: int = 2, lines: LineLists | None = None
    ) -> Certificate:
        """From a peaceful board, as `queens` gives it, on the torus unless another is named.

        With two armies on a square grid or torus, any cells that are still free get queens too.
        """
        array = np.asarray(queens) if lines is None else np.ravel(queens)
        query = board_query(array.shape if lines is None and array.ndim == 2 else None, board, armies, lines)
        allowed = tuple(range(min(max(int(armies), 2), _MAX_ARMIES) + 1))
        cells = _whole_numbers("queens", array, 2 if lines is None else 1, allowed)
        return cls(_native.from_queens(query, cells.tobytes()))

    @classmethod
    def from_json(cls, text: str) -> Certificate:
        """From the text of a certificate file."""
        return cls(_native.parse(text))

    @property
    def board(self) -> str:
        """As `--board` names it, or "lines"."""
        return self._checked.board

    @property
    def shape(self) -> tuple[int, ...]:
        """Its rows and columns, or with lines of its own, its cells."""
        return self._checked.shape[1:] if self.board == "lines" else self._checked.shape

    @property
    def n(self) -> int:
        if len(self.shape) != 2 or self.shape[0] != self.shape[1]:
            raise ValueError(f"{self._checked.name} is not square: see `shape`")
        return self.shape[0]

    @property
    def armies(self) -> int:
        return len(self.sizes)

    @property
    def sizes(self) -> tuple[int, ...]:
        """The queens of each army."""
        return tuple(self._checked.sizes)

    @property
    def black(self) -> int:
        """The first army."""
        return self.sizes[0]

    @property
    def white(self) -> int:
        """The second army."""
        return self.sizes[1]

    @property
    def value(self) -> int:
        """The smallest army."""
        return min(self.sizes)

    @property
    def lines(self) -> Lines:
        return Lines(*(np.frombuffer(self._checked.family(family), np.uint8).copy() for family in range(4)))

    @property
    def queens(self) -> NDArray[np.int8]:
        """An array of its shape: 0 is an empty cell, 1 a black queen, 2 a white one, 3 one of army C, and so on."""
        return np.frombuffer(self._checked.queens(), np.int8).reshape(self.shape).copy()

    @property
    def symmetry(self) -> Symmetry:
        group = json.loads(self._checked.symmetry())
        maps = [
            CellMap(np.array(item["matrix"]), np.array(item["shift"]), item["exchanges_colours"], item["text"])
            for item in group["generators"]
        ]
        return Symmetry(group["order"], group["row_period"], group["column_period"], maps)

    def is_equivalent(self, other: Certificate) -> bool:
        """Whether a symmetry of the surface, perhaps with an exchange of colours, takes its queens to the other's."""
        if not isinstance(other, Certificate):
            raise ValueError("a certificate can be equivalent only to a Certificate")
        return self._checked.canonical_form() == other._checked.canonical_form()

    def to_json(self) -> str:
        return self._checked.text()

    def save(self, path: Path) -> None:
        """Draws a .svg, .png, .tex or .txt file, as `peaceable show` does. Other names get the certificate's JSON."""
        self._checked.save(path_bytes(path))

    def __eq__(self, other: object) -> bool:
        return self.to_json() == other.to_json() if isinstance(other, Certificate) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __reduce__(self) -> tuple[Callable[[str], Any], tuple[str]]:
        return Certificate.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        sizes = f"{self.black} black, {self.white} white" if self.armies == 2 else ", ".join(map(str, self.sizes))
        return f"<Certificate: {self._checked.name}, value {self.value} ({sizes})>"

    def _repr_svg_(self) -> str:
        # A pattern is pictured by the queens that it puts on a torus.
        with native_call():
            if not self.board.startswith("stripes"):
                return self._checked.svg()
            modulus = int(self.board.partition("-mod-")[2] or 1)
            side = modulus * max((_PATTERN_SIDE // modulus - 1) | 1, 1)
            return _native.construct("stripes", str(side), self._checked).svg()
