"""Fills by the general rasteriser: whatever is too large for a stamp, turned, hard-edged or shaded."""

import struct

from .._smooth import blend
from .._smooth.matrix import Matrix
from .._smooth.stream import fill as fill

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from typing import Any

_last: "Any" = None


def matrix(linear: "tuple[float, ...]", x: int, y: int) -> Matrix:
    """The origin (x, y) is in 1/4096 px. A matrix is slow to make, so the last one is used again."""
    global _last
    if not _last or _last.linear != linear:
        _last = Matrix(linear + (0, 0))
    _last.ints[4], _last.ints[5] = x, y
    return _last


def hard_stamp(stream: "array[int]", count: int, left: int, top: int, width: int, height: int) -> bytearray:
    """That rectangle of a stream that is in pixels, as a stamp with no greys."""
    target = blend.Mask(width, height)
    place = matrix((1, 0, 0, 1), -2048 - (left << 12), -2048 - (top << 12))
    fill(target, stream, 0, count, place, 255, False, False, 255)
    return bytearray(struct.pack("<4H", left + 32768, top + 32768, width, height)) + target._buffer
