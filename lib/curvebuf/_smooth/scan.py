"""Finds, row by row, which parts of which edges have the inside on one hand and the outside on the other.

Summing signed areas is exact only for an outline that never overlaps itself. So each row's edges are
sorted and grouped into tangles, whose ranges of x overlap. Between tangles the winding number is the
same from the top of the row to its bottom, and a lone edge needs no more than that. `tangle` sees to the
rest. What a row gives depends on nothing but the edges that touch it.
"""

from .._viper import const, micropython, ptr32
from . import sort
from .cover import cover
from .tangle import untangle

# As in scratch.py.
_FLOOR = const(1)
_WALL = const(2)
_FREE = const(3)
_BUCKETS = const(5)
_ROW = const(6)
_MASK = const(88)
_EDGES = const(89)
_WINDING = const(90)
_TANGLE = const(91)
_TANGLE_END = const(92)
_LIVE = const(95)
_PIECE = const(97)
_CURSOR = const(99)
_INK_LEFT = const(103)
_INK_TOP = const(104)
_INK_RIGHT = const(105)
_INK_BOTTOM = const(106)
_LEAST = const(119)
_MOST = const(120)
_PIECES = const(126)
_PIECES_END = const(374)
_Y1 = const(1)
_X0 = const(2)
_SLOPE = const(3)
_WIND = const(4)
_XA = const(5)
_XB = const(6)
_KEY = const(7)

_CROWD = const(40)  # more edges than this are not sorted by insertion


@micropython.viper
def scan(s: ptr32, paint, target) -> int:
    """Turn the edges into pieces for `cover`, and note the box that they fill."""
    y = s[_ROW]
    order = s[_FREE] + 1
    s[order - 1] = _LEAST - _KEY
    waiting = (s[_FREE] - s[_EDGES]) >> 3
    s[_LIVE] = order + waiting + 2
    s[_INK_TOP] = y >> 8
    s[_CURSOR] = 0
    left = s[_WALL]
    right = 0
    reach = -1
    piece = _PIECES
    last = order
    while y < s[_FLOOR]:
        below = y + 256
        at = s[_BUCKETS] + (y >> 8)
        edge = s[at]
        while edge:
            s[at] = 0
            s[last] = edge
            last += 1
            waiting -= 1
            edge = s[edge + _KEY]

        crowded = (order + _CROWD - last) >> 31
        at = order
        end = last
        last = order
        while at < end:
            edge = s[at]
            at += 1
            bottom = s[edge + _Y1]
            if bottom > y:
                if bottom > below:
                    bottom = below
                key = s[edge + _XB]
                s[edge + _XA] = key
                x = s[edge + _X0] + ((bottom - s[edge]) * s[edge + _SLOPE] >> 15)
                s[edge + _XB] = x
                if x < key:
                    key = x
                s[edge + _KEY] = key
                place = last
                last += 1
                while (s[s[place - 1] + _KEY] | crowded) > key:
                    s[place] = s[place - 1]
                    place -= 1
                s[place] = edge
        if crowded:
            sort(s, order, last)
        s[last] = _MOST - _KEY
        if last == order:
            if waiting == 0:
                break
            y = below
            continue

        s[_INK_BOTTOM] = y >> 8
        s[piece] = (reach >> 8) + 1
        s[piece + 1] = y >> 8
        s[piece + 3] = 0
        piece += 4
        winding = 0
        at = order
        edge = s[at]
        key = s[edge + _KEY]
        if key < left:
            left = key
        while at < last:
            xa = s[edge + _XA]
            xb = s[edge + _XB]
            wind = s[edge + _WIND]
            low = key
            x = xa + xb - key
            at += 1
            edge = s[at]
            key = s[edge + _KEY]
            if key > x:
                # Of two neighbouring winding numbers at most one is outside.
                height = 0
                if (winding & s[_MASK]) == 0:
                    height = 256
                elif ((winding + wind) & s[_MASK]) == 0:
                    height = -256
                winding += wind
                if height:
                    s[piece] = low >> 8
                    s[piece + 1] = xa
                    s[piece + 2] = xb
                    s[piece + 3] = height
                    piece += 4
            else:
                s[_TANGLE] = at - 1
                while key <= x:
                    xb = s[edge + _XA] + s[edge + _XB] - key
                    if xb > x:
                        x = xb
                    at += 1
                    edge = s[at]
                    key = s[edge + _KEY]
                s[_TANGLE_END] = at
                s[_WINDING] = winding
                s[_ROW] = y
                s[_PIECE] = piece
                untangle(s, paint, target)
                piece = s[_PIECE]
                winding = s[_WINDING]
            if piece >= _PIECES_END:
                s[_PIECE] = piece
                cover(s, paint, target)
                piece = _PIECES
        reach = x
        if x > right:
            right = x
        y = below
    s[piece] = (reach >> 8) + 1
    s[piece + 3] = 0
    s[_PIECE] = piece + 4
    cover(s, paint, target)
    s[_INK_LEFT] = left >> 8
    s[_INK_RIGHT] = (right - 1) >> 8
    return 0
