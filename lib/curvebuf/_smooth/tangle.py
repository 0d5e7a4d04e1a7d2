"""Chains that share columns within one row: cut into strips in which all are straight and no two cross."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32
from .chains import sort
from .cover import cover

# As in scratch.py.
_ROW = const(4)
_PIECE = const(7)
_MASK = const(10)
_WINDING = const(11)
_TANGLE = const(12)
_TANGLE_END = const(13)
_STRIP = const(14)
_PIECES_END = const(278)
_WIND = const(5)
_KEY = const(6)
_TIE = const(7)
_HIGH = const(8)

_ABSENT = const(0x10000000)


@micropython.viper
def _strip(s: ptr32, end: int) -> int:
    """Sort the tangle for the strip from _STRIP to `end`, by the lines that pass through its middle.

    A chain's _TIE becomes its x at the top, _HIGH its x at the bottom, and _KEY twice their sum, plus a
    bit that settles the order of coincident lines. Returns where the first two neighbours cross, unless
    that is within 1/32 pixel of either end; then it is `end`.
    """
    top = s[_STRIP]
    at = s[_TANGLE]
    while at < s[_TANGLE_END]:
        chain = s[at]
        at += 1
        point = s[chain]
        ahead = s[point + 2]
        while ahead and s[ahead + 1] <= (top + end) >> 1:
            point = ahead
            ahead = s[point + 2]
        y = s[point + 1]
        key = _ABSENT
        if ahead and y <= (top + end) >> 1:
            xa = s[point]
            xb = s[ahead]
            dx = xb - xa
            dy = s[ahead + 1] - y
            if y + dy > end:
                xb = xa + ((end - y) * dx + (dy >> 1)) // dy
            if y < top:
                xa += ((top - y) * dx + (dy >> 1)) // dy
            s[chain + _TIE] = xa
            s[chain + _HIGH] = xb
            key = (xa + xb << 1) - (s[chain + _WIND] >> 1)
        s[chain + _KEY] = key
    sort(s, s[_TANGLE], at)
    cut = end
    while at - s[_TANGLE] > 1:
        at -= 1
        chain = s[at]
        if s[chain + _KEY] - _ABSENT:
            xa = s[chain + _TIE] - s[s[at - 1] + _TIE]
            xb = s[chain + _HIGH] - s[s[at - 1] + _HIGH]
            if (xa | xb) >> 31:
                y = top + (end - top) * xa // (xa - xb)
                if not (y - top - 8 | end - 8 - y | cut - y) >> 31:
                    cut = y
    return cut


@micropython.viper
def untangle(s: ptr32, job) -> int:
    """Add the pieces of the tangle's boundary.

    In a large tangle a strip has a least height, up to 1/8 pixel, which keeps the time linear.
    """
    least = s[_TANGLE_END] - s[_TANGLE] >> 1
    if least > 16:
        least = 32
    top = s[_ROW]
    below = top + 256
    while top < below:
        end = below
        at = s[_TANGLE]
        while at < s[_TANGLE_END]:
            point = s[s[at]]
            while point and s[point + 1] <= top:
                s[s[at]] = point
                point = s[point + 2]
            if point and s[point + 1] < end:
                end = s[point + 1]
            at += 1
        s[_STRIP] = top
        while True:
            if end < top + least:
                end = top + least if top + least < below else below
            cut = int(_strip(s, end))
            if cut == end or end <= top + least:
                break
            end = cut
        winding = s[_WINDING]
        height = top - end if winding & s[_MASK] else end - top
        top = end
        at = s[_TANGLE]
        while at < s[_TANGLE_END] and s[s[at] + _KEY] != _ABSENT:
            chain = s[at]
            at += 1
            inside = winding & s[_MASK]
            winding += s[chain + _WIND]
            if not inside or not (winding & s[_MASK]):
                piece = s[_PIECE]
                flip = s[chain + _HIGH] - s[chain + _TIE] >> 31
                s[piece - flip] = s[chain + _TIE]
                s[piece + 1 + flip] = s[chain + _HIGH]
                s[piece + 2] = height
                height = 0 - height
                s[_PIECE] = piece + 3
                if piece >= _PIECES_END - 3:
                    cover(s, 0, job)
    return 0
