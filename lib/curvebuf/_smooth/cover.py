"""Sums the exact area right of each piece of boundary, and turns the sums into spans of equal coverage."""

from .._viper import const, micropython, ptr32

# As in scratch.py.
_PIECE = const(97)
_SPAN = const(98)
_CURSOR = const(99)
_CLIP_LEFT = const(107)
_CLIP_RIGHT = const(108)
_OPACITY = const(109)
_PIECES = const(126)
_SPANS = const(382)
_SPANS_END = const(730)
_CELLS = const(732)


@micropython.viper
def cover(s: ptr32, paint, target) -> int:
    """Use up the pieces, calling `paint(s, target)` whenever the spans are full.

    A cell holds how much more of its pixel is covered than of the one before, in Q21: a Q12 height times
    twice a Q8 width. A piece of height h whose mean position in a pixel is f adds h(1 - f) to that cell
    and hf to the next. Pieces come from left to right, so only cells in use are ever read, and a piece of
    no height starts a new row. Coverage times opacity is under 2**30.
    """
    x = s[_CURSOR]
    used = s[_CURSOR + 1]
    total = s[_CURSOR + 2]
    span = s[_SPAN]
    piece = _PIECES
    while piece < s[_PIECE]:
        stop = s[piece]
        while x < stop:
            start = x
            total += s[x + _CELLS]
            s[x + _CELLS] = 0
            x = x + 1 if x < used else stop
            opacity = (total * s[_OPACITY] + 0x100000) >> 21
            if opacity > 0:
                end = x
                if ((start - s[_CLIP_LEFT]) | (s[_CLIP_RIGHT] - end) | (255 - opacity)) < 0:
                    if opacity > 255:
                        opacity = 255
                    if start < s[_CLIP_LEFT]:
                        start = s[_CLIP_LEFT]
                    if end > s[_CLIP_RIGHT]:
                        end = s[_CLIP_RIGHT]
                    if start >= end:
                        continue
                s[span] = start
                s[span + 1] = s[_CURSOR + 3]
                s[span + 2] = end - start
                s[span + 3] = opacity
                span += 4
                if span == _SPANS_END:
                    s[_SPAN] = span
                    paint(s, target)
                    span = _SPANS
        height = s[piece + 3]
        if height:
            left = s[piece + 1]
            right = s[piece + 2]
            if left > right:
                left = right
                right = s[piece + 1]
            cell = (left >> 8) + _CELLS
            last = (right >> 8) + _CELLS
            if cell == last:
                carry = height * ((left & 255) + (right & 255)) << 4
                s[cell] += (height << 13) - carry
            else:
                # Rounding works on the unsigned height, so that coincident edges cancel exactly.
                sign = (height >> 31) | 1
                height *= sign
                rate = (height << 16) // (right - left)
                reach = (256 - (left & 255)) * rate
                done = reach >> 12
                carry = sign * done * ((left & 255) + 256)
                s[cell] += (sign * done << 9) - carry
                cell += 1
                while cell < last:
                    reach += rate << 8
                    half = sign * ((reach >> 12) - done) << 8
                    done = reach >> 12
                    s[cell] += carry + half
                    carry = half
                    cell += 1
                done = sign * ((height << 4) - done)
                s[cell] += carry + done * (512 - (right & 255))
                carry = done * (right & 255)
            s[cell + 1] += carry
            if cell - _CELLS >= used:
                used = cell - _CELLS + 1
        else:
            s[x + _CELLS] = 0
            s[_CURSOR + 3] = s[piece + 1]
            x = 0
            used = 0
            total = 0
        piece += 4
    s[_CURSOR] = x
    s[_CURSOR + 1] = used
    s[_CURSOR + 2] = total
    s[_SPAN] = span
    return 0
