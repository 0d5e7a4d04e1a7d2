"""Checks of the arguments that the geometry functions share, and a curve's exact form."""

from .._check import finite
from ._exact import integers, trimmed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    Point = tuple[float, float]
    Points = Sequence[Sequence[float]]
    Weights = Sequence[float] | None


def positive(value: "Any", name: str, or_zero: bool = False) -> float:
    value = finite(value, name)
    if value < 0 or not (value or or_zero):
        raise ValueError("%s must be %s, not %r" % (name, "0 or more" if or_zero else "more than 0", value))
    return value


def listed(values: "Any", name: str) -> "list[Any]":
    try:
        return list(values)
    except TypeError:
        raise TypeError("%s must be a sequence, not %s" % (name, type(values).__name__))


def pair(point: "Any", name: str) -> "Point":
    try:
        x, y = point
    except (TypeError, ValueError):
        raise TypeError("%s must be an (x, y) pair, not %r" % (name, point))
    return finite(x, name), finite(y, name)


def pairs(points: "Any", least: int = 2, most: int = 0, name: str = "points") -> "list[Point]":
    """A checked list of `least` to `most` points; 0 sets no upper limit."""
    points = listed(points, name)
    if len(points) < least or 0 < most < len(points):
        wanted = "at least %d" % least if not most else "%d to %d" % (least, most) if most > least else least
        raise ValueError("%s must be %s (x, y) pairs, not %d" % (name, wanted, len(points)))
    return [pair(point, "%s[%d]" % (name, i)) for i, point in enumerate(points)]


def weighting(weights: "Any", count: int) -> "list[float]":
    """A checked weight for each of `count` points. An inner weight may be zero."""
    if weights is None:
        return [1] * count
    weights = listed(weights, "weights")
    if len(weights) != count:
        raise ValueError("weights must be %d numbers, one for each point, not %d" % (count, len(weights)))
    return [positive(w, "weights[%d]" % i, 0 < i < count - 1) for i, w in enumerate(weights)]


def homogeneous(points: "Sequence[Point]", weights: "Weights") -> "list[list[int]]":
    """The ints [w x], [w y] and [w] of checked control points, all scaled alike."""
    ws = integers(weighting(weights, len(points)))[0]
    flat, unit = integers(v for point in points for v in point)
    return [[w * v for w, v in zip(ws, column)] for column in (flat[0::2], flat[1::2], [unit] * len(ws))]


def powers(column: "Sequence[int]") -> "list[int]":
    """Bernstein coefficients as a polynomial: that of t**k is C(n, k) times their k-th difference."""
    result = []
    choose = 1
    while column:
        result.append(choose * column[0])
        choose = choose * (len(column) - 1) // len(result)
        column = [column[i] - column[i - 1] for i in range(1, len(column))]
    return trimmed(result)
