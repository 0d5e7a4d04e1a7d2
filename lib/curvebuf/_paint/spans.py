"""Fills rows of a buffer."""

from .._viper import const, micropython, ptr8, ptr16, ptr32, uint

_BITS = const(0)
_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_FORMAT = const(8)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_FLIP = const(31)

_MONO_VLSB = const(0)
_RGB565 = const(1)


@micropython.viper
def clip_box(s: ptr32, left: int, top: int, right: int, bottom: int) -> int:
    """Make the box what the window shows of a rectangle. The result is 0 if that is nothing."""
    s[_BOX_LEFT] = left if left > s[_LEFT] else s[_LEFT]
    s[_BOX_RIGHT] = right if right < s[_RIGHT] else s[_RIGHT]
    s[_BOX_TOP] = top if top > s[_TOP] else s[_TOP]
    s[_BOX_BOTTOM] = bottom if bottom < s[_BOTTOM] else s[_BOTTOM]
    return int(((s[_BOX_RIGHT] - s[_BOX_LEFT]) | (s[_BOX_BOTTOM] - s[_BOX_TOP])) >= 0)


@micropython.viper
def fill(words: ptr16, c: int, s: ptr32, data: ptr8, rows: ptr32, row: int, pitch: int) -> int:
    """Fill the box's rows. The first runs from rows[row] to rows[row + 1]; the next lies `pitch` further on.

    With a pitch of 0 the rows are all alike, and MONO_VLSB is filled eight at a time. `words` may be any
    halfwords: it only claims a register. The rows are already clipped, so all addresses are in the buffer.
    """
    y = s[_BOX_TOP] - s[_ORIGIN_Y]
    bottom = s[_BOX_BOTTOM] - s[_ORIGIN_Y]
    bits = s[_BITS]
    while y <= bottom:
        at = rows[row] - s[_ORIGIN_X]
        count = rows[row + 1] - rows[row] + 1
        row += pitch
        if count <= 0:
            pass
        elif s[_FORMAT] == _RGB565:
            place = uint(data) + 2 * (y * s[_STRIDE] + at)
            words = ptr16(place)
            while count & 7:
                count -= 1
                words[count] = c
            while count:
                count -= 8
                words = ptr16(place + (count + count))
                words[0] = c
                words[1] = c
                words[2] = c
                words[3] = c
                words[4] = c
                words[5] = c
                words[6] = c
                words[7] = c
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
