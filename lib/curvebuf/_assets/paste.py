"""Blends a colour through a stamp. RGB565 buffers, where speed matters most, get a loop of their own."""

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
def _rgb565(coverage: ptr8, s: ptr32, canvas, x: int, y: int, c: int, alpha: int) -> int:
    """new = old + (c - old) * opacity, rounded as `_smooth.rgb565` does. Red and blue lie 16 bits apart."""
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
    pixels = ptr16(canvas._buffer)
    big = s[_BIG]
    old = (c >> 8 | (c & 255) << 8) if big else c
    red_blue = (old >> 11) << 16 | old & 31
    green = old & 0x7E0
    alpha *= 257
    row = top
    while row < bottom:
        at = _HEAD + (row - y) * width + left - x
        end = at + right - left
        shift = (row - s[_ORIGIN_Y]) * s[_STRIDE] + left - s[_ORIGIN_X] - at
        while at < end:
            if coverage[at]:
                opacity = (coverage[at] * alpha + 32768) >> 16
                new = c
                if opacity - 255:
                    opacity += opacity >> 7
                    old = pixels[at + shift]
                    if big:
                        old = old >> 8 | (old & 255) << 8
                    new = ((old >> 11) << 16 | old & 31) * (256 - opacity) + red_blue * opacity + 0x800080
                    old = ((old & 0x7E0) * (256 - opacity) + green * opacity + 0x1000) >> 8 & 0x7E0
                    new = (new >> 24) << 11 | old | new >> 8 & 31
                    if big:
                        new = new >> 8 | (new & 255) << 8
                pixels[at + shift] = new
            at += 1
        row += 1
    canvas._touch(left, top, right - 1, bottom - 1)
    return 0


_blend: "Any" = None


@micropython.native
def paste(canvas: "Any", stamp: bytearray, x: int, y: int, c: int, alpha: int) -> None:
    """The outline's origin goes in the pixel (x, y)."""
    global _blend
    if canvas._s[_FORMAT] == _RGB565 and canvas._buffer is not None:
        _rgb565(stamp, canvas._s, canvas, x, y, c & 0xFFFF, alpha)
        return
    if not _blend:
        from .._smooth.blend import mask as _blend
    x += (stamp[0] | stamp[1] << 8) - 32768
    y += (stamp[2] | stamp[3] << 8) - 32768
    _blend(canvas, memoryview(stamp)[_HEAD:], x, y, stamp[4], stamp[6], c, alpha)
