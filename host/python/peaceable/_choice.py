"""The arguments that choose a board."""

import os
from collections.abc import Iterable

from peaceable import _native

Path = str | os.PathLike[str]
Size = int | tuple[int, int] | str
LineLists = Iterable[Iterable[int]] | Path


def path_bytes(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError("a path may not hold a null character")
    return encoded


def _given_lines(lines: LineLists) -> _native.GivenLines:
    if isinstance(lines, str | os.PathLike):
        return _native.lines_of_file(path_bytes(lines))
    try:
        rows = [" ".join(map(str, line)) for line in lines]
    except TypeError:
        raise ValueError("lines must be a list of lists of cells, or a path") from None
    return _native.lines_of_text("\n".join(rows))


def board_query(n: Size | None, board: str | None, armies: int, lines: LineLists | None) -> _native.BoardQuery:
    size = "x".join(map(str, n)) if isinstance(n, tuple | list) else None if n is None else str(n)
    surface = None if board is None else str(board)
    return _native.BoardQuery(size, surface, str(armies), None if lines is None else _given_lines(lines))
