"""Making curves from other descriptions: points, tangents, coefficients, arcs and ellipses.

The equations are the paper's 10, 17, 39 and 44 to 46, and Bell's.
"""

from math import atan2, ceil, cos, degrees, radians, sin, sqrt, tan

from .._check import choice, finite
from ._exact import dyadic, homogeneous, integers, pair, pairs, positive, powers, ratio, root_of_ratio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ._exact import Point, Points

    Pair = Sequence[float]

_MAX_PIECES = 1024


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


def ellipse_to_rect(rx: float, ry: float, angle: float) -> "tuple[float, float, float]":
    """(xd, yd, zd): half the width and height of the rectangle around a rotated ellipse, and its lean."""
    rx, ry = positive(rx, "rx", True), positive(ry, "ry", True)
    c, s = _unit(finite(angle, "angle"))
    xd, yd = sqrt((rx * c) ** 2 + (ry * s) ** 2), sqrt((rx * s) ** 2 + (ry * c) ** 2)
    return xd, yd, max(-xd * yd, min((rx - ry) * (rx + ry) * s * c, xd * yd))


def rect_to_ellipse(xd: float, yd: float, zd: float) -> "tuple[float, float, float]":
    """(rx, ry, angle) of the ellipse of eq. 17, with rx >= ry and -90 < angle <= 90."""
    xd, yd, zd = positive(xd, "xd", True), positive(yd, "yd", True), finite(zd, "zd")
    if abs(zd) > xd * yd:
        raise ValueError("zd must be within xd * yd = %r of zero, not %r" % (xd * yd, zd))
    (x, y, z), unit = integers((xd, yd, zd))
    z *= unit
    total = x * x + y * y
    if not total:
        return 0.0, 0.0, 0.0
    wide, lean = ratio(x * x - y * y, total), ratio(2 * z, total)
    spread = sqrt((1 + sqrt(wide * wide + lean * lean)) / 2)
    rx = root_of_ratio(total, unit * unit) * spread
    # The paper's difference for ry cancels in a thin ellipse; (rx ry)**2 = (xd yd)**2 - zd**2 does not.
    ry = root_of_ratio(max(0, (x * y) ** 2 - z * z), total * unit * unit) / spread
    angle = degrees(atan2(lean, wide)) / 2
    return rx, min(rx, ry), angle if -90 < angle < 90 else 90.0


def arc_error(r: float, sweep: float) -> float:
    """Bell's bound on how far one cubic lies outside the arc of `sweep` degrees that it stands for."""
    r = positive(r, "r", True)
    if not abs(finite(sweep, "sweep")) <= 180:
        raise ValueError("sweep must be from -180 to 180, not %r" % sweep)
    # (1 - cos a)**3 / (54 (1 + cos a)) for the half angle a, in a form that does not cancel.
    quarter = radians(sweep / 4)
    return r * 2 / 27 * sin(quarter) ** 4 * tan(quarter) ** 2


def arc_to_cubics(
    x: float, y: float, r: float, start: float, end: float, tolerance: float = 0.1
) -> "list[list[Point]]":
    """The fewest equal cubics, of at most 90 degrees, within `tolerance` of the arc of `Canvas.arc`."""
    x, y, r = finite(x, "x"), finite(y, "y"), positive(r, "r", True)
    start = finite(start, "start")
    sweep = max(-360, min(finite(end, "end") - start, 360))
    start %= 360
    tolerance = positive(tolerance, "tolerance")
    count = max(1, ceil(abs(sweep) / 90))
    while arc_error(r, sweep / count) > tolerance:
        count += 1
        if count > _MAX_PIECES:
            raise ValueError("tolerance %r would take more than %d pieces" % (tolerance, _MAX_PIECES))
    handle = 4 / 3 * tan(radians(sweep / count / 4))
    joints = [_unit(start + sweep * i / count) for i in range(count + 1)]
    if abs(sweep) == 360:
        joints[-1] = joints[0]

    def place(c: float, s: float, along: float) -> "Point":
        return x + r * (c - along * s), y + r * (s + along * c)

    return [
        [place(c0, s0, 0), place(c0, s0, handle), place(c1, s1, -handle), place(c1, s1, 0)]
        for (c0, s0), (c1, s1) in zip(joints, joints[1:])
    ]


def _unit(angle: float) -> "Point":
    """The cosine and sine of an angle in degrees, exact at right angles and precise near them."""
    if abs(angle) > 360:
        angle %= 360
    quarters = round(angle / 90)
    rest = radians(angle - 90 * quarters)
    c, s = cos(rest), sin(rest)
    return ((c, s), (-s, c), (-c, -s), (s, -c))[quarters % 4]


def spline_corners(
    points: "Points", degree: int = 3, closed: bool = False, ends: str = "natural"
) -> "list[Point]":
    """A corner for each point, such that the spline drawn with `through=False` meets the points.

    `degree` is 2 or 3. `closed` and `ends` are as in `Canvas.cubic_spline`; a quadratic ignores `ends`.
    """
    if degree not in (2, 3):
        raise ValueError("degree must be 2 or 3, not %r" % (degree,))
    choice(ends, "ends", "natural", "clamped", "open")
    given = pairs(points)
    diagonal = 6 if degree == 2 else 4
    # Beyond an end the spline acts as if the end's corner were P + pull * (P - the next corner).
    pull = 1 if degree == 2 else 0.5 if ends == "clamped" else 0
    columns = []
    for axis in 0, 1:
        # The unknowns are the corners' offsets from their points, which are small on a smooth stretch.
        p = [point[axis] for point in given]
        bends = [(p[i] - p[i - 1]) + (p[i] - p[(i + 1) % len(p)]) for i in range(len(p))]
        offsets = _periodic(bends, diagonal) if closed else _bounded(p, bends[1:-1], diagonal, pull)
        columns.append([value + offset for value, offset in zip(p, offsets)])
    return list(zip(*columns))


def _bounded(p: "list[float]", right: "list[float]", diagonal: int, pull: float) -> "list[float]":
    if not right:
        return [0.0, 0.0]
    pivots: list[float] = [diagonal] * len(right)
    for row, outwards in (0, p[0] - p[1]), (-1, p[-1] - p[-2]):
        pivots[row] -= pull
        right[row] -= pull * outwards
    return [0.0] + _thomas(pivots, right) + [0.0]


def _periodic(right: "list[float]", diagonal: int) -> "list[float]":
    """Solve for all but the first unknown in terms of the first, whose own row then gives it."""
    count = len(right) - 1
    coupling = [0.0] * count
    coupling[0] += 1
    coupling[-1] += 1
    free, tied = _thomas([diagonal] * count, right[1:]), _thomas([diagonal] * count, coupling)
    first = (right[0] - free[0] - free[-1]) / (diagonal - tied[0] - tied[-1])
    return [first] + [a - first * b for a, b in zip(free, tied)]


def _thomas(pivots: "list[float]", right: "list[float]") -> "list[float]":
    """Solve in place a tridiagonal system with ones beside its diagonal (eq. 45)."""
    for i in range(1, len(right)):
        pivots[i] -= 1 / pivots[i - 1]
        right[i] -= right[i - 1] / pivots[i - 1]
    following = 0.0
    for i in range(len(right) - 1, -1, -1):
        following = right[i] = (right[i] - following) / pivots[i]
    return right
