"""A gradient in a .cbd file."""

import struct

from .._gradient import LinearGradient, RadialGradient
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
    spread, count, *matrix = struct.unpack_from("<BB6f", data, at)
    stops = []
    for i in range(count):
        offset, is_current, *rgb, alpha = struct.unpack_from(
            "<H5B", data, at + _HEAD + _FOCUS * radial + _STOP * i
        )
        stops.append((offset / 65535, current if is_current else tuple(rgb), alpha))
    if spread > 2 or count < 2:
        raise ValueError
    spread = ("pad", "reflect", "repeat")[spread]
    if not radial:
        return LinearGradient(0, 0, 1, 0, stops, spread=spread, transform=matrix)
    x, y, r = struct.unpack_from("<3f", data, at + _HEAD)
    return RadialGradient(0, 0, 1, stops, spread=spread, transform=matrix, focus=(x, y), focus_radius=r)
