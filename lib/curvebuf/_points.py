"""Checks of pixel coordinates, weights and lists of points. Each error names the argument."""

from math import floor

from ._check import finite, number
from ._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LIMIT = const(32767)


def whole(value: float, name: str, low: int = -_LIMIT) -> int:
    """A coordinate rounded to a pixel. Halves go up, so that moving by whole pixels changes nothing."""
    value = number(value, name, low)
    return value if isinstance(value, int) else _nearest(value)


def unlimited(value: float, name: str) -> int:
    """As `whole`, of any size."""
    return value if isinstance(value, int) else _nearest(finite(value, name))


def _nearest(value: float) -> int:
    below = floor(value)
    return below + 1 if value - below >= 0.5 else below


def weight(value: float, name: str) -> float:
    """The weight of a rational curve's control point."""
    if finite(value, name) != 0 and not 1 / 256 <= value <= 256:
        raise ValueError("%s must be 0, or from 1/256 to 256, not %r" % (name, value))
    return value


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
