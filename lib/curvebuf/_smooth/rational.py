"""Conics and rational cubics become ordinary cubics, by halving until one is within 1/200 pixel.

Points stay on the screen and carry their weights beside them, in Q22: the point between two is
P + (Q - P) q / (p + q). So nothing is ever multiplied by a weight, and all of it fits.
"""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32
from .exact import ratio, reserve, root, times

# As in scratch.py.
_CUBIC = const(3)
_CONIC = const(5)
_ONWARD = const(7)
_SIZE = const(32)
_VERB = const(25)
_P1 = const(26)
_P2 = const(28)
_TO = const(30)
_FROM = const(37)
_WEIGHTS = const(98)
_RATIONALS = const(180)

_ONE = const(0x400000)
_DEEPEST = const(16 * 9)


@micropython.viper
def _conic(s: ptr32, take) -> int:
    """A record holds x, y of the control point and of the end, and the weight w.

    The cubic whose handles are 4w / 3(1 + w) of the legs has the conic's middle point, and elsewhere
    strays by about |P0 - 2 P1 + P2| e² / 150, where e = (w - 1) / (w + 1).
    """
    at = bottom = s[_SIZE] - _RATIONALS
    s[at] = s[_P2]
    s[at + 1] = s[_P2 + 1]
    s[at + 2] = s[_TO]
    s[at + 3] = s[_TO + 1]
    s[at + 4] = s[_WEIGHTS]
    verb = _CUBIC
    while at >= bottom:
        half = (s[at + 4] + _ONE) >> 1
        share = int(ratio(s[at + 4] >> 1, half))
        x = ((s[_FROM] + s[at + 2]) >> 1) - s[at]
        y = ((s[_FROM + 1] + s[at + 3]) >> 1) - s[at + 1]
        bend = (x ^ (x >> 31)) + (y ^ (y >> 31))
        e = (share >> 13) - 16384
        done = 0
        if (
            bend < 8
            or at - bottom == _DEEPEST
            or (e * e < 0xB00000 and e * e < 0x1B000000 // ((bend >> 10) + 1))
        ):
            done = 1
            share += share // 3
        axis = 0
        while axis < 2:
            first = s[_FROM + axis] + int(times(s[at + axis] - s[_FROM + axis], share))
            end = s[at + 2 + axis]
            second = end + int(times(s[at + axis] - end, share))
            if done:
                s[_P1 + axis] = first
                s[_P2 + axis] = second
                s[_TO + axis] = end
            else:
                s[at + axis] = second
                s[at + 9 + axis] = first
                s[at + 11 + axis] = (first + second) >> 1
            axis += 1
        if done:
            s[_VERB] = verb
            take(s)
            verb = _ONWARD
            s[_FROM] = s[at + 2]
            s[_FROM + 1] = s[at + 3]
            at -= 9
        else:
            s[at + 4] = int(root(half))
            s[at + 13] = s[at + 4]
            at += 9
    return 0


@micropython.viper
def _between(s: ptr32, out: int, first: int, second: int) -> int:
    """Put at `out` the x, y and weight that are halfway, in homogeneous terms, between two others."""
    weight = (s[first + 2] >> 1) + (s[second + 2] >> 1)
    share = int(ratio(s[second + 2] >> 1, weight))
    s[out] = s[first] + int(times(s[second] - s[first], share))
    s[out + 1] = s[first + 1] + int(times(s[second + 1] - s[first + 1], share))
    s[out + 2] = weight
    return 0


@micropython.viper
def _hermite(s: ptr32, anchor: int, at: int) -> int:
    """Put in _P1 to _TO the cubic with a record's ends and end velocities.

    Returns 1, unless the weights differ too much for that to be near; then it uses the points as they are.
    """
    w0 = s[anchor + 2]
    even = 1
    slot = at + 2
    while slot < at + 9:
        if s[slot] - w0 > w0 >> 2 or w0 - s[slot] > w0 >> 2:
            even = 0
        slot += 3
    first = int(ratio(s[at + 2], w0)) if even else 0x10000000
    second = int(ratio(s[at + 5], s[at + 8])) if even else 0x10000000
    axis = 0
    while axis < 2:
        s[_FROM + axis] = s[anchor + axis]
        s[_P1 + axis] = s[_FROM + axis] + int(times(s[at + axis] - s[_FROM + axis], first))
        s[_TO + axis] = s[at + 6 + axis]
        s[_P2 + axis] = s[_TO + axis] + int(times(s[at + 3 + axis] - s[_TO + axis], second))
        axis += 1
    return even


@micropython.viper
def _cubic(s: ptr32, take) -> int:
    """A record holds x, y and weight of the last three points, and `anchor` those of the first.

    A piece's Hermite cubic is worst near the middle, and halving divides that error by 16. So once it
    is under 1/16 pixel, both halves are drawn.
    """
    anchor = s[_SIZE] - _RATIONALS
    at = bottom = anchor + 3
    axis = 0
    while axis < 2:
        s[anchor + axis] = s[_FROM + axis]
        s[at + axis] = s[_P1 + axis]
        s[at + 3 + axis] = s[_P2 + axis]
        s[at + 6 + axis] = s[_TO + axis]
        axis += 1
    s[anchor + 2] = _ONE
    s[at + 2] = s[_WEIGHTS]
    s[at + 5] = s[_WEIGHTS + 1]
    s[at + 8] = _ONE
    verb = _CUBIC
    good = 0
    while at >= bottom:
        even = int(_hermite(s, anchor, at))
        if good or at - bottom == _DEEPEST:
            good >>= 1
            s[_VERB] = verb
            take(s)
            verb = _ONWARD
            s[anchor] = s[at + 6]
            s[anchor + 1] = s[at + 7]
            s[anchor + 2] = s[at + 8]
            at -= 9
        else:
            _between(s, at + 9, anchor, at)
            _between(s, at, at, at + 3)
            _between(s, at + 3, at + 3, at + 6)
            _between(s, at + 12, at + 9, at)
            _between(s, at, at, at + 3)
            _between(s, at + 15, at + 12, at)
            error = 0
            axis = 0
            while axis < 2:
                inner = (s[_P1 + axis] >> 1) + (s[_P2 + axis] >> 1)
                miss = inner + ((((s[_FROM + axis] + s[_TO + axis]) >> 1) - inner) >> 2) - s[at + 15 + axis]
                error |= miss ^ (miss >> 31)
                axis += 1
            if even and error < 256:
                good = 2
            at += 9
    return 0


@micropython.viper
def cubics(s: ptr32, take) -> int:
    """Give `take` the segment in hand as cubics."""
    reserve(s)
    return int(_conic(s, take) if s[_VERB] == _CONIC else _cubic(s, take))
