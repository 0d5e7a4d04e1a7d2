"""A branch of an implicit curve, as batches or as a polyline for smooth drawing."""

from . import one_run
from .implicit import pixels as walk
from .implicit import points

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from . import Batches, Slots


def implicit(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    return _runs(s, steps, walk(*geometry))


def polyline(geometry: "Any") -> "tuple[list[tuple[float, float]], bool]":
    """Points between the pixels, and whether they close."""
    found = list(points(*geometry))
    return found * 2 if len(found) == 1 else found, geometry[1:3] == geometry[3:5]


def _runs(s: "Slots", steps: "Slots", pixels: "Iterable[tuple[int, int]]") -> "Batches":
    """Gather neighbouring pixels into runs."""
    count = -1
    x0 = y0 = x1 = y1 = 0
    for x, y in pixels:
        if count < 0:
            x0, y0, count = x, y, 0
        else:
            if count == len(steps) or (x - x1) * (x1 - x0) < 0 or (y - y1) * (y1 - y0) < 0:
                one_run(s, x0, y0, x1, y1, count)
                yield
                x0, y0, count = x1, y1, 0
            steps[count] = (x != x1) + 2 * (y != y1)
            count += 1
        x1, y1 = x, y
    one_run(s, x0, y0, x1, y1, count)
    yield
