"""Cubics become quadratics, and filled outlines become edges."""

from .._viper import const, micropython, ptr32
from .edges import line_to, quad_to

# As in scratch.py.
_MOVE = const(0)
_LINE = const(1)
_QUAD = const(2)
_CUBIC = const(3)
_CLOSE = const(4)
_ONWARD = const(7)
_SIDE = const(7)
_PENS = const(8)
_X = const(14)
_Y = const(15)
_DX = const(28)
_DY = const(29)
_CX = const(30)
_CY = const(31)
_VERB = const(34)
_P0 = const(35)
_P1 = const(37)
_P3 = const(41)
_NEAR_LEFT = const(45)
_NEAR_TOP = const(46)
_NEAR_RIGHT = const(47)
_NEAR_BOTTOM = const(48)
_START = const(50)
_TO = const(126)
_CURVES = const(222)

# A record of the stack holds a piece's second, third and last points and its direction at the end.
_DEEPEST = const(_CURVES + 25 * 8)


@micropython.viper
def _halve(s: ptr32, at: int) -> int:
    """Leave the second half of a piece in its record, and put the first half in the next."""
    axis = 0
    while axis < 2:
        start = s[_X + axis]
        middle = (s[at] + s[at + 2]) >> 1
        first = (start + s[at] + 1) >> 1
        s[at + 2] = (s[at + 2] + s[at + 4] + 1) >> 1
        s[at] = (middle + s[at + 2]) >> 1
        middle = (first + middle) >> 1
        s[at + 8] = first
        s[at + 10] = middle
        s[at + 12] = (middle + s[at] + 1) >> 1
        s[at + 14] = s[at] - middle
        at += 1
        axis += 1
    if (s[at + 12] | s[at + 13]) == 0:  # exactly on a cusp
        s[at + 12] = s[at + 10] - s[at + 6]
        s[at + 13] = s[at + 11] - s[at + 7]
    return 0


@micropython.viper
def follow(s: ptr32, offset) -> int:
    """Halve the cubic from (_X, _Y) by _P1 and _P2 to _P3 until each piece is a quadratic or cannot show.

    A cubic is within 0.048 |T| of a quadratic, where T = P3 - 3 P2 + 3 P1 - P0. Along the chord that
    error hardly shows, so it is the part across the chord that must be under 1/50 pixel. T and the other
    differences are quartered so that they fit. A stroke passes `offset`, which draws a piece or
    returns 0 to have it halved again; a fill passes None.
    """
    at = 0
    while at < 6:
        s[_CURVES + at] = s[_P1 + at]
        at += 1
    at = _CURVES
    while at >= _CURVES:
        x0 = s[_X]
        y0 = s[_Y]
        x1 = s[at]
        y1 = s[at + 1]
        x2 = s[at + 2]
        y2 = s[at + 3]
        x3 = s[at + 4]
        y3 = s[at + 5]
        bound = s[_NEAR_LEFT]
        hidden = (x0 - bound) & (x1 - bound) & (x2 - bound) & (x3 - bound)
        bound = s[_NEAR_RIGHT]
        hidden |= (bound - x0) & (bound - x1) & (bound - x2) & (bound - x3)
        bound = s[_NEAR_TOP]
        hidden |= (y0 - bound) & (y1 - bound) & (y2 - bound) & (y3 - bound)
        bound = s[_NEAR_BOTTOM]
        hidden |= (bound - y0) & (bound - y1) & (bound - y2) & (bound - y3)
        chord_x = (x3 - x0) >> 2
        chord_y = (y3 - y0) >> 2
        third_x = chord_x - 3 * ((x2 - x1) >> 2)
        third_y = chord_y - 3 * ((y2 - y1) >> 2)
        third = (third_x ^ (third_x >> 31)) + (third_y ^ (third_y >> 31))
        verb = _CUBIC
        if hidden < 0 or at == _DEEPEST:
            verb = _MOVE
        elif third < 2400:
            bend_x = (x1 - x0 + x2 - x3) >> 2
            bend_y = (y1 - y0 + y2 - y3) >> 2
            bend = (bend_x ^ (bend_x >> 31)) + (bend_y ^ (bend_y >> 31))
            chord = (chord_x ^ (chord_x >> 31)) + (chord_y ^ (chord_y >> 31))
            if chord + bend + third < 16:
                verb = _LINE
            elif bend < 48000 and chord < 0x80000:
                across = third_x * chord_y - third_y * chord_x
                if third < 440 or (across ^ (across >> 31)) + third * bend < 340 * chord:
                    verb = _QUAD
                    s[_CX] = x1 + ((x1 - x0 + 3 * (x2 - x1) + x1 - x3 + 2) >> 2)
                    s[_CY] = y1 + ((y1 - y0 + 3 * (y2 - y1) + y1 - y3 + 2) >> 2)
        if verb != _CUBIC:
            s[_TO] = x3
            s[_TO + 1] = y3
            if offset:
                s[_DX] = s[at + 6]
                s[_DY] = s[at + 7]
                s[_VERB] = verb
                if int(offset(s)) == 0:
                    verb = _CUBIC
            elif verb == _QUAD:
                quad_to(s)
            else:
                line_to(s)
        if verb == _CUBIC:
            _halve(s, at)
            at += 8
        else:
            s[_X] = x3
            s[_Y] = y3
            at -= 8
    return 0


@micropython.viper
def fill(s: ptr32) -> int:
    """Add the segment in hand to a filled outline. Each subpath is closed, whether it says so or not."""
    verb = s[_VERB]
    s[_TO] = s[_P3]
    s[_TO + 1] = s[_P3 + 1]
    if verb == _QUAD:
        s[_CX] = s[_P1]
        s[_CY] = s[_P1 + 1]
        quad_to(s)
    elif verb == _LINE:
        line_to(s)
    elif verb == _CUBIC or verb == _ONWARD:
        s[_X] = s[_P0]
        s[_Y] = s[_P0 + 1]
        follow(s, None)
    elif verb != _CLOSE:
        pen = _PENS + 1 - s[_SIDE]
        if (s[pen] - s[_START]) | (s[pen + 1] - s[_START + 1]):
            s[_TO] = s[_START]
            s[_TO + 1] = s[_START + 1]
            line_to(s)
        s[_START] = s[_P3]
        s[_START + 1] = s[_P3 + 1]
        s[pen] = s[_P3]
        s[pen + 1] = s[_P3 + 1]
    return 0
