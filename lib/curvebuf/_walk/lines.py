"""Lines and polylines: each function checks its arguments at once, then returns its batches."""

from .._points import pairs, unlimited, whole
from .._viper import const
from .line import walk
from .segment import batches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from . import Batches, Slots

_RECORD = const(-1)
_RECORDED = const(1)


def ends(geometry: "Any") -> "tuple[int, int, int, int]":
    x0, y0, x1, y1 = geometry
    return unlimited(x0, "x0"), unlimited(y0, "y0"), unlimited(x1, "x1"), unlimited(y1, "y1")


def line(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    return batches(s, steps, *ends(geometry))


def polyline(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    return _lines(s, steps, pairs(geometry[0], 2), geometry[1])


def _lines(s: "Slots", steps: "Slots", points: "Any", closed: bool) -> "Batches":
    count = len(points)
    x0, y0 = whole(points[0][0], "x"), whole(points[0][1], "y")
    for index in range(1, count + 1 if closed else count):
        x1, y1 = points[index % count]
        x1, y1 = whole(x1, "x"), whole(y1, "y")
        if walk(steps, x0, s, None, y0, x1, y1, _RECORD) == _RECORDED:
            yield
        else:
            yield from batches(s, steps, x0, y0, x1, y1)
        x0, y0 = x1, y1
