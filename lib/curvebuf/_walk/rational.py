"""Cuts conics and rational cubics into short conic pieces for `pieces.walk` (paper 4.1, 6.1, 6.2)."""

from .._viper import const, micropython, ptr32

_LEFT = const(4)
_RIGHT = const(6)
_HEAD = const(20)
_TAIL = const(21)
_DEPTH = const(22)
_QUEUE = const(128)
_STACK = const(188)
_DEGREE = const(572)

_JUMP = const(1 << 16)
_MARGIN = const(4)
_PIECE = const(127 << 12)
_SPECK = const(1 << 8)  # 1/16 px: a piece this small is a line
_LEVELS = const(32)  # 8 halvings even out a weight of 256, and 21 more take any curve down to a speck


@micropython.viper
def _halve(s: ptr32, top: int, last: int) -> int:
    """De Casteljau on (x, y, weight) at t = 1/2 (6.2): the second half stays, and the first goes on top.

    Weights are under 2**29. Each new point lies at the ratio of two weights, found to 25 bits by long
    division in digits of 5, and a distance under 2**30 is multiplied by it in four partial products.
    """
    out = top + 12
    end = top + last
    while end >= top:
        s[out] = s[top]
        s[out + 1] = s[top + 1]
        s[out + 2] = s[top + 2]
        out += 3
        at = top
        while at < end:
            part = s[at + 5]
            both = s[at + 2] + part
            s[at + 2] = (both + 1) >> 1
            while both >> 25:
                both >>= 1
                part >>= 1
            ratio = 0
            digits = 5 if both else 0
            while digits:
                part <<= 5
                digit = part // both
                part -= digit * both
                ratio = (ratio << 5) + digit
                digits -= 1
            high = ratio >> 12
            low = ratio & 4095
            stop = at + 2
            while at < stop:
                distance = s[at + 3] - s[at]
                coarse = distance >> 15
                fine = distance & 32767
                s[at] += coarse * high * 4 + (
                    (coarse * low + ((fine * high) >> 3) + ((fine * low) >> 15) + 512) >> 10
                )
                at += 1
            at += 1
        end -= 3
    return top + 12


@micropython.viper
def _reduce(s: ptr32, top: int, last: int, size: int) -> int:
    """Put a short piece at the queue's tail as a conic, if one is within 1/8 px of it; else return 0.

    In homogeneous coordinates a rational cubic is a plain one, and it is reduced like one. Distances from
    the start are in 1/64 px and under 2**13, and weights are scaled to under 2**14, so third differences
    fit. A conic that turns is passed on only once it is as good as a parabola, whose turn is easily cut.
    """
    tail = s[_TAIL]
    shift = 0
    while (s[top + 2] | s[top + 5] | s[top + last - 1] | s[top + last + 2]) >> (shift + 14):
        shift += 1
    w0 = s[top + 2] >> shift
    w1 = s[top + 5] >> shift
    w2 = s[top + last - 1] >> shift
    w3 = s[top + last + 2] >> shift
    middle = w1
    term = 0
    third = w3 - w0 + 3 * (w1 - w2)
    if last == 9:
        middle = (3 * (w1 + w2) - w0 - w3 + 2) >> 2
        term = (third * ((third >> 31) | 1) * size) >> 1
    least = w0 if w0 < w3 else w3
    if middle < least:
        least = middle
    if least < 3072:
        return 0
    square = middle * middle
    excess = (w0 * w3 - square) // (square >> 12) * 8
    if excess > 16384 or excess < -16384:
        return 0

    turns = 0
    axis = 0
    while axis < 2:
        at = top + axis
        start = (s[at] + 32) >> 6
        control = ((s[at + 3] + 32) >> 6) - start
        end = ((s[at + last] + 32) >> 6) - start
        if last == 9:
            h1 = w1 * control
            h2 = w2 * (((s[at + 6] + 32) >> 6) - start)
            h3 = w3 * end
            control = (3 * (h1 + h2) - h3 + 2 * middle) // (4 * middle)
            h3 += 3 * (h1 - h2) - ((third * end) >> 1)
            term += (h3 * ((h3 >> 31) | 1)) >> 1
        turns |= control * (end - control)
        s[tail + axis] = start + control
        axis += 1
    if term > 72 * least:
        return 0
    if turns >> 31 or size < 64:
        # The parabola with the same control point is |excess| / 8 of its distance to the chord away.
        dx = s[tail + 2] - ((s[top] + 32) >> 6)
        dy = s[tail + 3] - ((s[top + 1] + 32) >> 6)
        bx = s[tail] - s[tail + 2] + (dx >> 1)
        by = s[tail + 1] - s[tail + 3] + (dy >> 1)
        if (bx * ((bx >> 31) | 1) + by * ((by >> 31) | 1)) * excess * ((excess >> 31) | 1) > 1 << 19:
            return 0
        excess = 0
    s[tail + 4] = excess
    return 1


@micropython.viper
def cut(slots: object) -> int:
    """Fill the queue from a stack of curves. The result is 0 when none was left.

    An entry has 12 slots: x and y in 1/4096 px and a weight, for each control point. No weight is
    negative, so the curve lies within its control points' box, and a box outside the window is a jump.
    """
    s = ptr32(slots)
    last = 3 * s[_DEGREE]
    top = s[_DEPTH]
    tail = _QUEUE
    while top >= _STACK and tail < _STACK:
        outside = 0
        size = 0
        axis = 0
        while axis < 2:
            at = top + last + axis
            low = s[at]
            high = low
            s[tail + axis] = (low + 32) >> 6
            s[tail + axis + 2] = (low + 32) >> 6
            while at > top + 1:
                at -= 3
                if s[at] < low:
                    low = s[at]
                elif s[at] > high:
                    high = s[at]
            outside |= ((high >> 12) + _MARGIN - s[_LEFT + axis]) | (
                s[_RIGHT + axis] + _MARGIN - 1 - (low >> 12)
            )
            if high - low > size:
                size = high - low
            axis += 1
        s[tail + 4] = (outside >> 31) & _JUMP
        s[_TAIL] = tail
        done = (outside | (size - _SPECK) | (_STACK + 12 * (_LEVELS - 2) - top)) >> 31
        if done == 0 and size <= _PIECE:
            done = int(_reduce(slots, top, last, size >> 6))
        if done:
            tail += 5
            top -= 12
        else:
            top = int(_halve(slots, top, last))
    s[_DEPTH] = top
    s[_HEAD] = _QUEUE
    s[_TAIL] = tail
    return tail - _QUEUE
