"""Paints a batch of runs into a buffer."""

from .. import _later
from .._viper import const, micropython, ptr16, ptr32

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
_RUNS = const(32)

_RGB565 = const(1)

_packed = _later(globals(), "_packed", "_paint.packed", "paint")
_widen = _later(globals(), "_widen", "_paint.changes", "widen")


@micropython.viper
def paint(words: ptr16, at: int, slots: object, codes: object, pixels: object) -> int:
    """Paint the batch in the colour `at`. `words` and `codes` are both its steps.

    The pixel loop reuses those first two registers. If the canvas is watched and a pixel was inside the
    window, the result is 1 and the box holds all that were.

    A run never turns back, so it enters the window at most once and leaves it at most once. Its ends are
    moved inside first, and the pixel loops need no tests. Addresses count pixels or bits of a buffer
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
        back = ((s[run + 5] - s[run + 4]) >> 31) & 1
        step = s[run + 4 + back]
        stop = s[run + 5 - back]
        back += back
        x = s[run + back]
        y = s[run + 1 + back]
        end_x = s[run + 2 - back]
        end_y = s[run + 3 - back]
        run += 6

        # Mirror the run and the window so that the run goes right and down.
        sx = (end_x - x) >> 31
        sy = (end_y - y) >> 31
        near_x = s[_LEFT + (sx & 2)] ^ sx
        near_y = s[_TOP + (sy & 2)] ^ sy
        far_x = s[_RIGHT - (sx & 2)] ^ sx
        far_y = s[_BOTTOM - (sy & 2)] ^ sy
        x ^= sx
        y ^= sy
        end_x ^= sx
        end_y ^= sy
        if ((end_x - near_x) | (end_y - near_y) | (far_x - x) | (far_y - y)) >> 31:
            continue
        while ((x - near_x) | (y - near_y)) >> 31 and step < stop:
            x += steps[step] & 1
            y += steps[step] >> 1
            step += 1
        while ((far_x - end_x) | (far_y - end_y)) >> 31 and step < stop:
            stop -= 1
            end_x -= steps[stop] & 1
            end_y -= steps[stop] >> 1
        if ((x - near_x) | (y - near_y) | (far_x - end_x) | (far_y - end_y)) >> 31:
            continue
        x ^= sx
        y ^= sy
        end_x ^= sx
        end_y ^= sy

        if s[_WATCHED]:
            painted = int(_widen(slots, painted, x, y, end_x, end_y))

        sx |= 1
        sy |= 1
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
