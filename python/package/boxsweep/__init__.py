"""Packs boxes into the shortest load, or into the fewest and cheapest containers.

x runs across the container's width, y up its height, and z from the back wall to the door.
"""

from . import _native
from ._decoder import Container, Piece, positions
from ._layout import Caution, Layout, Placement, Unplaced, check
from ._native import InputError
from ._search import Progress, run

__version__: str = _native.VERSION

__all__ = [
    "Caution",
    "Container",
    "InputError",
    "Layout",
    "Piece",
    "Placement",
    "Progress",
    "Unplaced",
    "check",
    "positions",
    "run",
]
