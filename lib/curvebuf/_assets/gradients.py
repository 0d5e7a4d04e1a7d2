"""A gradient in a .cbd file."""

import struct

from .._gradient import LinearGradient, RadialGradient
from .._transform import product
from .._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HEAD = const(26)
_FOCUS = const(12)
_STOP = const(7)


def length(data: bytes, at: int, radial: bool) -> int:
    return _HEAD + _FOCUS * radial + _STOP * data[at + 1]


def read(data: bytes, at: int, radial: bool, current: "Any") -> "Any":
    """The gradient, in grid units, with `current` for currentColor. Raises ValueError if it is damaged."""
    spread, count = data[at], data[at + 1]
    matrix: Any = struct.unpack_from("<6f", data, at + 2)
    stops = []
    for i in range(count):
        offset, is_current, *rgb, alpha = struct.unpack_from(
            "<H5B", data, at + _HEAD + _FOCUS * radial + _STOP * i
        )
        stops.append((offset / 65535, current if is_current else tuple(rgb), alpha))
    if spread > 2 or count < 2 or not all(-1e8 <= value <= 1e8 for value in matrix):
        raise ValueError
    beyond = ("pad", "reflect", "repeat")[spread]
    gradient: Any
    if radial:
        x, y, r = struct.unpack_from("<3f", data, at + _HEAD)
        gradient = RadialGradient(0, 0, 1, stops, spread=beyond, focus=(x, y), focus_radius=r)
    else:
        gradient = LinearGradient(0, 0, 1, 0, stops, spread=beyond)
    # The grid is far finer than pixels, so this matrix may be past the limits of `transform=`.
    gradient._frame = product(gradient._frame, matrix)
    return gradient
