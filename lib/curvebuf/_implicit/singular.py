"""Cusps and crossings, where the gradient vanishes and no raster is fine enough (paper 8.1, step 1).

A survey comes to within a quarter of a pixel of such a point, and goes on from the far side of a square
about it. Which side is decided in exact ints, from where the curve leaves that square and a much smaller
one. Lengths are 2**-40 pixel.
"""

from math import log

from ..geometry._exact import ratio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .route import Pair, Station, Terms, Way

_REACH = 1 << 38  # a quarter of a pixel
_CORE = 1 << 33  # branches that both come this near a point are taken to meet there
_DEEP = 16  # a station's level, at which branches are some 1/1000 pixel apart


class Algebra:
    """f in those lengths. rows[j][i] is its coefficient of x**i * y**j."""

    def __init__(self, terms: "Terms") -> None:
        degree = max([2] + [i + j for i, j in terms])
        self.rows = [
            [terms.get((i, j), 0) << 40 * (degree - i - j) for i in range(degree + 1 - j)]
            for j in range(degree + 1)
        ]
        self.columns = [[row[i] for row in self.rows[: degree + 1 - i]] for i in range(degree + 1)]

    def derivatives(self, x: int, y: int) -> "tuple[int, int, int, int, int, int]":
        """f, fx, fy, fxx, fxy and fyy."""
        rows = [_taylor(row + [0, 0], x, 3) for row in self.rows]
        f, fy, half_fyy = _taylor([row[0] for row in rows], y, 3)[:3]
        fx, fxy = _taylor([row[1] for row in rows], y, 2)[:2]
        return f, fx, fy, 2 * _value([row[2] for row in rows], y), fxy, 2 * half_fyy

    def exits(self, x: int, y: int, radius: int) -> "list[Way]":
        """Where f changes sign on the square of `radius` about (x, y), and the sense that leads out there."""
        found = []
        for side in -radius, radius:
            p = _taylor([_value(column, y + side) for column in self.columns], x)
            for n, rising in _sign_changes(p, radius):
                found.append((x + n, y + side, -1 if rising == (side < 0) else 1))
            p = _taylor([_value(row, x + side) for row in self.rows], y)
            for n, rising in _sign_changes(p, radius):
                found.append((x + side, y + n, -1 if rising == (side > 0) else 1))
        return found

    def is_speck(self, x: int, y: int, radius: int) -> bool:
        """Whether a square that no branch leaves holds a lone point or a tiny loop."""
        outside = 1 if self.derivatives(x + radius, y + radius)[0] > 0 else -1
        if self.derivatives(x, y)[0] * outside < 0:
            return True
        centre = self._critical_point(x, y, radius, False)
        if not centre:
            return False
        f, _, _, fxx, fxy, fyy = self.derivatives(*centre)
        return fxx * fyy > fxy * fxy and f * outside <= abs(fxx + fyy) * _CORE * _CORE

    def jumps(self, here: "Station") -> "Iterator[tuple[int, int, int, Way]]":
        """Squares in front of a survey that it can jump across: the centre, the radius, and the way out."""
        x, y, level, sense = here
        _, fx, fy = self.derivatives(x, y)[:3]
        dx, dy = -sense * fy, sense * fx
        centre = self._critical_point(x, y, _REACH, level > _DEEP)
        if centre and (centre[0] - x) * dx + (centre[1] - y) * dy > 0:
            radius = _apart(centre, here)
            way = self._way_out(here, centre[0], centre[1], radius)
            if way:
                yield centre[0], centre[1], radius, way
        if level > _DEEP and (dx or dy):
            # A tip can be too sharp for any raster without being a cusp. If one branch alone enters a tiny
            # square, it does not matter what it does there.
            longer = max(abs(dx), abs(dy))
            x, y = x + dx * _CORE // longer, y + dy * _CORE // longer
            ways = self.exits(x, y, _CORE)
            if len(ways) == 2:
                yield x, y, _CORE, ways[ways[0][2] != sense]

    def _critical_point(self, x: int, y: int, reach: int, narrow: bool) -> "Pair | None":
        """The point within `reach` of (x, y) where the gradient vanishes, if Newton's method finds one.

        Between two branches f has a valley, and if that is `narrow` and bent the method stalls on its
        sides; so each step is then taken from the valley's floor.
        """
        start = x, y
        for _ in range(40):
            for _ in range(2 if narrow else 0):
                _, fx, fy, fxx, _, fyy = self.derivatives(x, y)
                if abs(fxx) > abs(fyy):
                    x -= fx // fxx
                elif fyy:
                    y -= fy // fyy
            _, fx, fy, fxx, fxy, fyy = self.derivatives(x, y)
            determinant = fxx * fyy - fxy * fxy
            if not determinant:
                return None if fx or fy else (x, y)
            dx, dy = (fy * fxy - fx * fyy) // determinant, (fx * fxy - fy * fxx) // determinant
            x += dx
            y += dy
            distance = _apart((x, y), start)
            if distance > reach:
                break
            if max(abs(dx), abs(dy)) <= min(_CORE, distance >> 3) >> 5:
                if narrow or 16 * abs(determinant) >= (fxx + fyy) ** 2:
                    return x, y
                narrow = True  # It may only have stalled.
        return None

    def _way_out(self, here: "Station", x: int, y: int, radius: int) -> "Way | None":
        """Where the branch that enters the square about (x, y) at `here` leaves it again.

        None unless all the branches in the square meet at its centre: the survey must then come closer.
        """
        core = min(_CORE, radius >> 3)
        inner = self.exits(x, y, core)
        outer = self.exits(x, y, radius) if inner else []
        if not outer or len(outer) != len(inner):
            return None
        outer.sort(key=lambda way: _apart(way, here))
        if len(outer) == 2:
            return outer[1]

        # Only if the branches are nearly straight from the centre do their directions tell which is which.
        inner = [(x + (u - x) * radius // core, y + (v - y) * radius // core, sense) for u, v, sense in inner]
        if any(min(_apart(a, b) for b in outer) > radius // 8 for a in inner):
            return None
        count = sum(_apart(way, here) < radius // 2 for way in outer)
        mirror = 2 * x - here[0], 2 * y - here[1]

        def bundle(ways: "list[Way]", near: "tuple[int, ...]") -> "list[Way]":
            """As many ways as come in beside the survey, the nearest to a point, in order across it."""
            nearest = sorted(ways, key=lambda way: _apart(way, near))[:count]
            return sorted(nearest, key=lambda way: (x - here[0]) * way[1] - (y - here[1]) * way[0])

        coming, closer, going = bundle(outer, here), bundle(inner, here), bundle(outer, mirror)
        own = place = coming.index(outer[0])
        if any(_apart(way, mirror) > radius * 3 // 4 for way in going):
            # Not all come out on the far side: there is a cusp, which lies on another branch.
            return (
                coming[-1 - own] if 2 * own + 1 != count else min(outer, key=lambda way: _apart(way, mirror))
            )
        for other in range(count):
            if other != own:
                # Two branches change places if their gap goes as an odd power of the distance.
                growth = ratio(1 + _apart(coming[own], coming[other]), 1 + _apart(closer[own], closer[other]))
                power = 1 + round(log(growth) / log(ratio(radius, core)))
                if power < 1:
                    return None
                place += power % 2 * (1 if other > own else -1)
        return going[place]


def _apart(a: "tuple[int, ...]", b: "tuple[int, ...]") -> int:
    return max(abs(a[0] - b[0]), abs(a[1] - b[1]))


def _value(p: "list[int]", t: int) -> int:
    total = 0
    for c in reversed(p):
        total = total * t + c
    return total


def _taylor(p: "list[int]", t: int, count: int = 99) -> "list[int]":
    """Turn a polynomial's first coefficients into those about t, by Horner's scheme."""
    for k in range(min(count, len(p) - 1)):
        for i in range(len(p) - 2, k - 1, -1):
            if p[i + 1]:
                p[i] += t * p[i + 1]
    return p


def _sign_changes(p: "list[int]", radius: int) -> "list[tuple[int, bool]]":
    """Each n within `radius` with just one of p(n) and p(n + 1) positive, and whether p rises there."""
    if len(p) < 2 or abs(p[0]) > radius * _value([abs(c) for c in p[1:]], radius):
        return []
    slope = [i * p[i] for i in range(1, len(p))]
    marks = [-radius] + [n + k for n, _ in _sign_changes(slope, radius) for k in (0, 1)] + [radius]
    positive = [_value(p, n) > 0 for n in marks]
    return [
        (_pinned(p, slope, marks[k - 1], marks[k], positive[k]), positive[k])
        for k in range(1, len(marks))
        if positive[k] != positive[k - 1]
    ]


def _pinned(p: "list[int]", slope: "list[int]", low: int, high: int, rising: bool) -> int:
    """The one sign change from low to high: by Newton's method for ten tries, and by bisection after."""
    n = (low + high) >> 1
    tries = 10
    while high - low > 1:
        value = _value(p, n)
        low, high = (low, n) if (value > 0) == rising else (n, high)
        tries -= 1
        if tries > 0:
            n -= value // (_value(slope, n) or 1)
        n = min(max(n, low + 1), high - 1) if tries > 0 and low <= n <= high else (low + high) >> 1
    return low
