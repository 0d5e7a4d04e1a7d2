"""Quadratic and cubic splines as Bézier pieces (paper 7)."""

from array import array

from ._check import choice
from ._points import pairs, whole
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


class Spline:
    """A checked spline of `count` pieces. With `snap`, its points are rounded to whole pixels."""

    def __init__(
        self, points: "Any", degree: int, through: bool, closed: bool, ends: str, snap: bool
    ) -> None:
        self.trim = 1 if choice(ends, "ends", ("natural", "clamped", "open")) == "open" and not closed else 0
        self.points = points = pairs(points, 2 + 2 * self.trim)
        if len(points) == 2 and degree == 2 and not closed:
            degree = 3
        self.degree, self.through, self.closed, self.snap = degree, through, closed, snap
        self.rule = _MIRRORED if degree == 2 else _CLAMPED if ends == "clamped" else _NATURAL
        self.count = len(points) if closed else len(points) + degree - 4 - 2 * self.trim
        self.table = array("i", bytearray(16 * (min(len(points), _BLOCK) + 2 * _REACH + 2)))
        self.out = array("i", bytearray(8 * (degree + 1)))
        self.block = -1
        self.low = 0

    @micropython.native
    def _load(self, block: int) -> None:
        points, table, closed, snap = self.points, self.table, self.closed, self.snap
        count, reach = len(points), _REACH if self.through else 2
        low, high = block * _BLOCK - reach, min((block + 1) * _BLOCK, count) + reach + 2
        if not closed:
            low, high = max(low, 0), min(high, count)
        at = 0
        for index in range(low, high):
            x, y = points[index % count]
            try:
                x, y = x << 10, y << 10
            except TypeError:
                x, y = (
                    (whole(x, "x") << 10, whole(y, "y") << 10) if snap else (round(x * 1024), round(y * 1024))
                )
            table[at] = table[at + _CORNER] = x
            table[at + 1] = table[at + 1 + _CORNER] = y
            at += 4
        first = self.rule if low == 0 and not closed else _NATURAL
        last = self.rule if high == count and not closed else _NATURAL
        _solve(table, high - low, 10 - 2 * self.degree if self.through else 0, first, last)
        self.block, self.low = block, low

    @micropython.native
    def piece(self, index: int) -> "Any":
        """A piece's x0, y0, x1, ... in 1/4096 px, in an array that the next call reuses."""
        exact = 3 if self.through and self.degree == 3 else 0
        if not (self.closed or self.trim):
            exact |= (index == 0) + 2 * (index == self.count - 1)
        index += self.trim
        if index // _BLOCK != self.block:
            self._load(index // _BLOCK)
        _piece(self.table, 4 * (index - self.low), self.out, self.degree, exact)
        return self.out


def beziers(
    points: "Any", degree: int, through: bool, closed: bool, ends: str, snap: bool
) -> "Iterator[Any]":
    """Check a spline, then yield each of its pieces."""
    spline = Spline(points, degree, through, closed, ends, snap)
    return map(spline.piece, range(spline.count))
