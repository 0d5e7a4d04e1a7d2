"""Reading a Bézier curve: its points and parts, where it turns, and simpler curves that follow it."""

from .._check import finite
from ._exact import (
    dyadic,
    homogeneous,
    listed,
    pairs,
    positive,
    powers,
    ratio,
    root_of_ratio,
    trimmed,
    weighting,
)
from ._roots import crossings, derived, determinant, solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ._exact import Point, Points, Weights

    Row = list[tuple[float, float, float]]
    Rational = tuple[list[Point], list[float]]
    Columns = list[list[int]]
    Conic = tuple[list[Point], float]

_MAX_PIECES = 2048


def evaluate(points: "Points", t: float, weights: "Weights" = None) -> "Point":
    """The curve's point at t. Outside 0 to 1 the curve is continued."""
    return _rows(pairs(points), weights, t)[-1][0][:2]


def derivative(points: "Points", t: float, weights: "Weights" = None) -> "Point":
    """The curve's velocity (dx/dt, dy/dt) at t."""
    given = pairs(points)
    x, y = given[0]
    rows = _rows([(px - x, py - y) for px, py in given], weights, t)
    (ax, ay, aw), (bx, by, bw) = rows[-2]
    w = rows[-1][0][2]
    scale = (len(given) - 1) * (aw / w) * (bw / w)
    return scale * (bx - ax), scale * (by - ay)


def split(points: "Points", t: float) -> "tuple[list[Point], list[Point]]":
    """The control points of the part before t, and those of the part after it."""
    before, after = _parts(points, None, t)
    return [p[:2] for p in before], [p[:2] for p in after]


def split_rational(points: "Points", weights: "Sequence[float]", t: float) -> "tuple[Rational, Rational]":
    """(points, weights) of the part before t and of the part after it, with end weights of 1."""
    before, after = [
        ([p[:2] for p in part], normalize_weights([p[2] for p in part]))
        for part in _parts(points, weights, t)
    ]
    return before, after


def normalize_weights(weights: "Sequence[float]") -> "list[float]":
    """Weights whose first and last are 1, and which give the same curve at another pace (eq. 41)."""
    given = listed(weights, "weights")
    n = len(given) - 1
    if n < 1:
        raise ValueError("weights must be at least 2 numbers, not %d" % len(given))
    w = weighting(given, n + 1)
    return [1.0] + [w[i] / (w[0] ** ((n - i) / n) * w[n] ** (i / n)) for i in range(1, n)] + [1.0]


def _parts(points: "Points", weights: "Weights", t: float) -> "tuple[Row, Row]":
    if not 0 <= finite(t, "t") <= 1:
        raise ValueError("t must be from 0 to 1, not %r" % t)
    rows = _rows(pairs(points), weights, t)
    return [row[0] for row in rows], [row[-1] for row in reversed(rows)]


def _rows(points: "list[Point]", weights: "Weights", t: float) -> "list[Row]":
    """De Casteljau's triangle of (x, y, weight).

    Points are mixed as they are, not multiplied by their weights, so that one with no weight keeps
    its place, and each is measured from the nearer end, so that t = 0 and t = 1 are exact.
    """
    t = finite(t, "t")
    rows = [[(float(x), float(y), float(w)) for (x, y), w in zip(points, weighting(weights, len(points)))]]
    while len(rows[-1]) > 1:
        row = []
        for (ax, ay, aw), (bx, by, bw) in zip(rows[-1], rows[-1][1:]):
            w = aw if aw == bw else (1 - t) * aw + t * bw
            if not w and not 0 <= t <= 1:
                raise ValueError("t = %r is out of this rational curve's reach: its weights cancel there" % t)
            share, rest = (t * bw / w, (1 - t) * aw / w) if w else (t, 1 - t)
            if share < rest:
                row.append((ax + share * (bx - ax), ay + share * (by - ay), w))
            else:
                row.append((bx + rest * (ax - bx), by + rest * (ay - by), w))
        rows.append(row)
    return rows


def turns(points: "Points", weights: "Weights" = None) -> "list[float]":
    """The t, rising and with 0 < t < 1, at which the curve turns back in x or in y."""
    x, y, w = _polynomials(pairs(points), weights)
    return sorted(set(crossings(_change(x, w)) + crossings(_change(y, w))))


def inflections(points: "Points", weights: "Weights" = None) -> "list[float]":
    """The t, rising and with 0 < t < 1, at which the bend changes side (eq. 36, 43). A cusp is none."""
    return crossings(_bend(pairs(points), weights))


def self_intersection(points: "Points", weights: "Weights" = None) -> "tuple[float, float] | None":
    """The two t at which a cubic passes through the same point (eq. 34), or None.

    The two are equal at a cusp. A curve that is straight has none, even if it doubles back.
    """
    # The double point's parameters are the roots of the Hessian of the inflections' cubic.
    a, b, c, d = (_bend(pairs(points, 4, 4), weights) + [0] * 4)[:4]
    hessian = trimmed([b * b - 3 * a * c, b * c - 9 * a * d, c * c - 3 * b * d])
    if len(hessian) < 3:
        return None
    found = solve(hessian, True)
    if hessian[1] ** 2 == 4 * hessian[0] * hessian[2]:
        return (found[0], found[0]) if found else None
    found = ([] if hessian[0] else [0.0]) + found + ([] if sum(hessian) else [1.0])
    return (found[0], found[1]) if len(found) == 2 else None


def _polynomials(points: "list[Point]", weights: "Weights") -> "list[list[int]]":
    return [powers(column) for column in homogeneous(points, weights)]


def _change(p: "list[int]", q: "list[int]") -> "list[int]":
    """The numerator of the derivative of p / q."""
    return determinant(derived(p), p, derived(q), q)


def _bend(points: "list[Point]", weights: "Weights") -> "list[int]":
    """The determinant of (x, y, w) and its first two derivatives, which changes sign with the curvature."""
    x, y, w = _polynomials(points, weights)
    x2, y2, w2 = [derived(derived(p)) for p in (x, y, w)]
    return determinant(w2, determinant(x2, y2, _change(x, w), _change(y, w)), [1], _change(y, x))


def to_quadratics(points: "Points", tolerance: float = 0.1) -> "list[list[Point]]":
    """Quadratics, of three control points each, that join smoothly and stay within `tolerance` of a cubic.

    The cubic is cut at its turns and inflections. One that is really a quadratic gives just that one.
    """
    return [quadratic for quadratic, _ in to_conics(points, None, tolerance)]


def to_conics(points: "Points", weights: "Weights", tolerance: float = 0.1) -> "list[Conic]":
    """As `to_quadratics`, for a rational cubic. Each piece is (three control points, middle weight)."""
    given = pairs(points, 4, 4)
    columns = homogeneous(given, weights)
    limit = dyadic(positive(tolerance, "tolerance"))
    if not any(_third_difference(column) for column in columns) and 3 * columns[2][1] > columns[2][0]:
        return [_conic([[2 * a, 3 * b - a, 2 * d] for a, b, _, d in columns])]

    cuts = [0.0] + sorted(set(turns(given, weights) + inflections(given, weights))) + [1.0]
    pending = [_part(columns, cuts[i - 1], cuts[i]) for i in range(len(cuts) - 1, 0, -1)]
    conics: list[Conic] = []
    while pending:
        part = pending.pop()
        if _is_close(part, *limit):
            conics.append(_conic([[8 * a, 2 * a + 6 * b, a + 3 * (b + c) + d] for a, b, c, d in part]))
            conics.append(_conic([[a + 3 * (b + c) + d, 6 * c + 2 * d, 8 * d] for a, b, c, d in part]))
        else:
            pending += [_part(part, 0.5, 1), _part(part, 0, 0.5)]
        if len(conics) + len(pending) > _MAX_PIECES:
            raise ValueError("tolerance %r would take more than %d pieces" % (tolerance, _MAX_PIECES))
    return conics


def _third_difference(column: "Sequence[int]") -> int:
    return column[3] - 3 * column[2] + 3 * column[1] - column[0]


def _part(columns: "Columns", start: float, end: float) -> "Columns":
    """The homogeneous control points from t = start to t = end, exactly (eq. 37)."""
    (a, j), (b, k) = dyadic(start), dyadic(end)
    shift = max(j, k)
    a <<= shift - j
    b <<= shift - k

    def blossom(column: "list[int]", *ts: int) -> int:
        for t in ts:
            column = [(p << shift) + t * (q - p) for p, q in zip(column, column[1:])]
        return column[0]

    return [
        [blossom(c, a, a, a), blossom(c, a, a, b), blossom(c, a, b, b), blossom(c, b, b, b)] for c in columns
    ]


def _is_close(part: "Columns", limit: int, shift: int) -> bool:
    """Whether the two pieces of eq. 18 are within limit / 2**shift of the cubic.

    In homogeneous coordinates they differ from it by at most 1/54 of its third difference D. At a
    point P of the cubic that makes |D.xy - P D.w| / (54 w), where w is the piece's weight there;
    P lies in the control points' hull, and w is no less than the piece's least weight.
    """
    dx, dy, dw = [_third_difference(column) for column in part]
    a, b, c, d = part[2]
    reach = 54 * limit * min(4 * a, a + 3 * b, 3 * c + d, 4 * d)
    return all(
        ((dx * w - x * dw) ** 2 + (dy * w - y * dw) ** 2) << 2 * shift + 4 <= (reach * w) ** 2
        for x, y, w in zip(*part)
    )


def _conic(columns: "Columns") -> "Conic":
    first, middle, last = columns[2]
    points = [(ratio(x, w), ratio(y, w)) for x, y, w in zip(*columns)]
    return points, root_of_ratio(middle * middle, first * last)
