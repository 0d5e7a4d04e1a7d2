"""De Casteljau's construction: points, velocities and the two parts of a Bézier curve (paper 4.1, 6.2)."""

from .._check import finite
from ._input import listed, pairs, weighting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ._input import Point, Points, Weights

    Row = list[tuple[float, float, float]]
    Rational = tuple[list[Point], list[float]]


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
