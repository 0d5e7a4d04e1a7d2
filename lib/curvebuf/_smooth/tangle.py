"""Chains that share columns within one row: cut into strips in which all are straight and no two cross."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr32, uint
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
    base = uint(s)
    top = s[_STRIP]
    middle = (top + end) >> 1
    at = s[_TANGLE]
    while s[_TANGLE_END] - at:
        chain = ptr32(base + (s[at] << 2))
        at += 1
        point = ptr32(base + (chain[0] << 2))
        key = _ABSENT
        while not (point[2] - 1 | middle - point[1]) >> 31:
            xa = point[0]
            y = point[1]
            point = ptr32(base + (point[2] << 2))
            if middle - point[1] >> 31:
                xb = point[0]
                dx = xb - xa
                dy = point[1] - y
                if end - point[1] >> 31:
                    xb = ((end - y) * dx + (dy >> 1)) // dy + xa
                if y - top >> 31:
                    xa = ((top - y) * dx + (dy >> 1)) // dy + xa
                chain[_TIE] = xa
                chain[_HIGH] = xb
                key = (xa + xb << 1) - (chain[_WIND] >> 1)
        chain[_KEY] = key
    sort(s, s[_TANGLE], at)
    cut = end
    at -= 1
    while at - s[_TANGLE]:
        chain = ptr32(base + (s[at] << 2))
        at -= 1
        if chain[_KEY] - _ABSENT:
            other = ptr32(base + (s[at] << 2))
            xa = chain[_TIE] - other[_TIE]
            xb = chain[_HIGH] - other[_HIGH]
            if (xa | xb) >> 31:
                y = (end - top) * xa // (xa - xb) + top
                if not (y - top - 8 | end - 8 - y | cut - y) >> 31:
                    cut = y
    return cut


@micropython.viper
def untangle(s: ptr32, job) -> int:
    """Add the pieces of the tangle's boundary.

    In a large tangle a strip has a least height, up to 1/8 pixel, which keeps the time linear.
    """
    base = uint(s)
    least = s[_TANGLE_END] - s[_TANGLE] >> 1
    if least > 16:
        least = 32
    top = s[_ROW]
    below = top + 256
    while below - top:
        end = below
        at = s[_TANGLE]
        while s[_TANGLE_END] - at:
            chain = ptr32(base + (s[at] << 2))
            at += 1
            ahead = chain[0]
            while ahead:
                point = ptr32(base + (ahead << 2))
                if top - point[1] >> 31:
                    if point[1] - end >> 31:
                        end = point[1]
                    break
                chain[0] = ahead
                ahead = point[2]
        s[_STRIP] = top
        top += least
        if top > below:
            top = below
        while True:
            if end < top:
                end = top
            cut = int(_strip(s, end))
            if not (cut - end and top - end):
                break
            end = cut
        winding = s[_WINDING]
        height = s[_STRIP] - end if winding & s[_MASK] else end - s[_STRIP]
        top = end
        at = s[_TANGLE]
        while s[_TANGLE_END] - at:
            chain = ptr32(base + (s[at] << 2))
            if not chain[_KEY] - _ABSENT:
                break
            at += 1
            inside = winding & s[_MASK]
            winding += chain[_WIND]
            if not inside or not (winding & s[_MASK]):
                out = ptr32(base + (s[_PIECE] << 2))
                flip = chain[_HIGH] - chain[_TIE] >> 31
                out[0 - flip] = chain[_TIE]
                out[1 + flip] = chain[_HIGH]
                out[2] = height
                height = 0 - height
                s[_PIECE] = s[_PIECE] + 3
                if s[_PIECE] >= _PIECES_END:
                    cover(s, 0, job)
    return 0
