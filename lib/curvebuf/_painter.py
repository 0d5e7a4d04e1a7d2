"""A drawing's own colours and gradients, as one canvas needs them."""

import struct

from ._compat import const
from ._envelope import damaged

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MOST_COLOURS = const(64)
_MOST_WORDS = const(1024)
_STOP = const(7)


def read_gradient(data: bytes, radial: bool, current: "Any", name: str) -> "Any":
    """The gradient that a .cbd file spells so, in the drawing's units, with `current` for currentColor."""
    from ._gradient import LinearGradient, RadialGradient, moved

    spread, count = data[0], data[1]
    matrix: Any = struct.unpack_from("<6f", data, 2)
    if spread > 2 or count < 2 or not all(-1e8 <= value <= 1e8 for value in matrix):
        raise damaged(name)
    stops = []
    for at in range(len(data) - _STOP * count, len(data), _STOP):
        offset, is_current, *rgb, alpha = struct.unpack_from("<H5B", data, at)
        stops.append((offset / 65535, current if is_current else tuple(rgb), alpha))
    beyond = ("pad", "reflect", "repeat")[spread]
    gradient: Any
    try:
        if radial:
            x, y, r = struct.unpack_from("<3f", data, 26)
            gradient = RadialGradient(0, 0, 1, stops, spread=beyond, focus=(x, y), focus_radius=r)
        else:
            gradient = LinearGradient(0, 0, 1, 0, stops, spread=beyond)
    except ValueError:
        raise damaged(name)
    # The units are far finer than pixels, so this matrix may be past the limits of `transform=`.
    gradient._rows = moved(gradient._rows, matrix)
    return gradient


class Painter:
    """Remembers its last answers, since every band asks again."""

    def __init__(self, canvas: "Any") -> None:
        self._canvas = canvas
        self._colours: dict[int, int] = {}
        self._gradients: dict[Any, Any] = {}

    def colour(self, packed: int) -> int:
        """The raw value of a colour whose red is in the lowest byte."""
        if packed not in self._colours:
            if len(self._colours) == _MOST_COLOURS:
                self._colours.clear()
            self._colours[packed] = self._canvas.rgb(packed & 255, packed >> 8 & 255, packed >> 16)
        return self._colours[packed]

    def gradient(self, data: bytearray, radial: bool, current: int, matrix: "tuple[int, ...]") -> "Any":
        """A gradient's words, under the kernel's matrix."""
        key = bytes(data), current, matrix
        if key not in self._gradients:
            if sum(len(words) for words in self._gradients.values()) > _MOST_WORDS:
                self._gradients.clear()
            a, b, c, d, e, f, shift = matrix
            scale = 0.5 ** (shift - 4)
            transform = a * scale, b * scale, c * scale, d * scale, e / 4096, f / 4096
            self._gradients[key] = read_gradient(key[0], radial, current, "")._words(self._canvas, transform)
        return self._gradients[key]
