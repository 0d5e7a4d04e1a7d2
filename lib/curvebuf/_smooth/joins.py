"""Joins and caps.

A stroke is the union of its segments' bodies, its joins and its caps. Each of those winds the same way,
and where two touch their shared edges cancel, so one outline with the nonzero rule draws them all.
"""

from .._viper import const, micropython, ptr32
from .edges import line_to, quad_to
from .headings import aim, face, settle

# As in scratch.py.
_SIDE = const(7)
_PENS = const(8)
_QUEUED = const(12)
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
_DX = const(28)
_DY = const(29)
_CX = const(30)
_CY = const(31)
_MITRED = const(32)
_START = const(50)
_RUN = const(54)
_NEXT_RUN = const(55)
_CAP = const(69)
_ROUND = const(1)
_SQUARE = const(2)
_MITER = const(0)
_SHARPEST = const(71)
_SLIGHT = const(72)
_FAINT = const(73)
_FAN = const(74)
_TO = const(126)

_QUARTER_TURN = const(0x20000000)  # the bend at 90 degrees


@micropython.viper
def _fan(s: ptr32) -> int:
    """Take the pen of _SIDE round the present point in quadratics, turning to the next heading.

    A quadratic with an arc's tangents bulges past it. Drawing its control point in by 0.23 sin⁴ of half
    the step gives it the arc's area.
    """
    side = s[_SIDE]
    goal_x = s[_NEXT_UX]
    goal_y = s[_NEXT_UY]
    dx = s[_DX]
    dy = s[_DY]
    more = 1
    while more:
        x = s[_UX]
        y = s[_UY]
        if (goal_x - x) * (goal_x - x) + (goal_y - y) * (goal_y - y) > s[_FAN + 2]:
            s[_DX] = x * s[_FAN] - side * y * s[_FAN + 1]
            s[_DY] = y * s[_FAN] + side * x * s[_FAN + 1]
        else:
            s[_DX] = dx
            s[_DY] = dy
            more = 0
        aim(s)
        pull = (s[_BEND] >> 17) * (s[_BEND] >> 17) * 59 >> 20
        s[_CX] = s[_X] + side * (s[_MX] - ((s[_MX] >> 4) * pull >> 10))
        s[_CY] = s[_Y] + side * (s[_MY] - ((s[_MY] >> 4) * pull >> 10))
        s[_UX] = s[_NEXT_UX]
        s[_UY] = s[_NEXT_UY]
        s[_OX] = s[_NEXT_OX]
        s[_OY] = s[_NEXT_OY]
        s[_TO] = s[_X] + side * s[_OX]
        s[_TO + 1] = s[_Y] + side * s[_OY]
        quad_to(s)
    return 0


@micropython.viper
def join(s: ptr32, kind: int) -> int:
    """Turn at the present point to the heading that `aim` found.

    Beside a line the pens lag, so that a corner costs one vertex on each side. The inner side may cut
    its corner only if both lines are long enough to cover what it cuts; otherwise it goes by the
    path's own point, which is right however short they are.
    """
    bend = s[_BEND]
    if bend <= s[_SLIGHT]:
        settle(s)
    else:
        x = s[_X]
        y = s[_Y]
        side = s[_OUTER]
        slip = 0x3FFFFFFF
        if s[_MITRED]:
            slip_x = s[_MX] - s[_OX]
            slip_y = s[_MY] - s[_OY]
            slip = (slip_x ^ (slip_x >> 31)) + (slip_y ^ (slip_y >> 31))
            if bend < _QUARTER_TURN:
                slip += slip
        s[_SIDE] = 0 - side
        if slip < s[_RUN] and slip < s[_NEXT_RUN]:
            s[_TO] = x - side * s[_MX]
            s[_TO + 1] = y - side * s[_MY]
        else:
            s[_TO + 4] = x - side * s[_OX]
            s[_TO + 5] = y - side * s[_OY]
            s[_TO + 2] = x
            s[_TO + 3] = y
            s[_TO] = x - side * s[_NEXT_OX]
            s[_TO + 1] = y - side * s[_NEXT_OY]
            s[_QUEUED] = _TO + 4
        line_to(s)
        s[_SIDE] = side
        if bend <= s[_FAINT] or (kind == _MITER and bend <= s[_SHARPEST]):
            s[_TO] = x + side * s[_MX]
            s[_TO + 1] = y + side * s[_MY]
            line_to(s)
        else:
            s[_TO] = x + side * s[_OX]
            s[_TO + 1] = y + side * s[_OY]
            line_to(s)
            if kind == _ROUND:
                _fan(s)
            else:
                s[_TO] = x + side * s[_NEXT_OX]
                s[_TO + 1] = y + side * s[_NEXT_OY]
                line_to(s)
    s[_UX] = s[_NEXT_UX]
    s[_UY] = s[_NEXT_UY]
    s[_OX] = s[_NEXT_OX]
    s[_OY] = s[_NEXT_OY]
    return 0


@micropython.viper
def cap(s: ptr32, kind: int) -> int:
    """End the stroke at the present point, by taking side 1 round to meet the other."""
    settle(s)
    s[_SIDE] = 1
    x = s[_X] - s[_OX]
    y = s[_Y] - s[_OY]
    if kind == _ROUND:
        s[_DX] = 0 - s[_UX]
        s[_DY] = 0 - s[_UY]
        s[_NEXT_UX] = s[_DX]
        s[_NEXT_UY] = s[_DY]
        _fan(s)
    elif kind == _SQUARE:
        s[_DX] = 0 - s[_UY]
        s[_DY] = s[_UX]
        aim(s)
        s[_TO + 4] = s[_PENS] + s[_NEXT_OX]
        s[_TO + 5] = s[_PENS + 1] + s[_NEXT_OY]
        s[_TO + 2] = x + s[_NEXT_OX]
        s[_TO + 3] = y + s[_NEXT_OY]
        s[_QUEUED] = _TO + 4
    s[_TO] = x
    s[_TO + 1] = y
    line_to(s)
    return 0


@micropython.viper
def cap_start(s: ptr32) -> int:
    """Cap the start of the subpath, which waits until it is known not to close."""
    s[_X] = s[_START]
    s[_Y] = s[_START + 1]
    s[_DX] = s[_START + 2]
    s[_DY] = s[_START + 3]
    aim(s)
    face(s, -1)
    cap(s, s[_CAP])
    return 0
