"""Paints a batch of runs into a buffer."""

from .._viper import const, micropython, ptr8, ptr16, ptr32

_BITS = const(0)
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_RUN_END = const(15)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_FLIP = const(31)
_RUNS = const(32)

_MONO_VLSB = const(0)
_RGB565 = const(1)


@micropython.viper
def paint(words: ptr16, at: int, s: ptr32, pixels: object) -> int:
    """Paint the batch, whose steps come in `words` and whose colour in `at`; the loops reuse both registers.

    If a pixel was inside the window, the result is 1 and the box holds all that were.

    A run never turns back, so it enters the window at most once and leaves it at most once. Its ends are
    moved inside first, and the pixel loops need no tests. Addresses count pixels or bits of a buffer
    that is smaller than 256 MiB, so they fit.
    """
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

        low = end_x if sx else x
        high = x + end_x - low
        if painted == 0 or low < s[_BOX_LEFT]:
            s[_BOX_LEFT] = low
        if painted == 0 or high > s[_BOX_RIGHT]:
            s[_BOX_RIGHT] = high
        low = end_y if sy else y
        high = y + end_y - low
        if painted == 0 or low < s[_BOX_TOP]:
            s[_BOX_TOP] = low
        if painted == 0 or high > s[_BOX_BOTTOM]:
            s[_BOX_BOTTOM] = high
        painted = 1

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
        elif s[_FORMAT] == _MONO_VLSB:
            data = ptr8(pixels)
            while True:
                at = (y >> 3) * stride + x
                data[at] = (data[at] | (1 << (y & 7))) ^ ((c ^ 1) << (y & 7))
                if step == stop:
                    break
                x += (steps[step] & 1) * sx
                y += (steps[step] >> 1) * sy
                step += 1
        else:
            data = ptr8(pixels)
            bits = s[_BITS]
            flip = s[_FLIP]
            mask = (1 << bits) - 1
            clear = c ^ mask
            at = (y * stride + x) * bits
            s[1] = sx * bits
            s[2] = sy * stride * bits
            s[3] = s[1] + s[2]
            while True:
                shift = (at & 7) ^ flip
                data[at >> 3] = (data[at >> 3] | (mask << shift)) ^ (clear << shift)
                if step == stop:
                    break
                at += s[steps[step]]
                step += 1
    return painted
