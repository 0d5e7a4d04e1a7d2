"""Reads a stream of segments, and takes its points to the screen."""

from .._viper import const, micropython, ptr32
from . import stage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_LINE = const(1)
_QUAD = const(2)
_CUBIC = const(3)
_CLOSE = const(4)
_CONIC = const(5)
_END = const(8)
_VERB = const(34)
_P0 = const(35)
_P1 = const(37)
_P2 = const(39)
_P3 = const(41)
_W1 = const(43)
_W2 = const(44)
_REACH = const(68)

_POINTS = const(0x3203211)  # how many points each verb has, four bits to a verb
_FARTHEST = const(0x10002000)  # 65,538 pixels


def _rational(s: "Any", take: "Any") -> None:
    stage("rational").follow(s, take)


def _too_far() -> None:
    raise ValueError("transform takes the path beyond 65536 pixels from the origin")


@micropython.viper
def walk(s: ptr32, stream: ptr32, at: int, end: int, matrix: ptr32, take) -> int:
    """Put each segment in _VERB and _P0 to _P3, and call `take(s)`.

    `matrix` is Matrix.ints, or has a negative shift for a stream that is already Q12 pixels. A Q16
    coordinate is split at bit 16 and a 28-bit entry at bit 14, so each partial product is under 2**29.
    `take` gets only lines and cubics, and small quadratics if there is no pen.
    """
    shift = matrix[6]
    start_x = 0
    start_y = 0
    x = 0
    y = 0
    while at < end:
        verb = stream[at]
        at += 1
        s[_P0] = x
        s[_P0 + 1] = y
        if verb == _CLOSE:
            s[_P3] = start_x
            s[_P3 + 1] = start_y
            s[_VERB] = _LINE
            take(s)
            s[_P3] = start_x
            s[_P3 + 1] = start_y
        points = (_POINTS >> (verb << 2)) & 3
        slot = _P1
        while points:
            points -= 1
            if points == 0:
                slot = _P3
            x = stream[at]
            y = stream[at + 1]
            at += 2
            if shift < 0:
                s[slot] = x
                s[slot + 1] = y
            else:
                axis = 0
                while axis < 2:
                    a = matrix[axis]
                    c = matrix[axis + 2]
                    low = ((a >> 14) * (x & 65535) + (c >> 14) * (y & 65535)) >> 2
                    low += (a & 16383) * (x >> 16) + (c & 16383) * (y >> 16)
                    low += ((a & 16383) * (x & 65535) + (c & 16383) * (y & 65535)) >> 16
                    high = (a >> 14) * (x >> 16) + (c >> 14) * (y >> 16) + (low >> 14)
                    if (high ^ (high >> 31)) >> (30 - shift):
                        _too_far()
                    high = (high << shift) + ((((low & 16383) << shift) + 8192) >> 14) + matrix[axis + 4]
                    if (high ^ (high >> 31)) > _FARTHEST:
                        _too_far()
                    s[slot + axis] = high
                    axis += 1
            slot += 2
        x = s[_P3]
        y = s[_P3 + 1]
        if verb == _MOVE:
            start_x = x
            start_y = y
        elif verb == _QUAD:
            ax = s[_P0] - s[_P1]
            ay = s[_P0 + 1] - s[_P1 + 1]
            bx = x - s[_P1]
            by = y - s[_P1 + 1]
            if s[_REACH] | ((ax + 0x20000) | (ay + 0x20000) | (bx + 0x20000) | (by + 0x20000)) >> 18:
                verb = _CUBIC
                s[_P2] = s[_P1] + (bx + 1) // 3
                s[_P2 + 1] = s[_P1 + 1] + (by + 1) // 3
                s[_P1] += (ax + 1) // 3
                s[_P1 + 1] += (ay + 1) // 3
        s[_VERB] = verb
        if verb < _CONIC:
            take(s)
        else:
            s[_W1] = stream[at]
            at += verb - _CLOSE
            s[_W2] = stream[at - 1]
            _rational(s, take)
    s[_VERB] = _END
    take(s)
    return 0


@micropython.viper
def enclose(stream: ptr32, at: int, end: int, box: ptr32) -> int:
    """Put the left, top, right and bottom of all the stream's points in the first slots of `box`."""
    left = stream[at + 1]
    top = stream[at + 2]
    right = left
    bottom = top
    while at < end:
        verb = stream[at]
        at += 1
        stop = at + ((_POINTS >> (verb << 2) & 3) << 1)
        while stop - at:
            x = stream[at]
            y = stream[at + 1]
            at += 2
            if x < left:
                left = x
            elif x > right:
                right = x
            if y < top:
                top = y
            elif y > bottom:
                bottom = y
        if verb > _CLOSE:
            at += verb - _CLOSE
    box[0] = left
    box[1] = top
    box[2] = right
    box[3] = bottom
    return 0
