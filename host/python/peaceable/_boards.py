"""Boards from files, texts and formulas."""

import os
import re
import warnings

from peaceable import _native
from peaceable._certificate import Certificate
from peaceable._choice import LineLists, Path, board_query, path_bytes
from peaceable._exit import native_call
from peaceable._records import or_shipped


def _names_a_file(source: str) -> bool:
    return os.path.exists(source) or re.fullmatch(r"[^\n=\[{]*\.[a-z]{2,5}", source) is not None


def read(
    source: Path | bytes,
    board: str | None = None,
    side: int | None = None,
    numbering: int | None = None,
    *,
    armies: int = 2,
    lines: LineLists | None = None,
) -> list[Certificate]:
    """The boards of a file or a text, in any notation that `peaceable verify` reads.

    A string is a path if that file exists, or if it is one line that ends like a file's name. With no `board`, a
    drawing is a torus board if it is peaceful there, and otherwise a grid board. `side` and `numbering` are for
    coordinates and line sets. `armies` is for a drawing whose last armies have no queens, and `lines` for one on a
    board of your own. Anything that looks like a board but cannot be read raises ValueError.
    """
    if isinstance(source, os.PathLike) or (isinstance(source, str) and _names_a_file(source)):
        data, is_path = path_bytes(or_shipped(source)), True
    elif isinstance(source, str | bytes):
        data, is_path = source.encode(errors="replace") if isinstance(source, str) else source, False
    else:
        raise ValueError(f"expected a text or a path, not {type(source).__name__}")
    side_text, numbering_text = (None if number is None else str(number) for number in (side, numbering))
    with native_call():
        boards, remarks = _native.read(
            data, is_path, board_query(None, board, armies, lines), side_text, numbering_text
        )
    for remark in remarks:
        warnings.warn(remark, stacklevel=2)
    return [Certificate(checked) for checked in boards]


def construct(name: str, n: int, start: Certificate | None = None) -> Certificate:
    """A board from a formula: plaid, parity, argyle, ainley, stripes, band, or the lift or stretch of `start`."""
    if not isinstance(start, Certificate | None):
        raise ValueError(f"start must be a Certificate, not {type(start).__name__}")
    with native_call():
        return Certificate(_native.construct(str(name), str(n), start._checked if start else None))
