"""Fills rows of a buffer."""

from .._viper import const, micropython, ptr8, ptr16, ptr32

_BITS = const(0)
_FORMAT = const(8)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_COLOUR = const(13)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_FLIP = const(31)

_MONO_VLSB = const(0)
_RGB565 = const(1)


@micropython.viper
def fill(s: ptr32, pixels: object, rows: ptr32, row: int, pitch: int) -> int:
    """Fill the box's rows. Each runs from rows[row] to rows[row + 1], already clipped; `row` moves by `pitch`.

    With a pitch of 0 the rows are all alike, and MONO_VLSB is filled eight at a time.
    """
    y = s[_BOX_TOP] - s[_ORIGIN_Y]
    bottom = s[_BOX_BOTTOM] - s[_ORIGIN_Y]
    c = s[_COLOUR]
    bits = s[_BITS]
    data = ptr8(pixels)
    while y <= bottom:
        at = rows[row] - s[_ORIGIN_X]
        count = rows[row + 1] - rows[row] + 1
        row += pitch
        if count <= 0:
            pass
        elif s[_FORMAT] == _RGB565:
            words = ptr16(pixels)
            at += y * s[_STRIDE]
            while count & 7:
                count -= 1
                words[at + count] = c
            while count:
                words[at] = c
                words[at + 1] = c
                words[at + 2] = c
                words[at + 3] = c
                words[at + 4] = c
                words[at + 5] = c
                words[at + 6] = c
                words[at + 7] = c
                at += 8
                count -= 8
        elif s[_FORMAT] == _MONO_VLSB:
            at += (y >> 3) * s[_STRIDE]
            mask = 1 << (y & 7)
            while pitch == 0 and y < bottom and mask < 128:
                mask |= mask << 1
                y += 1
            clear = mask & (c - 1)
            while count:
                data[at] = (data[at] | mask) ^ clear
                at += 1
                count -= 1
        else:
            mask = (1 << bits) - 1
            at = (at + y * s[_STRIDE]) * bits
            stop = at + count * bits
            while at < stop:
                if at & 7 or stop - at < 8:
                    shift = (at & 7) ^ s[_FLIP]
                    data[at >> 3] = (data[at >> 3] | (mask << shift)) ^ ((c ^ mask) << shift)
                    at += bits
                else:
                    byte = c * (255 // mask)
                    at >>= 3
                    count = (stop >> 3) - at
                    while count:
                        data[at] = byte
                        at += 1
                        count -= 1
                    at <<= 3
        y += 1
    return 0
