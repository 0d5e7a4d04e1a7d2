"""Sums the exact area right of each piece of boundary, and paints the sums."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr8, ptr16, ptr32, uint
from . import later

# As in scratch.py.
_PIECE = const(7)
_COLUMN = const(15)
_TOTAL = const(16)
_DIRECT = const(18)
_OPACITY = const(19)
_COLOUR = const(20)
_CLIP_RIGHT = const(23)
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
    """Use up the pieces. `job` is the buffer, or what `blend.ready` returned; `at` only claims a register.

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
        corner = s[_BUFFER_Y] * s[_PITCH] + s[_BUFFER_X] + _CELLS
        if s[_MIXED] - raw - (swap << 16):
            s[_MIXED] = raw + (swap << 16)
            at = _MIXES + 1
            while at - _CELLS:
                s[at] = (raw - 32768 << 16) + raw
                at += 1
    piece = _PIECES
    while s[_PIECE] - piece:
        at = piece
        left = s[at]
        right = s[at + 1]
        height = s[at + 2]
        piece = at + 3
        if not (left ^ right) >> 8:
            at = (left >> 8) + _CELLS
            part = (left + right & 511) * height << 8
            s[at] = (height << 17) - part + s[at]
            at += 1
            s[at] = s[at] + part
        elif not left >> 31:
            at = (left >> 8) + _CELLS
            rate = (height << 16) // (right - left)
            part = 256 - (left & 255)
            done = part * rate >> 8
            s[at] = done * part + s[at]
            carry = (512 - part) * done
            at += 1
            part = (right >> 8) + _CELLS
            done = (at - part) * rate + (height << 8) - done
            while part - at:
                s[at] = (rate << 8) + carry + s[at]
                carry = rate << 8
                at += 1
            part = (right & 255) * done
            s[at] = (done << 9) + carry - part + s[at]
            at += 1
            s[at] = s[at] + part
        elif s[_DIRECT]:
            left ^= -1
            right += (s[_CLIP_RIGHT] - right >> 31) + _CELLS
            origin = height * s[_PITCH] - corner
            total = s[_TOTAL]
            if right > s[_INK_RIGHT] + _CELLS:
                s[_INK_RIGHT] = right - _CELLS
            if not total:
                if left < s[_INK_LEFT]:
                    s[_INK_LEFT] = left
            else:
                part = left - s[_COLUMN] - 12 << 1
                if (part | s[_OPACITY] - 255) >> 31:
                    left = s[_COLUMN]
                else:
                    # An opaque stretch is stored in blocks, from a register. The last may overlap the others.
                    place = uint(data) + (s[_COLUMN] + _CELLS + origin << 1)
                    at = raw
                    while part >> 6:
                        part -= 64
                        run = ptr16(place + part + 24)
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
                        run[12] = at
                        run[13] = at
                        run[14] = at
                        run[15] = at
                        run[16] = at
                        run[17] = at
                        run[18] = at
                        run[19] = at
                        run[20] = at
                        run[21] = at
                        run[22] = at
                        run[23] = at
                        run[24] = at
                        run[25] = at
                        run[26] = at
                        run[27] = at
                        run[28] = at
                        run[29] = at
                        run[30] = at
                        run[31] = at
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
                        if not part:
                            break
                        part -= 24
                        part &= part >> 31 ^ -1
            at = left + _CELLS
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
                        new = done & 0xF81F
                        done &= 0x7E0
                        new = (((colour & 0xF81F) - new) * part + 0x10020 >> 6) + new & 0xF81F
                        new |= (((colour & 0x7E0) - done) * part + 0x400 >> 6) + done & 0x7E0
                        s[part + _MIXES] = new = (old - 32768 << 16) + ((new << swap | new >> swap) & 65535)
                    pixels[at + origin] = new & 65535
                at += 1
            s[_COLUMN] = at - _CELLS
            s[_TOTAL] = s[at] + total
            s[at] = 0
        else:
            _sweep(s, left ^ -1, right, height, job)
    s[_PIECE] = _PIECES
    return 0
