"""Paints spans through a driver's `pixel` method."""

from .._viper import const
from .blend import painter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_SPAN = const(98)
_COLOUR = const(110)
_SHADED = const(111)
_LAYOUT = const(112)
_BUFFER_X = const(114)
_BUFFER_Y = const(115)
_SPANS = const(382)

_RGB565 = const(1)
_GS8 = const(6)
_WHITES = (1, 65535, 15, 1, 1, 3, 255)  # by format


def paint(s: "Any", canvas: "Any") -> None:
    """Pixels are mixed by the buffers' own painters. Where a driver cannot be read, opacity is a threshold."""
    put = canvas._driver.pixel
    white = _WHITES[s[_LAYOUT]]
    mix = painter(_RGB565 if white > 255 else _GS8)
    spans = s[_SPANS : s[_SPAN]]
    pixel = bytearray(2)
    s[_SPAN] = _SPANS + 4
    s[_SPANS], s[_SPANS + 1], s[_SPANS + 2] = s[_BUFFER_X], s[_BUFFER_Y], 1
    for at in range(0, len(spans), 4):
        left, y, count, opacity = spans[at : at + 4]
        colour = opacity >> 8 if s[_SHADED] else s[_COLOUR]
        opacity &= 255
        for x in range(left, left + count):
            old = None if opacity == 255 or white == 1 else canvas._get(x, y)
            if old is not None:
                old &= white
                pixel[0], pixel[1] = old & 255, old >> 8
                shaded, s[_SHADED] = s[_SHADED], 1
                s[_SPANS + 3] = (colour & white) << 8 | opacity
                mix(s, pixel)
                s[_SHADED] = shaded
                put(x, y, pixel[0] | pixel[1] << 8)
            elif opacity >= 128:
                put(x, y, colour)
