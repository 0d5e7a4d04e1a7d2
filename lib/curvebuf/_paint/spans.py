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
_COLOUR = const(13)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_FLIP = const(31)

_MONO_VLSB = const(0)
_RGB565 = const(1)


@micropython.viper
def clip_box(s: ptr32, left: int, top: int, right: int, bottom: int, c: int) -> int:
    """Make the box what the window shows of a rectangle, and set its colour. 0 means that none shows."""
    s[_COLOUR] = int(c != 0) if s[_BITS] == 1 else c & ((1 << s[_BITS]) - 1)
    s[_BOX_LEFT] = left if left > s[_LEFT] else s[_LEFT]
    s[_BOX_RIGHT] = right if right < s[_RIGHT] else s[_RIGHT]
    s[_BOX_TOP] = top if top > s[_TOP] else s[_TOP]
    s[_BOX_BOTTOM] = bottom if bottom < s[_BOTTOM] else s[_BOTTOM]
    return int(((s[_BOX_RIGHT] - s[_BOX_LEFT]) | (s[_BOX_BOTTOM] - s[_BOX_TOP])) >= 0)


@micropython.viper
def fill(words: ptr16, c: int, s: ptr32, data: ptr8, rows: ptr32, row: int, pitch: int) -> int:
    """Fill the box's rows. The first runs from rows[row] to rows[row + 1]; the next lies `pitch` further on.

    The rows are already clipped, so all addresses are in the buffer. `words` may be any halfwords: it only
    claims a register.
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


@micropython.viper
def fill_pages(data: ptr8, at: int, s: ptr32, rows: ptr32, row: int, pitch: int) -> int:
    """As `fill`, for MONO_VLSB, with the colour in `at`.

    The columns that all of a page's rows share are filled a byte at a time, and only the rest row by row.
    """
    c = at
    y = s[_BOX_TOP] - s[_ORIGIN_Y]
    end = s[_BOX_BOTTOM] - s[_ORIGIN_Y] + 1
    while y < end:
        stop = (y | 7) + 1
        if stop > end:
            stop = end
        base = (y >> 3) * s[_STRIDE] - s[_ORIGIN_X]
        left = rows[row]
        right = rows[row + 1]
        at = row + pitch * (stop - y - 1)
        while at - row:
            if rows[at] > left:
                left = rows[at]
            if rows[at + 1] < right:
                right = rows[at + 1]
            at -= pitch

        # The shared columns come first, then each row's part before them and its part after them.
        mask = (256 - (1 << (y & 7))) & (255 >> ((8 - stop) & 7))
        at = base + left
        last = base + right
        before = 0
        while True:
            clear = mask & (c - 1)
            while (last - at) >> 31 == 0:
                data[at] = (data[at] | mask) ^ clear
                at += 1
            if before:
                at = base + right + 1
                last = base + rows[row + 1] if left <= right else at - 1
                row += pitch
                y += 1
            elif y < stop and pitch:
                mask = 1 << (y & 7)
                at = base + rows[row]
                last = base + (left - 1 if left <= right else rows[row + 1])
            else:
                break
            before ^= 1
        y = stop
    return 0


@micropython.viper
def dot(s: ptr32, data: ptr8, x: int, y: int, c: int) -> int:
    """Set one pixel, if it is inside the window; then the result is 1."""
    if ((x - s[_LEFT]) | (y - s[_TOP]) | (s[_RIGHT] - x) | (s[_BOTTOM] - y)) >> 31:
        return 0
    x -= s[_ORIGIN_X]
    y -= s[_ORIGIN_Y]
    bits = s[_BITS]
    at = (y * s[_STRIDE] + x) * bits
    if bits == 16:
        data[at >> 3] = c & 255
        data[(at >> 3) + 1] = c >> 8
    else:
        if s[_FORMAT] == _MONO_VLSB:
            at = (((y >> 3) * s[_STRIDE] + x) << 3) + (y & 7)
        if c and bits == 1:
            c = 1
        mask = (1 << bits) - 1
        shift = (at & 7) ^ s[_FLIP]
        data[at >> 3] = (data[at >> 3] | (mask << shift)) ^ (((c & mask) ^ mask) << shift)
    return 1
