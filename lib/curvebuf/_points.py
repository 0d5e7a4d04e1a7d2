"""Checks of lists of points."""

from ._check import number
from ._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LIMIT = const(32767)


def sequence(points: "Any") -> "Any":
    """`points` as something that can be indexed and read twice."""
    if isinstance(points, (list, tuple)) or (hasattr(points, "__getitem__") and hasattr(points, "__len__")):
        return points
    try:
        points = iter(points)
    except TypeError:
        raise TypeError("points must be a sequence of (x, y) pairs, not %r" % (points,))
    return list(points)


def pairs(points: "Any", fewest: int) -> "Any":
    """`points` as a sequence of at least `fewest` (x, y) pairs within the limit."""
    points = sequence(points)
    count = len(points)
    if count < fewest:
        raise ValueError("points must hold at least %d (x, y) pairs, not %d" % (fewest, count))
    for index in range(count):
        try:
            x, y = points[index]
            if -_LIMIT <= x <= _LIMIT and -_LIMIT <= y <= _LIMIT:
                continue
        except (TypeError, ValueError):
            raise TypeError("points[%d] must be an (x, y) pair, not %r" % (index, points[index]))
        number(x, "x of points[%d]" % index)
        number(y, "y of points[%d]" % index)
    return points
