"""Paints a batch of runs on a canvas."""

from .. import _later
from .._viper import const, micropython, ptr16, ptr32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_BITS = const(0)
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_WATCHED = const(14)
_RUN_END = const(15)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_RUNS = const(32)

_RGB565 = const(1)

_packed = _later(globals(), "_packed", "_paint.packed", "paint")
_slowly = _later(globals(), "_slowly", "_paint.driver", "paint")
_trim = _later(globals(), "_trim", "_paint.clipping")
_widen = _later(globals(), "_widen", "_paint.changes")


@micropython.viper
def _runs(words: ptr16, at: int, slots: object, codes: object, pixels: object) -> int:
    """Paint the batch in the colour `at`. `words` and `codes` are both its steps.

    The pixel loop reuses those first two registers. If the canvas is watched and a pixel was inside the
    window, the result is 1 and the box holds all that were.

    A run's ends are moved inside the window first, so the pixel loops need no tests.
    Addresses count pixels or bits of a buffer
    that is smaller than 256 MiB, so they fit.
    """
    s = ptr32(slots)
    steps = words
    c = at & ((1 << s[_BITS]) - 1)
    if at and s[_BITS] == 1:
        c = 1
    if s[_FORMAT] == _RGB565:
        words = ptr16(pixels)
    painted = 0
    run = _RUNS
    while run < s[_RUN_END]:
        at = run
        run += 6
        x = s[at]
        y = s[at + 1]
        end_x = s[at + 2]
        end_y = s[at + 3]
        left = s[_LEFT]
        top = s[_TOP]
        right = s[_RIGHT]
        bottom = s[_BOTTOM]
        outside = (x - left) | (end_x - left) | (right - x) | (right - end_x)
        if (outside | (y - top) | (end_y - top) | (bottom - y) | (bottom - end_y)) >> 31:
            # Look at the run again once it is trimmed, unless it misses the window.
            if (((y - top) & (end_y - top)) | ((bottom - y) & (bottom - end_y))) >> 31 == 0:
                run -= 6 * int(_trim(slots, codes, at))
            continue
        if s[_WATCHED]:
            painted = int(_widen(slots, painted, x, y, end_x, end_y))

        step = s[at + 4]
        stop = s[at + 5]
        sx = end_x - x
        sy = end_y - y
        if stop < step:
            step = stop
            stop = s[at + 4]
            x = end_x
            y = end_y
            sx = 0 - sx
            sy = 0 - sy
        sx = (sx >> 31) | 1
        sy = (sy >> 31) | 1
        x -= s[_ORIGIN_X]
        y -= s[_ORIGIN_Y]
        stride = s[_STRIDE]
        if s[_FORMAT] == _RGB565:
            at = y * stride + x
            s[1] = sx
            s[2] = sy * stride
            s[3] = sx + sy * stride
            words[at] = c
            if (stop - step) & 1:
                at += s[steps[step]]
                words[at] = c
                step += 1
            while stop - step:
                at += s[steps[step]]
                words[at] = c
                at += s[steps[step + 1]]
                words[at] = c
                step += 2
        else:
            s[1] = sx
            s[2] = sy
            _packed(pixels, x, slots, codes, y, step, stop, c)
    return painted


@micropython.native
def paint(canvas: "Any", c: int, stored: bool = False) -> None:
    """Paint the batch in a colour of at most 16 bits; or, if its walk `stored` it, just report it."""
    s = canvas._s
    buffer = canvas._buffer
    if buffer is None:
        _slowly(canvas, c)
    elif stored or _runs(canvas._steps, c, s, canvas._steps, buffer):
        canvas._touch(s[_BOX_LEFT], s[_BOX_TOP], s[_BOX_RIGHT], s[_BOX_BOTTOM])
