"""What a stroke needs only when it has corners, square caps, dashes, or parts of no length."""

from .._viper import const, micropython, ptr32
from . import later
from .chains import line_to
from .offsets import aim, face, fan, settle
from .stroke import cap

# As in scratch.py.
_LINE = const(1)
_CLOSE = const(4)
_SIDE = const(4)
_PENS = const(5)
_X = const(9)
_Y = const(10)
_UX = const(11)
_UY = const(12)
_OX = const(13)
_OY = const(14)
_NEXT_OX = const(17)
_NEXT_OY = const(18)
_MX = const(19)
_MY = const(20)
_BEND = const(21)
_DX = const(22)
_DY = const(23)
_STATE = const(24)
_EMPTY = const(0)
_DOT = const(1)
_DOWN = const(2)
_ASLEEP = const(3)
_VERB = const(25)
_P1 = const(26)
_TO = const(30)
_QUEUED = const(39)
_OUTER = const(46)
_START = const(49)
_RUN = const(53)
_NEXT_RUN = const(54)
_GUIDED = const(55)
_NEAR = const(56)
_SKEWED = const(60)
_JOIN = const(62)
_ROUND = const(1)
_SHARPEST = const(63)
_SLIGHT = const(64)
_FAINT = const(65)
_ALONG = const(78)
_OUTSIDE = const(80)
_SKIPPED = const(94)
_GUIDE = const(81)
_QUEUE = const(98)
_CURVES = const(190)

_QUARTER_TURN = const(0x20000000)  # the bend at 90 degrees
_THIRD_TURN = const(0x30000000)

_unskew = later(globals(), "skew", "_unskew")


@micropython.viper
def _join(s: ptr32) -> int:
    """Turn at the present point to (_DX, _DY).

    Beside a line the pens lag, so that a corner costs one point on each side. The inner side may cut
    its corner only if both lines are long enough to cover what it cuts; otherwise it goes by the
    path's own point, which is right however short they are.
    """
    aim(s)
    bend = s[_BEND]
    if bend <= s[_SLIGHT]:
        if s[_RUN]:
            settle(s)
        face(s, 0)
        return 0
    x = s[_X]
    y = s[_Y]
    side = s[_OUTER]
    slip = 0x3FFFFFFF
    if bend <= _THIRD_TURN or bend <= s[_SHARPEST]:
        slip_x = s[_MX] - s[_OX]
        slip_y = s[_MY] - s[_OY]
        slip = (slip_x ^ slip_x >> 31) + (slip_y ^ slip_y >> 31)
        if bend < _QUARTER_TURN - 0x100000:
            slip += slip
    s[_SIDE] = 0 - side
    if slip < s[_RUN] and slip < s[_NEXT_RUN]:
        s[_TO] = x - side * s[_MX]
        s[_TO + 1] = y - side * s[_MY]
    else:
        s[_QUEUE + 4] = x - side * s[_OX]
        s[_QUEUE + 5] = y - side * s[_OY]
        s[_QUEUE + 2] = x
        s[_QUEUE + 3] = y
        s[_TO] = x - side * s[_NEXT_OX]
        s[_TO + 1] = y - side * s[_NEXT_OY]
        s[_QUEUED] = _QUEUE + 4
    line_to(s)
    s[_SIDE] = side
    if bend <= s[_FAINT] or bend <= s[_SHARPEST]:
        s[_TO] = x + side * s[_MX]
        s[_TO + 1] = y + side * s[_MY]
        line_to(s)
    else:
        s[_TO] = x + side * s[_OX]
        s[_TO + 1] = y + side * s[_OY]
        line_to(s)
        if s[_JOIN] == _ROUND:
            fan(s)
        else:
            s[_TO] = x + side * s[_NEXT_OX]
            s[_TO + 1] = y + side * s[_NEXT_OY]
            line_to(s)
    face(s, 0)
    if s[_NEXT_RUN] == 0:
        settle(s)
    return 0


@micropython.viper
def _wake(s: ptr32) -> int:
    """Open the outline again at the end of the last line that was skipped."""
    s[_DX] = s[_SKIPPED]
    s[_DY] = s[_SKIPPED + 1]
    if s[_SKEWED]:
        _unskew(s, 0)
    aim(s)
    face(s, -1)
    cap(s, 0)
    face(s, 1)
    s[_STATE] = _DOWN
    return 0


@micropython.viper
def corner(s: ptr32) -> int:
    """Join the segment in hand, which sets out along (_DX, _DY), to the one before.

    A line is skipped when it and the line before lie beyond the same side of the window, so the edges
    that do show are the same as if none were.
    """
    dx = s[_DX]
    dy = s[_DY]
    outside = 0
    if s[_NEXT_RUN]:
        outside = (s[_X] - s[_NEAR] & s[_TO] - s[_NEAR]) >> 31 & 1
        outside |= (s[_Y] - s[_NEAR + 1] & s[_TO + 1] - s[_NEAR + 1]) >> 31 & 2
        outside |= (s[_NEAR + 2] - s[_X] & s[_NEAR + 2] - s[_TO]) >> 31 & 4
        outside |= (s[_NEAR + 3] - s[_Y] & s[_NEAR + 3] - s[_TO + 1]) >> 31 & 8
    if outside & s[_OUTSIDE]:
        if s[_STATE] == _DOWN:
            cap(s, 0)
            s[_STATE] = _ASLEEP
        s[_SKIPPED] = dx
        s[_SKIPPED + 1] = dy
    else:
        if s[_STATE] == _ASLEEP:
            _wake(s)
            s[_DX] = dx
            s[_DY] = dy
        if s[_SKEWED]:
            _unskew(s, 0)
        _join(s)
    s[_OUTSIDE] = outside
    return 0


@micropython.viper
def wind_up(s: ptr32, verb: int) -> int:
    """Get a subpath ready for its caps, or close it and leave it _EMPTY. One of no length is its two caps."""
    if s[_STATE] == _DOT:
        s[_START] = s[_X]
        s[_START + 1] = s[_Y]
        s[_START + 2] = s[_DX] = s[_ALONG]
        s[_START + 3] = s[_DY] = s[_ALONG + 1]
        aim(s)
        face(s, 1)
        return 0
    if s[_STATE] == _ASLEEP:
        _wake(s)
    if verb == _CLOSE:
        s[_DX] = s[_START + 2]
        s[_DY] = s[_START + 3]
        s[_NEXT_RUN] = 0
        _join(s)
        settle(s)
        s[_STATE] = _EMPTY
    return 0


@micropython.viper
def square(s: ptr32) -> int:
    """Queue the two corners of a square cap."""
    s[_DX] = 0 - s[_UY]
    s[_DY] = s[_UX]
    aim(s)
    s[_QUEUE + 4] = s[_PENS] + s[_NEXT_OX]
    s[_QUEUE + 5] = s[_PENS + 1] + s[_NEXT_OY]
    s[_QUEUE + 2] = s[_X] - s[_OX] + s[_NEXT_OX]
    s[_QUEUE + 3] = s[_Y] - s[_OY] + s[_NEXT_OY]
    s[_QUEUED] = _QUEUE + 4
    return 0


@micropython.viper
def tangents(s: ptr32) -> int:
    """Set the directions at the ends of a guided segment, or of one with a control point on an end.

    Each points to the nearest control point that is somewhere else. Returns 0 if none is.
    """
    if s[_GUIDED]:
        s[_DX] = s[_GUIDE]
        s[_DY] = s[_GUIDE + 1]
        s[_CURVES + 8] = s[_GUIDE + 2]
        s[_CURVES + 9] = s[_GUIDE + 3]
        return 1
    at = 0 if s[_VERB] == _LINE else 6
    while at:
        at -= 2
        if (s[_P1 + at] - s[_X]) | (s[_P1 + 1 + at] - s[_Y]):
            s[_DX] = s[_P1 + at] - s[_X]
            s[_DY] = s[_P1 + 1 + at] - s[_Y]
        slot = _CURVES + 4 - at
        if (s[_TO] - s[slot]) | (s[_TO + 1] - s[slot + 1]):
            s[_CURVES + 8] = s[_TO] - s[slot]
            s[_CURVES + 9] = s[_TO + 1] - s[slot + 1]
    if s[_DX] | s[_DY]:
        return 1
    s[_STATE] = s[_STATE] or _DOT
    return 0
