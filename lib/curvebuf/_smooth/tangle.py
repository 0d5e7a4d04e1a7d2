"""Edges that share columns within one row: cut into strips in which none ends and no two cross."""

from .._viper import const, micropython, ptr32
from . import sort
from .cover import cover

# As in scratch.py.
_ROW = const(6)
_MASK = const(88)
_WINDING = const(90)
_TANGLE = const(91)
_TANGLE_END = const(92)
_STRIP = const(93)
_STRIP_END = const(94)
_LIVE = const(95)
_LIVE_END = const(96)
_PIECE = const(97)
_LEAST = const(119)
_PIECES = const(126)
_PIECES_END = const(374)
_Y1 = const(1)
_X0 = const(2)
_SLOPE = const(3)
_WIND = const(4)
_XA = const(5)
_XB = const(6)
_KEY = const(7)

_CROWD = const(40)


@micropython.viper
def _strip(s: ptr32) -> int:
    """List the edges of the strip from _STRIP to _STRIP_END in order, shortening it where two cross.

    An edge's _XA becomes its x at the top of the strip, and its _KEY that plus its x at the bottom. In a
    large tangle a strip has a least height, up to 1/8 pixel, which keeps the time linear; the edges
    that count are then those at its middle.
    """
    top = s[_STRIP]
    first = s[_TANGLE]
    last = s[_TANGLE_END]
    least = (last - first) >> 1
    if least > 16:
        least = 32 if least > 64 else 16
    end = s[_ROW] + 256
    at = first
    while at < last:
        y = s[s[at]]
        if y <= top:
            y = s[s[at] + _Y1]
        if ((top - y) & (y - end)) < 0:
            end = y
        at += 1
    if end < top + least:
        end = top + least
        if end > s[_ROW] + 256:
            end = s[_ROW] + 256
    if least < 8:
        least = 8
    live = s[_LIVE]
    s[live - 1] = _LEAST - _KEY
    crowded = (first + _CROWD - last) >> 31
    while True:
        middle = (top + end) >> 1
        count = live
        at = first
        while at < last:
            edge = s[at]
            at += 1
            y = s[edge]
            if y <= middle and s[edge + _Y1] > middle:
                xa = s[edge + _X0]
                key = s[edge + _Y1]
                if key > end:
                    key = end
                key = xa + ((key - y) * s[edge + _SLOPE] >> 15)
                if y < top:
                    xa += (top - y) * s[edge + _SLOPE] >> 15
                key += xa
                s[edge + _XA] = xa
                s[edge + _KEY] = key
                place = count
                count += 1
                while True:
                    other = s[place - 1]
                    if (((s[other + _KEY] - key) or (s[other + _XA] - xa)) | crowded) <= 0:
                        break
                    s[place] = other
                    place -= 1
                s[place] = edge
        if crowded:
            sort(s, live, count)
        cut = end - least
        at = live + 1
        while at < count:
            above = s[s[at] + _XA] - s[s[at - 1] + _XA]
            below = s[s[at] + _KEY] - s[s[at - 1] + _KEY] - above
            if (above | below) < 0:
                y = top + (end - top) * (above >> 1) // ((above >> 1) - (below >> 1))
                if y >= top + least and y < cut:
                    cut = y
            at += 1
        if cut == end - least:
            break
        end = cut
    s[_STRIP_END] = end
    s[_LIVE_END] = count
    return 0


@micropython.viper
def untangle(s: ptr32, paint, target) -> int:
    """Add the pieces of one tangle, and take _WINDING across it.

    Most tangles are a single chain of edges that goes through the row once. Their heights sum to one
    row, and they need no strips.
    """
    top = s[_ROW]
    bottom = top + 256
    at = s[_TANGLE]
    last = s[_TANGLE_END]
    column = s[s[at] + _KEY] >> 8
    net = 0
    gross = 0
    while at < last:
        edge = s[at]
        at += 1
        height = s[edge + _Y1]
        if height > bottom:
            height = bottom
        height -= s[edge] if s[edge] > top else top
        s[edge + _KEY] = height
        gross += height
        net += height * s[edge + _WIND]
    before = s[_WINDING]
    s[_WINDING] = before + (net >> 8)
    mask = s[_MASK]
    piece = s[_PIECE]
    if gross == 256 and net:
        sign = 1
        if before & mask:
            if s[_WINDING] & mask:
                return 0
            sign = -1
        at = s[_TANGLE]
        while at < last:
            edge = s[at]
            at += 1
            if s[edge + _KEY]:
                s[piece] = column
                s[piece + 1] = s[edge + _XA]
                s[piece + 2] = s[edge + _XB]
                s[piece + 3] = sign * s[edge + _KEY]
                piece += 4
                if piece >= _PIECES_END:
                    s[_PIECE] = piece
                    cover(s, paint, target)
                    piece = _PIECES
    else:
        while top < bottom:
            s[_STRIP] = top
            _strip(s)
            height = s[_STRIP_END] - top
            top += height
            winding = before
            if winding & mask:
                height = 0 - height
            at = s[_LIVE]
            while at < s[_LIVE_END]:
                edge = s[at]
                at += 1
                inside = winding & mask
                winding += s[edge + _WIND]
                if inside == 0 or (winding & mask) == 0:
                    s[piece] = column
                    s[piece + 1] = s[edge + _XA]
                    s[piece + 2] = s[edge + _KEY] - s[edge + _XA]
                    s[piece + 3] = height
                    height = 0 - height
                    piece += 4
                    if piece >= _PIECES_END:
                        s[_PIECE] = piece
                        cover(s, paint, target)
                        piece = _PIECES
    s[_PIECE] = piece
    return 0
