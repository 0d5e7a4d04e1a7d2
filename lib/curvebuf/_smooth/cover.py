"""Sums the exact area right of each piece of boundary, and paints the sums."""

from .._viper import const, micropython, ptr8, ptr16, ptr32, uint
from . import later

# As in scratch.py.
_WALL = const(2)
_PIECE = const(7)
_COLUMN = const(15)
_TOTAL = const(16)
_DIRECT = const(18)
_OPACITY = const(19)
_COLOUR = const(20)
_INK_LEFT = const(24)
_INK_RIGHT = const(25)
_PITCH = const(28)
_BUFFER_X = const(29)
_BUFFER_Y = const(30)
_SWAPPED = const(31)
_PIECES = const(98)
_MIXES = const(410)
_MIXED = const(410)
_CELLS = const(474)

_sweep = later(globals(), "blend", "sweep")


@micropython.viper
def cover(s: ptr32, at: int, job) -> int:
    """Use up the pieces. `job` is the buffer, or what `blend.ready` returned; `at` is there to get a register.

    A cell holds how much more of its pixel is covered than of the one before, in Q25: a Q16 height times
    twice a Q8 width. A piece of height h whose mean position in a pixel is f adds h(1 - f) to that cell and
    hf to the next. The commonest case, one colour in RGB565, is blended here, just as `rgb565.paint` would.
    Most edges lie on an even background, so the last result for each opacity is kept.
    """
    raw = s[_COLOUR]
    swap = s[_SWAPPED] << 3
    colour = raw >> swap | raw << swap
    if s[_DIRECT]:
        data = ptr8(job)
        pixels = ptr16(job)
        if s[_MIXED] - raw - (swap << 16):
            s[_MIXED] = raw + (swap << 16)
            at = _MIXES + 1
            while at - _CELLS:
                s[at] = (raw - 32768 << 16) + raw
                at += 1
    piece = _PIECES
    last = s[_PIECE]
    while last - piece:
        left = s[piece]
        right = s[piece + 1]
        height = s[piece + 2]
        piece += 3
        if left >= 0:
            at = (left >> 8) + _CELLS
            if (left ^ right) >> 8:
                rate = (height << 16) // (right - left)
                part = 256 - (left & 255)
                done = part * rate >> 8
                s[at] = done * part + s[at]
                carry = (512 - part) * done
                at += 1
                part = (right >> 8) + _CELLS
                done = (height << 8) - done - (part - at) * rate
                while part - at:
                    s[at] = (rate << 8) + carry + s[at]
                    carry = rate << 8
                    at += 1
                part = (right & 255) * done
                s[at] = (done << 9) + carry - part + s[at]
            else:
                part = (left + right & 511) * height << 8
                s[at] = (height << 17) - part + s[at]
            at += 1
            s[at] = part + s[at]
            continue

        left ^= -1
        if right > s[_WALL] >> 8:
            right -= 1
        if left < s[_INK_LEFT]:
            s[_INK_LEFT] = left
        if right > s[_INK_RIGHT]:
            s[_INK_RIGHT] = right
        if s[_DIRECT] == 0:
            _sweep(s, left, right, height, job)
            continue
        total = s[_TOTAL]
        origin = (height - s[_BUFFER_Y]) * s[_PITCH] - s[_BUFFER_X] - _CELLS
        if total:
            # An opaque stretch is stored 12 pixels at a time, from a register. The last block may overlap.
            part = left - s[_COLUMN] - 12
            if (part | s[_OPACITY] - 255) >= 0:
                place = uint(data) + (s[_COLUMN] + _CELLS + origin << 1)
                part += part
                at = raw
                while True:
                    run = ptr16(place + part)
                    run[0] = at
                    run[1] = at
                    run[2] = at
                    run[3] = at
                    run[4] = at
                    run[5] = at
                    run[6] = at
                    run[7] = at
                    run[8] = at
                    run[9] = at
                    run[10] = at
                    run[11] = at
                    part -= 24
                    if part >> 31:
                        if part + 24 == 0:
                            break
                        part = 0
            else:
                left = s[_COLUMN]
        at = left + _CELLS
        s[_COLUMN] = right
        right += _CELLS
        while right - at:
            total = s[at] + total
            s[at] = 0
            part = ((total >> 10) * s[_OPACITY] + 0x14000) >> 17
            if part >> 6:
                if part > 0:
                    pixels[at + origin] = raw
            elif part:
                new = s[part + _MIXES]
                if (new >> 16) + 32768 - pixels[at + origin]:
                    old = pixels[at + origin]
                    done = old >> swap | old << swap
                    new = (((colour & 0xF81F) - (done & 0xF81F)) * part + 0x10020 >> 6) + (
                        done & 0xF81F
                    ) & 0xF81F
                    new |= (((colour & 0x7E0) - (done & 0x7E0)) * part + 0x400 >> 6) + (done & 0x7E0) & 0x7E0
                    s[part + _MIXES] = new = (old - 32768 << 16) + ((new << swap | new >> swap) & 65535)
                pixels[at + origin] = new & 65535
            at += 1
        s[_TOTAL] = s[at] + total
        s[at] = 0
    s[_PIECE] = _PIECES
    return 0
