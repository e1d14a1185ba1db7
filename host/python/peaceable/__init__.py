"""Batch search for peaceable queens on grids and tori.

Bad input raises ValueError, and a failing device or file system OSError, each with the program's message.
"""

from peaceable._boards import construct, read
from peaceable._certificate import Certificate, Lines
from peaceable._native import version as __version__
from peaceable._prove import Proof, ProofProgress, prove
from peaceable._records import Known, best_known
from peaceable._search import Device, Progress, Result, devices, search

__all__ = [
    "Certificate",
    "Device",
    "Known",
    "Lines",
    "Progress",
    "Proof",
    "ProofProgress",
    "Result",
    "__version__",
    "best_known",
    "construct",
    "devices",
    "prove",
    "read",
    "search",
]
