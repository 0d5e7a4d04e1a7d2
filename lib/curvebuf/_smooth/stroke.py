"""Turns a path's segments into the outline of its stroke."""

from .._viper import const, micropython, ptr32
from .curves import follow
from .edges import line_to
from .headings import aim, face, settle, unskew
from .joins import cap, cap_start, join
from .offsets import offset

# As in scratch.py.
_LINE = const(1)
_CUBIC = const(3)
_CLOSE = const(4)
_ONWARD = const(7)
_SIDE = const(7)
_PENS = const(8)
_X = const(14)
_Y = const(15)
_BEND = const(26)
_DX = const(28)
_DY = const(29)
_VERB = const(34)
_P0 = const(35)
_P1 = const(37)
_P2 = const(39)
_P3 = const(41)
_NEAR_LEFT = const(45)
_NEAR_TOP = const(46)
_NEAR_RIGHT = const(47)
_NEAR_BOTTOM = const(48)
_STATE = const(49)
_EMPTY = const(0)
_DOT = const(1)
_DOWN = const(2)
_ASLEEP = const(3)
_START = const(50)
_RUN = const(54)
_NEXT_RUN = const(55)
_OUTSIDE = const(56)
_FOLDED = const(57)
_SKEWED = const(67)
_CAP = const(69)
_JOIN = const(70)
_ROUND = const(1)
_SLIGHT = const(72)
_DOT_DX = const(77)
_DOT_DY = const(78)
_GUIDED = const(121)
_GUIDE = const(122)
_TO = const(126)
_CURVES = const(222)


@micropython.viper
def _wake(s: ptr32) -> int:
    """Open the outline again at the end of the last line that was skipped."""
    if s[_SKEWED]:
        unskew(s)
    aim(s)
    face(s, 1)
    s[_SIDE] = 1
    s[_TO] = s[_PENS]
    s[_TO + 1] = s[_PENS + 1]
    s[_PENS] = s[_PENS + 2]
    s[_PENS + 1] = s[_PENS + 3]
    line_to(s)
    s[_STATE] = _DOWN
    return 0


@micropython.viper
def finish(s: ptr32, both: int) -> int:
    """End the subpath with a cap, and cap its start too if `both`. One of no length is its two caps."""
    if s[_STATE] == _ASLEEP:
        _wake(s)
    elif s[_STATE] == _DOT:
        s[_START] = s[_X]
        s[_START + 1] = s[_Y]
        s[_START + 2] = s[_DOT_DX]
        s[_START + 3] = s[_DOT_DY]
        s[_DX] = s[_DOT_DX]
        s[_DY] = s[_DOT_DY]
        aim(s)
        face(s, 1)
    if s[_STATE]:
        cap(s, s[_CAP])
        if both:
            cap_start(s)
    s[_STATE] = _EMPTY
    return 0


@micropython.viper
def _end(s: ptr32) -> int:
    """Close the subpath, or finish it and move to the next."""
    if s[_VERB] == _CLOSE and s[_STATE] >= _DOWN:
        if s[_STATE] == _ASLEEP:
            _wake(s)
        s[_DX] = s[_START + 2]
        s[_DY] = s[_START + 3]
        s[_NEXT_RUN] = 0
        aim(s)
        join(s, s[_JOIN])
        settle(s)
        s[_STATE] = _EMPTY
    elif s[_STATE]:
        finish(s, 1)
    s[_X] = s[_P3]
    s[_Y] = s[_P3 + 1]
    return 0


@micropython.viper
def stroke(s: ptr32) -> int:
    """Add the segment in hand to the stroke.

    A line is skipped when it and the line before lie beyond the same side of the window, so the edges
    that do show are the same as if none were.
    """
    verb = s[_VERB]
    x = s[_X]
    y = s[_Y]
    end_x = s[_P3]
    end_y = s[_P3 + 1]
    outside = 0
    run = 0
    if verb == _LINE:
        dx = end_x - x
        dy = end_y - y
        run = (dx ^ (dx >> 31)) + (dy ^ (dy >> 31))
        outside = ((x - s[_NEAR_LEFT]) & (end_x - s[_NEAR_LEFT])) >> 31 & 1
        outside |= ((s[_NEAR_RIGHT] - x) & (s[_NEAR_RIGHT] - end_x)) >> 31 & 2
        outside |= ((y - s[_NEAR_TOP]) & (end_y - s[_NEAR_TOP])) >> 31 & 4
        outside |= ((s[_NEAR_BOTTOM] - y) & (s[_NEAR_BOTTOM] - end_y)) >> 31 & 8
    elif verb == _CUBIC or verb == _ONWARD:
        # The tangent at each end points to the nearest control point that is somewhere else.
        at = _P2
        while at > _P0 and ((s[at] - end_x) | (s[at + 1] - end_y)) == 0:
            at -= 2
        s[_CURVES + 6] = end_x - s[at]
        s[_CURVES + 7] = end_y - s[at + 1]
        at = _P1
        while at < _P3 and ((s[at] - x) | (s[at + 1] - y)) == 0:
            at += 2
        dx = s[at] - x
        dy = s[at + 1] - y
    else:
        _end(s)
        return 0
    state = s[_STATE]
    if s[_GUIDED]:
        dx = s[_GUIDE]
        dy = s[_GUIDE + 1]
        s[_CURVES + 6] = s[_GUIDE + 2]
        s[_CURVES + 7] = s[_GUIDE + 3]
    elif (dx | dy) == 0:
        if state == _EMPTY:
            s[_STATE] = _DOT
        return 0

    if (outside & s[_OUTSIDE]) != 0 and state >= _DOWN:
        if state == _DOWN:
            cap(s, 0)
            s[_STATE] = _ASLEEP
        s[_DX] = dx
        s[_DY] = dy
    else:
        if state == _ASLEEP:
            _wake(s)
        s[_DX] = dx
        s[_DY] = dy
        if s[_SKEWED]:
            unskew(s)
        aim(s)
        if state >= _DOWN:
            s[_NEXT_RUN] = run
            join(s, _ROUND if verb == _ONWARD else s[_JOIN])
        else:
            face(s, 1)
            s[_STATE] = _DOWN
            s[_START] = x
            s[_START + 1] = y
            s[_START + 2] = s[_DX]
            s[_START + 3] = s[_DY]
        if verb != _LINE:
            if state >= _DOWN and s[_BEND] > s[_SLIGHT]:
                settle(s)
            follow(s, offset)
            if s[_FOLDED]:
                settle(s)
    s[_X] = end_x
    s[_Y] = end_y
    s[_RUN] = run
    s[_OUTSIDE] = outside
    return 0
