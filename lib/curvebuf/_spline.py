"""Quadratic and cubic splines as Bézier pieces (paper 7)."""

from array import array

from ._check import choice, whole
from ._points import pairs
from ._viper import const, micropython, ptr32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# A point's pull on the corners falls to 27% with each point between, so a long spline is solved in
# blocks that see this many points beyond their own, in constant memory.
_BLOCK = const(48)
_REACH = const(14)

# Each point has four slots: its x and y, then its corner's, in 1/1024 px.
_CORNER = const(2)

# The corner at an end, given the end point P and the next corner C.
_NATURAL = const(0)  # P: no curvature
_CLAMPED = const(1)  # (3P - C) / 2: no velocity, eq. 46
_MIRRORED = const(2)  # 2P - C: a quadratic that starts on P, eq. 44


@micropython.viper
def _solve(table: ptr32, count: int, diagonal: int, first: int, last: int) -> int:
    """Find corners with C[i-1] + diagonal·C[i] + C[i+1] = (diagonal + 2)·P[i]; diagonal 0 sets the ends only.

    Each Gauss-Seidel sweep leaves at most a third of the error, and needs no table of pivots. Points are
    under 2**25 and corners under 2**27, so the sums fit.
    """
    end = 4 * (count - 1)
    sweeps = 20
    while sweeps:
        moved = 0
        axis = 0
        while axis < 2:
            at = axis
            while at < end + 2:
                rule = _NATURAL
                inner = at + 4
                if at < 2:
                    rule = first
                elif at >= end:
                    rule = last
                    inner = at - 4
                corner = table[at]
                if rule:
                    corner += (corner - table[inner + _CORNER]) >> (2 - rule)
                elif diagonal and at > 1 and at < end:
                    corner += (
                        corner + corner - table[at - 4 + _CORNER] - table[at + 4 + _CORNER]
                    ) // diagonal
                moved |= (corner - table[at + _CORNER] + 1) >> 2
                table[at + _CORNER] = corner
                at += 4
            axis += 1
        sweeps = sweeps - 1 if moved else 0
    return 0


@micropython.viper
def _piece(table: ptr32, at: int, out: ptr32, degree: int, exact: int) -> int:
    """The Bézier piece that starts at a point's slots, in 1/4096 px.

    Bit 0 of `exact` puts its start on that point, and bit 1 its end on the next; that is where the
    formulas put them too, but for rounding. A quadratic is centred on the next point's corner.
    """
    axis = 0
    while axis < 2:
        here = table[at + _CORNER] << 2
        ahead = table[at + 4 + _CORNER] << 2
        if degree == 2:
            out[axis] = (here + ahead) >> 1
            out[axis + 2] = ahead
            out[axis + 4] = (ahead + (table[at + 8 + _CORNER] << 2)) >> 1
        else:
            third = (ahead - here) // 3
            out[axis + 2] = here + third
            out[axis + 4] = ahead - third
            if exact & 1 == 0:
                out[axis] = here + (((table[at - 4 + _CORNER] << 2) - here + (ahead - here)) // 6)
            if exact & 2 == 0:
                out[axis + 6] = ahead + (((table[at + 8 + _CORNER] << 2) - ahead + (here - ahead)) // 6)
        if exact & 1:
            out[axis] = table[at] << 2
        if exact & 2:
            out[axis + degree + degree] = table[at + 16 - 4 * degree] << 2
        at += 1
        axis += 1
    return 0


def beziers(
    points: "Any", degree: int, through: bool, closed: bool, ends: str, snap: bool
) -> "Iterator[Any]":
    """Check a spline, then yield one array again and again: each piece's x0, y0, x1, ... in 1/4096 px."""
    trim = 1 if choice(ends, "ends", ("natural", "clamped", "open")) == "open" and not closed else 0
    points = pairs(points, 2 + 2 * trim)
    if len(points) == 2 and degree == 2 and not closed:
        degree, ends = 3, "natural"
    rule = _MIRRORED if degree == 2 else _CLAMPED if ends == "clamped" else _NATURAL
    return _pieces(points, degree, through, closed, rule, trim, snap)


def _pieces(
    points: "Any", degree: int, through: bool, closed: bool, rule: int, trim: int, snap: bool
) -> "Iterator[Any]":
    count = len(points)
    pieces = count if closed else count + degree - 4
    reach = _REACH if through else 2
    table = array("i", bytearray(16 * (min(count, _BLOCK) + 2 * reach + 2)))
    out = array("i", bytearray(8 * (degree + 1)))
    for start in range(trim, pieces - trim, _BLOCK):
        stop = min(start + _BLOCK, pieces - trim)
        low, high = start - reach, stop + reach + 2
        if not closed:
            low, high = max(low, 0), min(high, count)
        at = 0
        for index in range(low, high):
            x, y = points[index % count]
            table[at] = table[at + _CORNER] = whole(x, "x") << 10 if snap else round(x * 1024)
            table[at + 1] = table[at + 1 + _CORNER] = whole(y, "y") << 10 if snap else round(y * 1024)
            at += 4
        first = rule if low == 0 and not closed else _NATURAL
        last = rule if high == count and not closed else _NATURAL
        _solve(table, high - low, 10 - 2 * degree if through else 0, first, last)
        for index in range(start, stop):
            exact = 3 if through and degree == 3 else 0
            if not closed:
                exact |= (index == 0) + 2 * (index == pieces - 1)
            _piece(table, 4 * (index - low), out, degree, exact)
            yield out
