"""The inner side of a turn that may be tighter than the stroke is wide."""

from .._viper import const, micropython, ptr32
from .chains import curve_to, line_to
from .offsets import fan, settle

# As in scratch.py.
_SIDE = const(4)
_X = const(9)
_Y = const(10)
_OX = const(13)
_OY = const(14)
_NEXT_OX = const(17)
_NEXT_OY = const(18)
_BEND = const(21)
_P1 = const(26)
_P2 = const(28)
_TO = const(30)
_QUEUED = const(39)
_OUTER = const(46)
_FOLDED = const(47)
_EXPOSED = const(54)
_SLIGHT = const(64)
_QUEUE = const(98)


@micropython.viper
def pivot(s: ptr32) -> int:
    """Turn on the spot to the next heading, as a stroke does at a cusp."""
    settle(s)
    if s[_BEND] > s[_SLIGHT]:
        s[_SIDE] = 0 - s[_OUTER]
        s[_TO] = s[_X]
        s[_TO + 1] = s[_Y]
        line_to(s)
        s[_SIDE] = s[_OUTER]
        fan(s)
    return 0


@micropython.viper
def fold(s: ptr32, at: int) -> int:
    """Take the pen of _SIDE along the side in _P1, _P2 and _TO of the piece in a record of _CURVES.

    If the piece's end normals cross within the stroke, then beyond that they sweep backwards, and would
    wind the wrong way and cut a hole. So the pen stops at the crossing, and the fan beyond it is drawn
    as a loop the right way round. Except by a flat end, the rest of the stroke covers that fan. The
    vectors are cut to 14 bits for their cross products.
    """
    side = s[_SIDE]
    ax = side * s[_OX]
    ay = side * s[_OY]
    bx = side * s[_NEXT_OX]
    by = side * s[_NEXT_OY]
    dx = s[at + 6] - s[_X]
    dy = s[at + 7] - s[_Y]
    shift = 0
    while (
        (ax ^ ax >> 31 | ay ^ ay >> 31 | bx ^ bx >> 31 | by ^ by >> 31 | dx ^ dx >> 31 | dy ^ dy >> 31)
        >> 14
        >> shift
    ):
        shift += 1
    far = (ax >> shift) * (by >> shift) - (ay >> shift) * (bx >> shift)
    near = ((dx >> shift) * (by >> shift) - (dy >> shift) * (bx >> shift)) * (far >> 31 | 1)
    far *= far >> 31 | 1
    dx = s[_X] + ax
    dy = s[_Y] + ay
    if near >= far - (far >> 8) or far == 0:
        if s[_FOLDED]:
            s[_FOLDED] = 0
            bx = s[_TO]
            by = s[_TO + 1]
            s[_TO] = dx
            s[_TO + 1] = dy
            line_to(s)
            s[_TO] = bx
            s[_TO + 1] = by
        curve_to(s)
        return 0
    while far >> 16:
        near >>= 1
        far >>= 1
    near = (near << 14) // far if near > 0 else 0
    bx = s[_X] + (ax >> 14) * near + ((ax & 16383) * near >> 14)
    by = s[_Y] + (ay >> 14) * near + ((ay & 16383) * near >> 14)
    if s[_EXPOSED]:
        s[_QUEUE + 2] = bx
        s[_QUEUE + 3] = by
        s[_QUEUED] = _QUEUE + 2
        line_to(s)
        ax = s[_P1]
        ay = s[_P1 + 1]
        s[_P1] = s[_P2]
        s[_P1 + 1] = s[_P2 + 1]
        s[_P2] = ax
        s[_P2 + 1] = ay
        s[_TO] = dx
        s[_TO + 1] = dy
        curve_to(s)
    s[_TO] = bx
    s[_TO + 1] = by
    line_to(s)
    s[_FOLDED] = side
    return 0
