"""Blends a colour through a stamp. RGB565 buffers, where speed matters most, get a loop of their own."""

from .. import _later
from .._viper import const, micropython, ptr8, ptr16, ptr32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Slots of a canvas's own array.
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_BIG = const(12)

_RGB565 = const(1)
_HEAD = const(8)  # bytes of a stamp before its coverage


@micropython.viper
def _rgb565(coverage: ptr8, s: ptr32, canvas: object, x: int, y: int, c: int, alpha: int) -> int:
    """new = old + (c - old) * part / 64, exactly as `_smooth.rgb565` has it. No product passes 2**25."""
    x += (coverage[0] | coverage[1] << 8) - 32768
    y += (coverage[2] | coverage[3] << 8) - 32768
    width = coverage[4]
    height = coverage[6]
    left = x if x > s[_LEFT] else s[_LEFT]
    right = x + width if x + width <= s[_RIGHT] else s[_RIGHT] + 1
    top = y if y > s[_TOP] else s[_TOP]
    bottom = y + height if y + height <= s[_BOTTOM] else s[_BOTTOM] + 1
    if left >= right or top >= bottom:
        return 0
    pixels = ptr16(canvas._buffer)  # type: ignore[attr-defined]
    swap = s[_BIG] << 3
    colour = c >> swap | c << swap
    alpha *= 257
    row = top
    while row < bottom:
        at = _HEAD + (row - y) * width + left - x
        end = at + right - left
        shift = (row - s[_ORIGIN_Y]) * s[_STRIDE] + left - s[_ORIGIN_X] - at
        while at < end:
            if coverage[at]:
                part = (coverage[at] * alpha + 0x28000) >> 18
                new = c
                if part - 64:
                    old = pixels[at + shift]
                    old = old >> swap | old << swap
                    new = old & 0xF81F
                    old &= 0x7E0
                    new = (((colour & 0xF81F) - new) * part + 0x10020 >> 6) + new & 0xF81F
                    new |= (((colour & 0x7E0) - old) * part + 0x400 >> 6) + old & 0x7E0
                    new = (new << swap | new >> swap) & 65535
                pixels[at + shift] = new
            at += 1
        row += 1
    canvas._touch(left, top, right - 1, bottom - 1)  # type: ignore[attr-defined]
    return 0


_blend = _later(globals(), "_blend", "_smooth.blend", "mask")


@micropython.native
def paste(canvas: "Any", stamp: bytearray, x: int, y: int, c: int, alpha: int) -> None:
    """The outline's origin goes in the pixel (x, y)."""
    if canvas._s[_FORMAT] == _RGB565 and canvas._buffer is not None:
        _rgb565(stamp, canvas._s, canvas, x, y, c & 0xFFFF, alpha)
        return
    x += (stamp[0] | stamp[1] << 8) - 32768
    y += (stamp[2] | stamp[3] << 8) - 32768
    _blend(canvas, memoryview(stamp)[_HEAD:], x, y, stamp[4], stamp[6], c, alpha)
