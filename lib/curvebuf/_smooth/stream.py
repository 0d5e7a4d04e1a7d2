"""Reads any stream of segments: with every verb, and perhaps a transform."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32
from . import later
from .chains import curve_to, line_to
from .curves import follow, start
from .engine import draw

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_LINE = const(1)
_QUAD = const(2)
_CUBIC = const(3)
_CLOSE = const(4)
_END = const(8)
_NUMBERS = const(0x3B603211)
_SMOOTH = const(1)
_FILL = const(2)
_EVENODD = const(4)
_VERB = const(25)
_P1 = const(26)
_P2 = const(28)
_TO = const(30)
_FROM = const(37)
_WEIGHTS = const(98)

_place = later(globals(), "matrix", "_place")
_cubics = later(globals(), "rational", "_cubics")


@micropython.viper
def walk(s: ptr32, stream: ptr32, at: int, end: int, matrix, take) -> int:
    """Put each segment in _VERB, _FROM, _P1, _P2 and _TO, as a line or a cubic, and call `take(s)`.

    `matrix` is Matrix.ints, or None for a stream that is already in Q12 pixels. A _CLOSE comes after the
    line that it stands for.
    """
    start_x = start_y = x = y = 0
    while at < end:
        verb = stream[at]
        at += 1
        s[_FROM] = x
        s[_FROM + 1] = y
        numbers = _NUMBERS >> (verb << 2) & 15
        first = slot = _TO + 2 - ((numbers & 3) << 1)
        while slot < _TO + 2:
            s[slot] = stream[at]
            slot += 1
            at += 1
        if verb == _CLOSE:
            s[_TO] = start_x
            s[_TO + 1] = start_y
            s[_VERB] = _LINE
            take(s)
            s[_TO] = start_x
            s[_TO + 1] = start_y
        elif matrix:
            _place(s, matrix, first)
        if verb == _QUAD:
            verb = _CUBIC
            s[_P1] = s[_P2] + (x - s[_P2] + 1) // 3
            s[_P1 + 1] = s[_P2 + 1] + (y - s[_P2 + 1] + 1) // 3
            s[_P2] = s[_P2] + (s[_TO] - s[_P2] + 1) // 3
            s[_P2 + 1] = s[_P2 + 1] + (s[_TO + 1] - s[_P2 + 1] + 1) // 3
        x = s[_TO]
        y = s[_TO + 1]
        if verb == _MOVE:
            start_x = x
            start_y = y
        s[_VERB] = verb
        if numbers >> 2:
            s[_WEIGHTS] = stream[at]
            at += numbers >> 2
            s[_WEIGHTS + 1] = stream[at - 1]
            _cubics(s, take)
        else:
            take(s)
    s[_VERB] = _END
    take(s)
    return 0


@micropython.viper
def enclose(stream: ptr32, at: int, end: int, box: ptr32) -> int:
    """Put the left, top, right and bottom of all the stream's points in the first slots of `box`."""
    left = right = stream[at + 1]
    top = bottom = stream[at + 2]
    while at < end:
        numbers = _NUMBERS >> (stream[at] << 2) & 15
        at += 1
        while numbers & 3:
            x = stream[at]
            y = stream[at + 1]
            if x < left:
                left = x
            if x > right:
                right = x
            if y < top:
                top = y
            if y > bottom:
                bottom = y
            at += 2
            numbers -= 1
        at += numbers >> 2
    box[0] = left
    box[1] = top
    box[2] = right
    box[3] = bottom
    return 0


@micropython.viper
def _flatten(s: ptr32, at: int, size: int) -> int:
    slot = 0
    while slot < 6:
        s[_P1 + slot] = s[at + 2 + slot]
        slot += 1
    if size > 0:
        return int(curve_to(s))
    line_to(s)
    return 1


@micropython.viper
def halves(s: ptr32) -> int:
    """Add to a filled outline a cubic that is too large to flatten in one go."""
    start(s)
    follow(s, _flatten)
    return 0


def fill(
    canvas: "Any",
    stream: "Any",
    start: int,
    end: int,
    matrix: "Any",
    c: "Any",
    evenodd: bool,
    aa: bool,
    alpha: int,
) -> None:
    """Fill the Q16 stream from `start` to `end`."""
    mode = (_FILL | _EVENODD if evenodd else _FILL) | (_SMOOTH if aa else 0)
    draw(canvas, canvas._s, stream, start, end, matrix, c, mode, alpha, None)
