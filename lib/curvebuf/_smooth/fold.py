"""The inner side of a turn that is tighter than the stroke is wide."""

from .._viper import const, micropython, ptr32
from .edges import line_to, quad_to

# As in scratch.py.
_SIDE = const(7)
_QUEUED = const(12)
_X = const(14)
_Y = const(15)
_OX = const(18)
_OY = const(19)
_NEXT_OX = const(22)
_NEXT_OY = const(23)
_FOLDED = const(57)
_CAP = const(69)
_JOIN = const(70)
_ROUND = const(1)
_TO = const(126)


@micropython.viper
def fold(s: ptr32, x: int, y: int, whole: int) -> int:
    """Take the pen of _SIDE along the piece that ends at (x, y), whose end normals may cross in the stroke.

    Past the crossing the normals sweep backwards, and would wind the wrong way and cut a hole. So the
    pen stops at the crossing, and the fan beyond it is drawn as a loop the right way round; its rim is
    the offset quadratic if the `whole` of that runs backwards. Round caps and joins always cover the fan.
    The vectors are cut to 14 bits for their cross products.
    """
    side = s[_SIDE]
    ax = side * s[_OX]
    ay = side * s[_OY]
    bx = side * s[_NEXT_OX]
    by = side * s[_NEXT_OY]
    dx = x - s[_X]
    dy = y - s[_Y]
    size = (ax ^ (ax >> 31)) | (ay ^ (ay >> 31)) | (bx ^ (bx >> 31)) | (by ^ (by >> 31))
    size |= (dx ^ (dx >> 31)) | (dy ^ (dy >> 31))
    shift = 0
    while size >> shift > 16383:
        shift += 1
    near = (dx >> shift) * (by >> shift) - (dy >> shift) * (bx >> shift)
    far = (ax >> shift) * (by >> shift) - (ay >> shift) * (bx >> shift)
    if far < 0:
        near = 0 - near
        far = 0 - far
    s[_TO] = x + bx
    s[_TO + 1] = y + by
    if near >= far or far == 0:
        if s[_FOLDED]:
            s[_TO + 2] = s[_X] + ax
            s[_TO + 3] = s[_Y] + ay
            s[_QUEUED] = _TO + 2
        s[_FOLDED] = 0
        line_to(s)
        return 0
    if near < 0:
        near = 0
    while far >> 16:
        near >>= 1
        far >>= 1
    near = (near << 14) // far
    cross_x = s[_X] + (ax >> 14) * near + ((ax & 16383) * near >> 14)
    cross_y = s[_Y] + (ay >> 14) * near + ((ay & 16383) * near >> 14)
    if s[_CAP] != _ROUND or s[_JOIN] != _ROUND:
        s[_TO + 2] = cross_x
        s[_TO + 3] = cross_y
        s[_QUEUED] = _TO + 2
        line_to(s)
        s[_TO] = s[_X] + ax
        s[_TO + 1] = s[_Y] + ay
        if whole:
            quad_to(s)
        else:
            line_to(s)
    s[_TO] = cross_x
    s[_TO + 1] = cross_y
    line_to(s)
    s[_FOLDED] = side
    return 0
