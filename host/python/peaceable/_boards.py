"""Boards from files, texts and formulas."""

import os
import re

from peaceable import _native
from peaceable._certificate import Certificate, Path, path_bytes


def _names_a_file(source: str) -> bool:
    return os.path.exists(source) or re.fullmatch(r"[^\n=\[{]*\.[a-z]{2,5}", source) is not None


def read(source: Path | bytes, board: str | None = None) -> list[Certificate]:
    """The boards of a file or a text, in any notation that `peaceable verify` reads.

    A string is a path if that file exists, or if it is one line that ends like a file's name. With no `board`, a
    drawing is a torus board if it is peaceful there, and otherwise a grid board.
    """
    if isinstance(source, os.PathLike) or (isinstance(source, str) and _names_a_file(source)):
        boards = _native.read_file(path_bytes(source), board)
    elif isinstance(source, str | bytes):
        boards = _native.read_text(source.encode(errors="replace") if isinstance(source, str) else source, board)
    else:
        raise ValueError(f"expected a text or a path, not {type(source).__name__}")
    return [Certificate(checked) for checked in boards]


def construct(name: str, n: int, start: Certificate | None = None) -> Certificate:
    """A board from a formula: plaid, parity, argyle, ainley, stripes, or the lift of `start`."""
    if not isinstance(start, Certificate | None):
        raise ValueError(f"start must be a Certificate, not {type(start).__name__}")
    return Certificate(_native.construct(str(name), str(n), start._checked if start else None))
