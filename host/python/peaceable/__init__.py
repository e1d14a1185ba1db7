"""Batch search for peaceable queens on grids and tori.

Bad input raises ValueError, and a failing device or file system OSError, each with the program's message.
"""

from peaceable._boards import construct, read
from peaceable._certificate import Certificate, Lines
from peaceable._native import version as __version__
from peaceable._search import Device, Progress, Result, devices, search

__all__ = [
    "Certificate",
    "Device",
    "Lines",
    "Progress",
    "Result",
    "__version__",
    "construct",
    "devices",
    "read",
    "search",
]
