"""Cusps and crossings, where the gradient vanishes and no raster is fine enough (paper 8.1, step 1).

The walk comes to within a quarter of a pixel of such a point, and goes on from the far side of a
square about it. Lengths are those of implicit_algebra.
"""

from math import log

from ..geometry._exact import ratio
from .implicit_algebra import PIXEL, exits, expanded

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .implicit_algebra import Exit, Rows, Station

_REACH = PIXEL // 4
_CORE = PIXEL // 128  # branches that both come this near the point are taken to meet there
_DEEP = 16  # a station's level, at which branches are some 1/1000 pixel apart


def _derivatives(local: "Rows") -> "list[int]":
    """fx, fy, fxx, fxy and fyy, from Taylor's coefficients."""
    terms = (1, 0, 1), (0, 1, 1), (2, 0, 2), (1, 1, 1), (0, 2, 2)
    return [local[j][i] * k if j < len(local) and i < len(local[j]) else 0 for i, j, k in terms]


def _critical_point(
    rows: "Rows", x: int, y: int, local: "Rows", reach: int, narrow: bool = False
) -> "tuple[int, int] | None":
    """The point within `reach` of (x, y) where the gradient vanishes, if Newton's method finds one.

    `local` is f expanded about (x, y). Between two branches f has a valley, and if that is `narrow`
    and bent the method stalls on its sides; so each step is then taken from the valley's floor.
    """
    u = v = 0
    for _ in range(40):
        for _ in range(2 if narrow else 0):
            fx, fy, fxx, _, fyy = _derivatives(local)
            if abs(fxx) > abs(fyy):
                u -= fx // fxx
            elif fyy:
                v -= fy // fyy
            local = expanded(rows, x + u, y + v)
        fx, fy, fxx, fxy, fyy = _derivatives(local)
        determinant = fxx * fyy - fxy * fxy
        if determinant:
            du, dv = (fy * fxy - fx * fyy) // determinant, (fx * fxy - fy * fxx) // determinant
        elif fx or fy:
            return None
        else:
            du = dv = 0
        u += du
        v += dv
        distance = max(abs(u), abs(v))
        if distance > reach:
            return None
        if max(abs(du), abs(dv)) <= min(_CORE, distance >> 3) >> 5:
            if narrow or 16 * abs(determinant) >= (fxx + fyy) ** 2:
                return x + u, y + v
            narrow = True  # It may only have stalled.
        local = expanded(rows, x + u, y + v)
    return None


def is_speck(rows: "Rows", radius: int) -> bool:
    """Whether the square about (0, 0), which no branch leaves, holds a lone point or a tiny loop."""
    outside = 1 if expanded(rows, radius, radius)[0][0] > 0 else -1
    centre = _critical_point(rows, 0, 0, expanded(rows, 0, 0), radius)
    if rows[0][0] * outside < 0 or not centre:
        return rows[0][0] * outside < 0
    local = expanded(rows, *centre)
    _, _, fxx, fxy, fyy = _derivatives(local)
    return fxx * fyy > fxy * fxy and local[0][0] * outside <= abs(fxx + fyy) * _CORE * _CORE


def jumps(rows: "Rows", here: "Station") -> "Iterator[tuple[int, int, int, Exit]]":
    """Squares in front of the walk that it can jump across: the centre, the radius, and the way out."""
    x, y, level, sense = here
    local = expanded(rows, x, y)
    dx, dy = -sense * local[1][0], sense * local[0][1]
    centre = _critical_point(rows, x, y, local, _REACH, level > _DEEP)
    if centre and (centre[0] - x) * dx + (centre[1] - y) * dy > 0:
        radius = _apart(centre, here)
        way = _way_out(rows, here, centre[0], centre[1], radius)
        if way:
            yield centre[0], centre[1], radius, way
    if level > _DEEP and (dx or dy):
        # A tip can be too sharp for any raster without being a cusp. If one branch alone enters a tiny
        # square, it does not matter what it does there.
        longer = max(abs(dx), abs(dy))
        x, y = x + dx * _CORE // longer, y + dy * _CORE // longer
        ways = exits(rows, x, y, _CORE)
        if len(ways) == 2:
            yield x, y, _CORE, ways[0] if ways[0][2] == sense else ways[1]


def _way_out(rows: "Rows", here: "Station", x: int, y: int, radius: int) -> "Exit | None":
    """Where the branch that enters the square about (x, y) at `here` leaves it again.

    None unless all the branches in the square meet at its centre: the walk must then come closer.
    """
    core = min(_CORE, radius >> 3)
    inner = exits(rows, x, y, core)
    outer = exits(rows, x, y, radius) if inner else []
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

    def bundle(ways: "list[Exit]", near: "tuple[int, ...]") -> "list[Exit]":
        """As many ways as come in beside the walk, the nearest to a point, in order across its direction."""
        nearest = sorted(ways, key=lambda way: _apart(way, near))[:count]
        return sorted(nearest, key=lambda way: (x - here[0]) * way[1] - (y - here[1]) * way[0])

    coming, closer, going = bundle(outer, here), bundle(inner, here), bundle(outer, mirror)
    own = place = coming.index(outer[0])
    if any(_apart(way, mirror) > radius * 3 // 4 for way in going):
        # Not all come out on the far side: there is a cusp, which lies on another branch.
        if 2 * own + 1 != count:
            return coming[-1 - own]
        return min(outer, key=lambda way: _apart(way, mirror))
    for other in range(count):
        if other != own:
            # Two branches change places if their gap goes as an odd power of the distance from the centre.
            growth = ratio(1 + _apart(coming[own], coming[other]), 1 + _apart(closer[own], closer[other]))
            power = 1 + round(log(growth) / log(ratio(radius, core)))
            if power < 1:
                return None
            place += power % 2 * (1 if other > own else -1)
    return going[place]


def _apart(a: "tuple[int, ...]", b: "tuple[int, ...]") -> int:
    return max(abs(a[0] - b[0]), abs(a[1] - b[1]))
