"""Halves cubics until each piece can be drawn in one go or cannot show, and fills outlines."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32
from . import later
from .chains import curve_to, line_to

# As in scratch.py.
_LINE = const(1)
_CUBIC = const(3)
_CLOSE = const(4)
_SIDE = const(4)
_PENS = const(5)
_X = const(9)
_Y = const(10)
_VERB = const(25)
_P1 = const(26)
_TO = const(30)
_FROM = const(37)
_TAILS = const(42)
_START = const(49)
_NEAR = const(56)
_CURVES = const(190)

_DEEPEST = const(_CURVES + 210)

_halves = later(globals(), "stream", "halves")


@micropython.viper
def follow(s: ptr32, draw) -> int:
    """Go along the cubic in the first record of _CURVES, calling `draw(s, index, size)` for its pieces.

    `size` has the bits of the piece's width and height, or is -1 if it cannot show. `draw` returns 0 to
    have the piece halved; the second half then stays in its record, and the first goes into the next.
    """
    at = _CURVES
    while at >= _CURVES:
        size = 0
        axis = 0
        while axis < 2:
            slot = at + axis
            low = high = s[slot]
            while slot < at + 6:
                slot += 2
                value = s[slot]
                if value < low:
                    low = value
                elif value > high:
                    high = value
            size |= high - low | (high - s[_NEAR + axis] | s[_NEAR + 2 + axis] - low) >> 31
            axis += 1
        if at == _DEEPEST:
            size >>= 31
        if size < 0x80000 and int(draw(s, at, size)):
            at -= 10
            continue
        slot = at
        while slot < at + 2:
            first = (s[slot] + s[slot + 2] + 1) >> 1
            second = (s[slot + 2] + s[slot + 4]) >> 1
            last = (s[slot + 4] + s[slot + 6] + 1) >> 1
            value = (second + last) >> 1
            second = (first + second) >> 1
            s[slot + 10] = s[slot]
            s[slot + 12] = first
            s[slot + 14] = second
            s[slot] = s[slot + 16] = (second + value + 1) >> 1
            s[slot + 18] = value - second
            s[slot + 2] = value
            s[slot + 4] = last
            slot += 1
        at += 10
        if not (s[at + 8] | s[at + 9]):  # exactly on a cusp
            s[at + 8] = s[at + 6] - s[at + 2]
            s[at + 9] = s[at + 7] - s[at + 3]
    return 0


@micropython.viper
def start(s: ptr32) -> int:
    """Put the cubic in hand into the first record of _CURVES."""
    s[_CURVES] = s[_FROM] = s[_X]
    s[_CURVES + 1] = s[_FROM + 1] = s[_Y]
    at = 0
    while at < 6:
        s[_CURVES + 2 + at] = s[_P1 + at]
        at += 1
    return 0


@micropython.viper
def fill(s: ptr32) -> int:
    """Add the segment in hand to a filled outline. Each subpath is closed, whether it says so or not."""
    verb = s[_VERB]
    x = s[_TO]
    y = s[_TO + 1]
    if verb == _LINE:
        line_to(s)
    elif verb & 3 == _CUBIC:
        if not int(curve_to(s)):
            _halves(s)
    elif verb != _CLOSE:
        if (s[_X] - s[_START]) | (s[_Y] - s[_START + 1]):
            s[_TO] = s[_START]
            s[_TO + 1] = s[_START + 1]
            line_to(s)
        pen = _PENS + 1 - s[_SIDE]
        s[_START] = s[pen] = x
        s[_START + 1] = s[pen + 1] = y
        s[pen + _TAILS - _PENS] = 0
    s[_X] = x
    s[_Y] = y
    return 0
