"""Cuts quadratics and cubics into short quadratic pieces for `pieces.walk` (paper 3.6, 5.1)."""

from .._viper import const, micropython, ptr32

_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_PIXEL_X = const(16)
_PIXEL_Y = const(17)
_POINT_X = const(18)
_POINT_Y = const(19)
_HEAD = const(20)
_TAIL = const(21)
_DEPTH = const(22)
_QUEUE = const(128)
_STACK = const(188)

_JUMP = const(1 << 16)
_MARGIN = const(4)  # pixels walked outside the window, in which a walk falls into step after a jump
_PIECE = const(127 << 12)
_CUBIC_TERM = const(10240)  # 2.5 px, of which a quadratic misses 4.8%


@micropython.viper
def begin(
    s: ptr32, degree: int, x0: int, y0: int, x1: int, y1: int, x2: int, y2: int, x3: int, y3: int
) -> int:
    """Start a curve of whole coordinates; a quadratic gives its end twice. 0: it misses the rows."""
    top = s[_TOP]
    bottom = s[_BOTTOM]
    above = (y0 - top) & (y1 - top) & (y2 - top) & (y3 - top)
    below = (bottom - y0) & (bottom - y1) & (bottom - y2) & (bottom - y3)
    s[_PIXEL_X] = x0
    s[_PIXEL_Y] = y0
    s[_POINT_X] = x0 << 6
    s[_POINT_Y] = y0 << 6
    s[_STACK] = x0 << 12
    s[_STACK + 1] = y0 << 12
    s[_STACK + 2] = x1 << 12
    s[_STACK + 3] = y1 << 12
    s[_STACK + 4] = x2 << 12
    s[_STACK + 5] = y2 << 12
    s[_STACK + 6] = x3 << 12
    s[_STACK + 7] = y3 << 12
    s[_DEPTH] = _STACK + degree - 3
    return ((above | below) >> 31) + 1


@micropython.viper
def cut(s: ptr32) -> int:
    """Fill the queue from the stack of cubics. The result is 0 when none was left.

    A cubic is halved until it is at most 127 pixels across and its cubic term is so small that the
    quadratic with the same ends and middle stays within 1/8 px of it. A quadratic is a cubic with no such
    term, so it is walked exactly. Halves outside the window become jumps. Where a cut falls depends on
    differences alone, so neither moving nor clipping changes it.

    Coordinates are in 1/4096 px and under 2**17 px, so the sum of two fits. The cubic term is taken only
    of small pieces. After n halvings a piece spans at most 3·2**(18 - n) px, so 14 entries suffice.
    """
    top = s[_DEPTH]
    tail = _QUEUE
    if top == _STACK - 1:
        # A quadratic, with its end given twice: raise its degree.
        top = _STACK
        while top < _STACK + 2:
            control = s[top + 2]
            s[top + 2] = control + (s[top] - control) // 3
            s[top + 4] = control + (s[top + 6] - control) // 3
            top += 1
        top = _STACK
    while top >= _STACK and tail < _STACK:
        outside = 0
        term = 0
        axis = 0
        while axis < 2:
            at = top + axis
            p0 = s[at]
            p1 = s[at + 2]
            p2 = s[at + 4]
            p3 = s[at + 6]
            low = p0
            high = p3
            if p3 < p0:
                low = p3
                high = p0
            if p1 < low:
                low = p1
            elif p1 > high:
                high = p1
            if p2 < low:
                low = p2
            elif p2 > high:
                high = p2
            outside |= ((high >> 12) + _MARGIN - s[_LEFT + axis]) | (
                s[_RIGHT + axis] + _MARGIN - 1 - (low >> 12)
            )
            if high - low > _PIECE:
                term += _PIECE
            else:
                third = p3 - p0 + 3 * (p1 - p2)
                term += third * ((third >> 31) | 1)
                s[tail + axis] = (p0 + ((3 * (p1 - p0 + p2 - p0) + p0 - p3) >> 2) + 32) >> 6
            s[tail + axis + 2] = (p3 + 32) >> 6
            axis += 1

        if outside >> 31 or term <= _CUBIC_TERM:
            s[tail + 4] = (outside >> 31) & _JUMP
            tail += 5
            top -= 8
            continue

        # De Casteljau: the second half takes the cubic's place, and the first goes on top.
        at = top
        top += 8
        while at < top - 6:
            p0 = s[at]
            p1 = (p0 + s[at + 2]) >> 1
            middle = (s[at + 2] + s[at + 4] + 1) >> 1
            q2 = (s[at + 4] + s[at + 6]) >> 1
            p2 = (p1 + middle + 1) >> 1
            q1 = (middle + q2 + 1) >> 1
            p3 = (p2 + q1) >> 1
            s[at] = p3
            s[at + 2] = q1
            s[at + 4] = q2
            s[at + 8] = p0
            s[at + 10] = p1
            s[at + 12] = p2
            s[at + 14] = p3
            at += 1
    s[_DEPTH] = top
    s[_HEAD] = _QUEUE
    s[_TAIL] = tail
    return tail - _QUEUE
