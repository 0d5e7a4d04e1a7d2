"""Cubics as chains of quadratics, and rational cubics as chains of conics (paper 5.1, 6.1, eq. 18 and 29)."""

from ._exact import dyadic, ratio, root_of_ratio
from ._features import inflections, turns
from ._input import homogeneous, pairs, positive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ._input import Point, Points, Weights

    Columns = list[list[int]]
    Conic = tuple[list[Point], float]

_MAX_PIECES = 2048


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
