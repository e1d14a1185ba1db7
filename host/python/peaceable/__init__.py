"""Batch search for peaceable queens on grids, tori and other boards.

Bad input raises ValueError, and a failing device or file system OSError, each with the program's message.
"""

from peaceable._bench import bench
from peaceable._boards import construct, read
from peaceable._certificate import CellMap, Certificate, Lines, Symmetry
from peaceable._native import version as __version__
from peaceable._prove import Proof, ProofProgress, prove
from peaceable._records import Known, best_known
from peaceable._search import Device, DistinctBoard, Progress, Result, devices, search
from peaceable._trace import Trace, read_trace

__all__ = [
    "CellMap",
    "Certificate",
    "Device",
    "DistinctBoard",
    "Known",
    "Lines",
    "Progress",
    "Proof",
    "ProofProgress",
    "Result",
    "Symmetry",
    "Trace",
    "__version__",
    "bench",
    "best_known",
    "construct",
    "devices",
    "prove",
    "read",
    "read_trace",
    "search",
]
