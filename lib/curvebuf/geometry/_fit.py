"""Bézier curves from other descriptions: points on them, tangents, coefficients (eq. 10 and 39, and Bell)."""

from .._check import finite
from ._exact import dyadic, integers, ratio
from ._input import homogeneous, pair, pairs, powers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ._input import Point, Points

    Pair = Sequence[float]


def through_points(points: "Points") -> "list[Point]":
    """The quadratic through 3 points, at t = 0, 1/2, 1, or the cubic through 4, at t = 0, 1/3, 2/3, 1."""
    given = pairs(points, 3, 4)
    if len(given) == 3:
        return _mixed(given, ((2, 0, 0), (-1, 4, -1), (0, 0, 2)), 2)
    return _mixed(given, ((6, 0, 0, 0), (-5, 18, -9, 2), (2, -9, 18, -5), (0, 0, 0, 6)), 6)


def hermite(start: "Pair", start_velocity: "Pair", end: "Pair", end_velocity: "Pair") -> "list[Point]":
    """The cubic with these points and these derivatives at t = 0 and t = 1."""
    given = [
        pair(start, "start"),
        pair(start_velocity, "start_velocity"),
        pair(end, "end"),
        pair(end_velocity, "end_velocity"),
    ]
    return _mixed(given, ((3, 0, 0, 0), (3, 1, 0, 0), (0, 0, 3, -1), (0, 0, 3, 0)), 3)


def to_coefficients(points: "Points") -> "list[Point]":
    """The points a[0], a[1], ... for which the curve is a[0] + a[1] t + a[2] t**2 + ..."""
    given = pairs(points)
    xs, ys, units = homogeneous(given, None)
    zeros = [0] * len(given)
    return [(ratio(x, u), ratio(y, u)) for x, y, u in zip(powers(xs) + zeros, powers(ys) + zeros, units)]


def from_coefficients(coefficients: "Points") -> "list[Point]":
    """The control points of the curve a[0] + a[1] t + a[2] t**2 + ..., where each a is an (x, y) pair."""
    given = pairs(coefficients, name="coefficients")
    n = len(given) - 1
    over = 1
    for k in range(n):
        over *= k + 1
    # Control point i is the sum of a[k] C(i, k) / C(n, k).
    rows = []
    for i in range(n + 1):
        rows.append([over])
        for k in range(n):
            rows[i].append(rows[i][k] * (i - k) // (n - k))
    return _mixed(given, rows, over)


def fit_cubic(
    start: "Pair", start_tangent: "Pair", through: "Pair", end: "Pair", end_tangent: "Pair", t: float = 0.5
) -> "list[Point]":
    """The cubic from `start` to `end` that is at `through` at t, with its handles along the two tangents.

    Only a tangent's line matters, not its length or sense. Parallel tangents leave a curve only if
    `through` is in line with them; the handles are then as near to an even pace as they can be.
    """
    first, last = pair(start, "start"), pair(end, "end")
    (x0, y0, x1, y1, x, y), unit = integers(first + last + pair(through, "through"))
    ux, uy = _direction(start_tangent, "start_tangent")
    vx, vy = _direction(end_tangent, "end_tangent")
    if not 0 < finite(t, "t") < 1:
        raise ValueError("t must be between 0 and 1, not %r" % t)
    n, shift = dyadic(t)
    m = (1 << shift) - n

    # With handles p * u and -q * v, the point at t leaves a * p * u - b * q * v = r to be solved.
    a, b = 3 * m * m * n, 3 * m * n * n
    rx = (m**3 + a) * (x - x0) + (b + n**3) * (x - x1)
    ry = (m**3 + a) * (y - y0) + (b + n**3) * (y - y1)
    cross = ux * vy - uy * vx
    if cross:
        p, q, over = b * (rx * vy - ry * vx), a * (rx * uy - ry * ux), a * b * cross
    elif rx * uy != ry * ux:
        raise ValueError("start_tangent and end_tangent are parallel, so no cubic passes `through` at that t")
    else:
        vx, vy = ux, uy
        chord = (x1 - x0) * ux + (y1 - y0) * uy
        excess = 3 * (rx * ux + ry * uy) - (a - b) * chord
        norm = a * a + b * b
        p, q, over = chord * norm + a * excess, chord * norm - b * excess, 3 * norm * (ux * ux + uy * uy)
    handles = (x0 * over + p * ux, y0 * over + p * uy), (x1 * over - q * vx, y1 * over - q * vy)
    inner = [(ratio(hx, over * unit), ratio(hy, over * unit)) for hx, hy in handles]
    return [(float(first[0]), float(first[1]))] + inner + [(float(last[0]), float(last[1]))]


def _direction(tangent: "Pair", name: str) -> "list[int]":
    direction = integers(pair(tangent, name))[0]
    if not any(direction):
        raise ValueError("%s must not be (0, 0)" % name)
    return direction


def _mixed(points: "list[Point]", rows: "Sequence[Sequence[int]]", over: int) -> "list[Point]":
    """For each row, the sum of the points times its entries, divided by `over` and rounded once."""
    xs, ys, units = homogeneous(points, None)

    def mix(row: "Sequence[int]", values: "list[int]") -> float:
        return ratio(sum(k * v for k, v in zip(row, values)), over * units[0])

    return [(mix(row, xs), mix(row, ys)) for row in rows]
