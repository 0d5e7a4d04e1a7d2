"""Measures, halves and cuts the dasher's pieces: cubics from _HERE by the three points of a record."""

from .._viper import const, micropython, ptr32
from .exact import ratio, times
from .stroke import stroke

# As in scratch.py.
_LINE = const(1)
_X = const(9)
_STATE = const(24)
_DOWN = const(2)
_VERB = const(25)
_P1 = const(26)
_P2 = const(28)
_TO = const(30)
_SKEWED = const(60)
_UNSKEW = const(74)
_HERE = const(92)
_GUIDE = const(81)


@micropython.viper
def length(s: ptr32, start: int, end: int) -> int:
    """The distance in the pen's own space between the points at two indices, less than 2**27 apart.

    Newton's method gives 15 bits of it. A long one is then refined by h = x + y² / (h + x).
    """
    x = s[end] - s[start]
    y = s[end + 1] - s[start + 1]
    if s[_SKEWED]:
        across = int(times(x, s[_UNSKEW] << 14)) + int(times(y, s[_UNSKEW + 2] << 14))
        y = int(times(x, s[_UNSKEW + 1] << 14)) + int(times(y, s[_UNSKEW + 3] << 14))
        x = across
    x *= (x >> 31) | 1
    y *= (y >> 31) | 1
    if y > x:
        across = x
        x = y
        y = across
    if y == 0:
        return x
    shift = 0
    while x >> shift >> 15:
        shift += 1
    square = (x >> shift) * (x >> shift) + (y >> shift) * (y >> shift)
    result = (x + (3 * y >> 3)) >> shift
    result = (result + square // result) >> 1
    result = (result + (square + (result >> 1)) // result + (result & 1)) >> 1 << shift
    while shift > 0:
        result = x + int(times(y, ratio(y, result + x)))
        shift -= 4
    return result


@micropython.viper
def halve(s: ptr32, at: int) -> int:
    """Leave the second half of a piece in its record, and put the first half in the next."""
    axis = 0
    while axis < 2:
        middle = (s[at] + s[at + 2]) >> 1
        s[at + 7] = (s[_HERE + axis] + s[at] + 1) >> 1
        s[at + 9] = (s[at + 7] + middle) >> 1
        s[at + 2] = (s[at + 2] + s[at + 4] + 1) >> 1
        s[at] = (middle + s[at + 2]) >> 1
        s[at + 11] = (s[at + 9] + s[at] + 1) >> 1
        at += 1
        axis += 1
    return 0


@micropython.viper
def draw(s: ptr32, at: int, verb: int, start: int, end: int) -> int:
    """Stroke a piece from one Q14 parameter to another. The piece is under 2**16, so the products fit.

    De Casteljau's steps give each end and a third of its velocity, which times the fragment's share of
    the parameter is its handle. For a line, _GUIDE already holds the whole line's direction.
    """
    which = 0
    while which < 4:
        axis = which & 1
        t = end if which & 2 else start
        a = s[_HERE + axis]
        b = s[at + axis]
        c = s[at + 2 + axis]
        a += ((b - a) * t + 8192) >> 14
        b += ((c - b) * t + 8192) >> 14
        c += ((s[at + 4 + axis] - c) * t + 8192) >> 14
        a += ((b - a) * t + 8192) >> 14
        speed = b + (((c - b) * t + 8192) >> 14) - a
        a += (speed * t + 8192) >> 14
        if verb != _LINE:
            s[_GUIDE + which] = speed
        speed = speed * (end - start) >> 14
        if which & 2:
            s[_TO + axis] = a
            s[_P2 + axis] = a - speed
        else:
            s[_P1 + axis] = a + speed
            if s[_STATE] < _DOWN:
                s[_X + axis] = a
        which += 1
    which = _GUIDE
    while which < _GUIDE + 4:
        if (s[which] | s[which + 1]) == 0:
            s[which] = s[at + 4] - s[_HERE]
            s[which + 1] = s[at + 5] - s[_HERE + 1]
        which += 2
    s[_VERB] = verb
    stroke(s)
    return 0
