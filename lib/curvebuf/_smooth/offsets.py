"""The two sides of a stroke along one nearly quadratic piece of a curve."""

from .._viper import const, micropython, ptr32
from . import stage
from .edges import quad_to
from .headings import aim, settle, unskew
from .joins import join

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_LINE = const(1)
_QUAD = const(2)
_SIDE = const(7)
_X = const(14)
_Y = const(15)
_UX = const(16)
_UY = const(17)
_OX = const(18)
_OY = const(19)
_NEXT_UX = const(20)
_NEXT_UY = const(21)
_NEXT_OX = const(22)
_NEXT_OY = const(23)
_MX = const(24)
_MY = const(25)
_BEND = const(26)
_OUTER = const(27)
_CX = const(30)
_CY = const(31)
_VERB = const(34)
_FOLDED = const(57)
_SKEWED = const(67)
_ROUND = const(1)
_FAINT = const(73)
_TO = const(126)

_SIXTH_TURN = const(0x11000000)  # the bend at a little over 60 degrees


def _fold(s: "Any", x: int, y: int, whole: int) -> None:
    stage("fold").fold(s, x, y, whole)


@micropython.viper
def offset(s: ptr32) -> int:
    """Stroke a piece from (_X, _Y) by (_CX, _CY) to _TO, or return 0 if it must be halved first.

    Each side is the quadratic with the offset ends and tangents. For a half width r, a turn t and legs a
    and b, that is within r t² (|a - b| / (a + b) + t² / 16) / 8 of the true side; 1.6 _FAINT keeps this
    under 1/40 pixel. _VERB is _MOVE for a piece that cannot show, and _LINE for a speck, where a cusp
    turns all at once.
    """
    x = s[_TO]
    y = s[_TO + 1]
    if s[_SKEWED]:
        unskew(s)
    aim(s)
    bend = s[_BEND]
    if s[_VERB] == _QUAD:
        cx = s[_CX]
        cy = s[_CY]
        ax = cx - s[_X]
        ay = cy - s[_Y]
        bx = x - cx
        by = y - cy
        a = (ax ^ (ax >> 31)) + (ay ^ (ay >> 31))
        b = (bx ^ (bx >> 31)) + (by ^ (by >> 31))
        if bend > s[_FAINT]:
            if bend > _SIXTH_TURN:
                return 0
            uneven = 256
            if s[_SKEWED] == 0:
                along = ax * (s[_UX] >> 7) + ay * (s[_UY] >> 7)
                onward = bx * (s[_NEXT_UX] >> 7) + by * (s[_NEXT_UY] >> 7)
                if along > 0 and onward > 0:
                    uneven = (along - onward) // (((along + onward) >> 8) + 1)
            if (bend >> 9) * ((uneven ^ (uneven >> 31)) + (bend >> 24) + 1) > s[_FAINT]:
                return 0

        # Where the inner side would run backwards, the stroke is wider than the turn.
        side = s[_OUTER]
        ax = s[_MX] - s[_OX]
        ay = s[_MY] - s[_OY]
        bx = s[_MX] - s[_NEXT_OX]
        by = s[_MY] - s[_NEXT_OY]
        a += 64 - (ax ^ (ax >> 31)) - (ay ^ (ay >> 31))
        b += 64 - (bx ^ (bx >> 31)) - (by ^ (by >> 31))
        folded = (a | b) >> 31
        if s[_FOLDED]:
            if s[_FOLDED] != (folded & (0 - side)):
                settle(s)
        turn = 2
        while turn:
            turn -= 1
            s[_SIDE] = side
            s[_CX] = cx + side * s[_MX]
            s[_CY] = cy + side * s[_MY]
            if turn or folded == 0:
                s[_TO] = x + side * s[_NEXT_OX]
                s[_TO + 1] = y + side * s[_NEXT_OY]
                quad_to(s)
            else:
                _fold(s, x, y, (a & b) >> 31)
            side = 0 - side
    elif s[_VERB] == _LINE:
        settle(s)
        join(s, _ROUND)
    s[_UX] = s[_NEXT_UX]
    s[_UY] = s[_NEXT_UY]
    s[_OX] = s[_NEXT_OX]
    s[_OY] = s[_NEXT_OY]
    if s[_VERB] != _QUAD:
        s[_X] = x
        s[_Y] = y
        settle(s)
    return 1
