"""Paints spans through a driver's `pixel` method."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from array import array

from .._viper import const, micropython, ptr32
from .blend import painter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_SPAN = const(17)
_COLOUR = const(20)
_SHADED = const(21)
_SWAPPED = const(31)
_SPANS = const(290)

_RGB565 = const(1)
_GS8 = const(6)
_WHITES = (1, 65535, 15, 1, 1, 3, 255)  # by format

# Enough of a scratch array to paint one pixel.
_one = array("i", bytearray(4 * (_SPANS + 4)))
_one[_SPAN], _one[_SPANS + 2] = _SPANS + 4, 1


def _span(canvas: "Any", left: int, y: int, count: int, colour: int, opacity: int, swapped: int) -> None:
    """The buffers' own painters mix the pixels. If a driver cannot be read, opacity is a threshold."""
    white = _WHITES[canvas.format]
    colour = int(colour != 0) if white == 1 else colour & white
    mix = painter(_RGB565 if white > 255 else _GS8)
    pixel = bytearray(2)
    for x in range(left, left + count):
        old = None if opacity == 255 or white == 1 else canvas._get(x, y)
        if old is not None:
            pixel[0], pixel[1] = old & white & 255, (old & white) >> 8
            _one[_COLOUR], _one[_SWAPPED], _one[_SPANS + 3] = colour, swapped, opacity
            mix(_one, pixel)
            canvas._driver.pixel(x, y, pixel[0] | pixel[1] << 8)
        elif opacity >= 128:
            canvas._driver.pixel(x, y, colour)


@micropython.viper
def paint(s: ptr32, canvas) -> int:
    span = _SPANS
    while span < s[_SPAN]:
        colour = s[span + 3] >> 8 if s[_SHADED] else s[_COLOUR]
        _span(canvas, s[span], s[span + 1], s[span + 2], colour, s[span + 3] & 255, s[_SWAPPED])
        span += 4
    return 0
