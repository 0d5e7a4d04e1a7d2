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
_BUFFER_Y = const(30)
_SWAPPED = const(31)
_PIECES = const(98)
_MIXES = const(410)
_CELLS = const(474)

_sweep = later(globals(), "blend", "_sweep")


@micropython.viper
def cover(s: ptr32, at: int, job) -> int:
    """Use up the pieces. `job` is the buffer, or what `blend.ready` returned; `at` only claims a register.

    A cell holds how much more of its pixel is covered than of the one before, in Q25: a Q16 height times
    twice a Q8 width. A piece of height h whose mean position in a pixel is f adds h(1 - f) to that cell and
    hf to the next. A wider one has a triangle at each end, and no product passes 2**25.

    The commonest case, one colour in RGB565, is blended here, just as `rgb565.paint` would.
    Most edges lie on an even background, so the last result for each opacity is kept.
    """
    base = uint(s)
    cells = ptr32(base + (_CELLS << 2))
    if s[_DIRECT]:
        raw = s[_COLOUR]
        swap = s[_SWAPPED] << 3
        colour = raw >> swap | raw << swap
        data = uint(ptr8(job))
        mixes = ptr32(base + (_MIXES << 2))
        if mixes[0] - raw - (swap << 16):
            mixes[0] = raw + (swap << 16)
            at = 63
            while at:
                mixes[at] = (raw - 32768 << 16) + raw
                at -= 1
    piece = ptr32(base + (s[_PIECE] << 2))
    piece[0] = -1
    piece[1] = 0  # no span ends at the first column, so this marks the end
    s[_PIECE] = _PIECES
    piece = ptr32(base + (_PIECES - 3 << 2))
    base = uint(cells)
    while True:
        piece = ptr32(uint(piece) + 12)
        at = piece[0]
        right = piece[1]
        if not at >> 31:
            cell = ptr32(base + (at >> 8 << 2))
            if not (right ^ at) >> 8:
                at = (right + at & 511) * piece[2] << 8
                cell[0] = (piece[2] << 17) - at + cell[0]
                cell[1] = at + cell[1]
                continue
            rate = (piece[2] << 16) // (right - at)
            part = 256 - (at & 255)
            done = (part * rate >> 8) * part
            cell[0] = done + cell[0]
            height = (piece[2] << 17) - done
            at = (at >> 8) + 1
            if (right >> 8) - at:
                done = (part * rate << 1) + (rate << 8) - done
                while (right >> 8) - at:
                    cells[at] = cells[at] + done
                    height -= done
                    done = rate << 9
                    at += 1
                cell = ptr32(base + (at - 1 << 2))
            at = right & 255
            at = (rate * at >> 8) * at
            cell[1] = height - at + cell[1]
            cell[2] = at + cell[2]
        elif not right:
            break
        elif s[_DIRECT]:
            at ^= -1
            right = (s[_CLIP_RIGHT] - right >> 31) + right
            place = data + ((piece[2] - s[_BUFFER_Y]) * s[_PITCH] << 1)
            total = s[_TOTAL]
            if s[_INK_RIGHT] - right >> 31:
                s[_INK_RIGHT] = right
            if not total:
                if at - s[_INK_LEFT] >> 31:
                    s[_INK_LEFT] = at
            else:
                part = at - s[_COLUMN] - 12 << 1
                if (part | s[_OPACITY] - 255) >> 31:
                    at = s[_COLUMN]
                else:
                    # An opaque stretch is stored in blocks, from a register. The last may overlap the others.
                    left = at
                    start = place + (s[_COLUMN] << 1)
                    at = raw
                    while part >> 6:
                        part -= 64
                        run = ptr16(start + part + 24)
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
                        run = ptr16(start + part)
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
                    at = left
            row = ptr16(place)
            while at - right >> 31:
                total += cells[at]
                cells[at] = 0
                part = ((total >> 10) * s[_OPACITY] + 0x14000) >> 17
                if part >> 6:
                    if part > 0:
                        row[at] = raw
                elif part:
                    new = mixes[part]
                    if (new >> 16) + 32768 - row[at]:
                        old = row[at]
                        done = old >> swap | old << swap
                        new = done & 0xF81F
                        done &= 0x7E0
                        new = (((colour & 0xF81F) - new) * part + 0x10020 >> 6) + new & 0xF81F
                        new |= (((colour & 0x7E0) - done) * part + 0x400 >> 6) + done & 0x7E0
                        new = (old - 32768 << 16) + ((new << swap | new >> swap) & 65535)
                        mixes[part] = new
                    row[at] = new & 65535
                at += 1
            s[_COLUMN] = at
            s[_TOTAL] = total + cells[at]
            cells[at] = 0
        else:
            _sweep(s, at ^ -1, right, piece[2], job)
    return 0
