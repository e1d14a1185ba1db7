"""The records and the program that come with the package."""

import os
import pathlib
import sys
from typing import NamedTuple

from peaceable import _native
from peaceable._certificate import Certificate
from peaceable._choice import Path, Size, board_query, path_bytes
from peaceable._exit import native_call

_PACKAGE = pathlib.Path(__file__).parent
_RECORDS = _PACKAGE / "share" / "peaceable" / "records"


class Known(NamedTuple):
    value: int
    source: str  # who found it first
    proved: bool  # that it is optimal
    certificate: Certificate


def best_known(n: Size, board: str = "torus", armies: int = 2) -> Known:
    """The best of the published values, the shipped records, their lifts and the constructions."""
    with native_call():
        value, source, proved, checked = _native.best_known(board_query(n, board, armies, None), path_bytes(_RECORDS))
    return Known(value, source, proved, Certificate(checked))


def or_shipped(path: Path) -> Path:
    """As for the program, "records" means the shipped ones wherever there is no such folder."""
    parts = pathlib.Path(path).parts
    return _RECORDS.joinpath(*parts[1:]) if parts[:1] == ("records",) and not os.path.exists("records") else path


def run_program() -> None:
    program = _PACKAGE / "bin" / "peaceable"
    os.execv(program, ["peaceable", *sys.argv[1:]])
