"""Paints one run in the formats of 8 bits or fewer."""

from .._viper import const, micropython, ptr8, ptr16, ptr32

_BITS = const(0)
_FORMAT = const(8)
_STRIDE = const(9)
_FLIP = const(31)

_MONO_VLSB = const(0)


@micropython.viper
def paint(data: ptr8, at: int, s: ptr32, steps: ptr16, y: int, step: int, stop: int, c: int) -> int:
    """Paint from the buffer's pixel (at, y); the whole run is inside. s[1] and s[2] are its signs."""
    sx = s[1]
    sy = s[2]
    stride = s[_STRIDE]
    if s[_FORMAT] == _MONO_VLSB:
        at += (y >> 3) * stride
        bit = 1 << (y & 7)
        clear = c - 1
        page = sy * stride
        entry = (sy >> 1) & 7  # the row by which a page is entered
        data[at] = (data[at] | bit) ^ (bit & clear)
        while stop - step:
            code = steps[step]
            step += 1
            at += (code & 1) * sx
            if code & 2:
                y = (y + sy) & 7
                bit = 1 << y
                if y == entry:
                    at += page
            data[at] = (data[at] | bit) ^ (bit & clear)
    else:
        bits = s[_BITS]
        flip = s[_FLIP]
        mask = (1 << bits) - 1
        clear = c ^ mask
        at = (y * stride + at) * bits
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
    return 0
