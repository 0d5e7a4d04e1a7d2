"""Where a Bézier curve turns, changes its bend, and crosses itself (paper 3.6, 5.5, 5.7, 5.10, 6.3, 6.4)."""

from ._exact import derived, determinant, trimmed
from ._input import homogeneous, pairs, powers
from ._roots import crossings, solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._input import Point, Points, Weights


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
