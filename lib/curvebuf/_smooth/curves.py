"""Halves cubics until each piece can be drawn in one go or cannot show, and fills outlines."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32, uint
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

_halves = later(globals(), "stream", "_halves")


@micropython.viper
def follow(s: ptr32, draw) -> int:
    """Go along the cubic in the first record of _CURVES, calling `draw(s, index, size)` for its pieces.

    `size` has the bits of the piece's width and height, or is -1 if it cannot show. `draw` returns 0 to
    have the piece halved; the second half then stays in its record, and the first goes into the next.
    """
    at = _CURVES
    base = uint(s)
    while at >= _CURVES:
        size = 0
        axis = 0
        while axis - 2:
            piece = ptr32(base + (at + axis << 2))
            low = high = piece[0]
            slot = 6
            while slot:
                value = piece[slot]
                slot -= 2
                if value - low >> 31:
                    low = value
                elif high - value >> 31:
                    high = value
            near = ptr32(base + (_NEAR + axis << 2))
            size |= high - low | (high - near[0] | near[2] - low) >> 31
            axis += 1
        if at == _DEEPEST:
            size >>= 31
        if size < 0x80000 and int(draw(s, at, size)):
            at -= 10
            continue
        while axis:
            axis -= 1
            piece = ptr32(base + (at + axis << 2))
            piece[10] = piece[0]
            piece[12] = (piece[0] + piece[2] + 1) >> 1
            middle = (piece[2] + piece[4]) >> 1
            piece[14] = (piece[12] + middle) >> 1
            piece[4] = (piece[4] + piece[6] + 1) >> 1
            piece[2] = (piece[4] + middle) >> 1
            piece[0] = piece[16] = (piece[14] + piece[2] + 1) >> 1
            piece[18] = piece[2] - piece[14]
        at += 10
        if not (piece[18] | piece[19]):  # exactly on a cusp
            piece[18] = piece[16] - piece[12]
            piece[19] = piece[17] - piece[13]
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
        pen = ptr32(uint(s) + (_PENS + 1 - s[_SIDE] << 2))
        s[_START] = pen[0] = x
        s[_START + 1] = pen[1] = y
        pen[_TAILS - _PENS] = 0
    s[_X] = x
    s[_Y] = y
    return 0
