"""Lines, Béziers and splines: each function checks its arguments at once, then returns its batches."""

from .._check import choice, unlimited, weight, whole
from .._viper import const
from . import one_run

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    from . import Batches, Slots

_HEAVIEST = const((1 << 29) - 1024)

_NAMES = ("x0", "y0", "x1", "y1", "x2", "y2", "x3", "y3")


def _wholes(coordinates: "Sequence[float]") -> "list[int]":
    return list(map(whole, coordinates, _NAMES))


def _bezier(s: "Slots", steps: "Slots", points: "list[int]", weights: "Sequence[float]" = ()) -> "Batches":
    from .chain import open_chain

    scaled = None
    if weights:
        scale = _HEAVIEST / max(weights)
        scaled = [int(each * scale) for each in weights]
    return open_chain(s, steps, (([each << 12 for each in points], scaled),))


def line(s: "Slots", steps: "Slots", *ends: float) -> "Batches":
    from .segment import batches

    return batches(s, steps, *map(unlimited, ends, _NAMES))


def quad(s: "Slots", steps: "Slots", *coordinates: float) -> "Batches":
    return _bezier(s, steps, _wholes(coordinates))


def conic(s: "Slots", steps: "Slots", *geometry: float) -> "Batches":
    return _bezier(s, steps, _wholes(geometry[:6]), (1, weight(geometry[6], "w"), 1))


def cubic(s: "Slots", steps: "Slots", *geometry: "Any") -> "Batches":
    points = _wholes(geometry[:8])
    if choice(geometry[8], "method", ("reduced", "direct")) == "direct":
        from .direct import Cubic

        curve = Cubic(points)
        if curve.is_cubic:
            return curve.batches(s, steps)
    return _bezier(s, steps, points)


def rational_cubic(s: "Slots", steps: "Slots", *geometry: float) -> "Batches":
    points = _wholes(geometry[:8])
    return _bezier(s, steps, points, (1, weight(geometry[8], "w1"), weight(geometry[9], "w2"), 1))


def spline(
    s: "Slots", steps: "Slots", points: "Any", degree: int, through: bool, closed: bool, ends: str
) -> "Batches":
    from .._spline import beziers
    from .chain import closed_chain, open_chain

    links = ((piece, None) for piece in beziers(points, degree, through, closed, ends, True))
    # A closed cubic through its points starts on a whole pixel, and so closes by itself.
    return (closed_chain if closed and not (through and degree == 3) else open_chain)(s, steps, links)


def polyline(s: "Slots", steps: "Slots", points: "Any", closed: bool) -> "Batches":
    from .._points import pairs

    return _lines(s, steps, pairs(points, 2), closed)


def _lines(s: "Slots", steps: "Slots", points: "Any", closed: bool) -> "Batches":
    from .segment import batches

    count = len(points)
    x0, y0 = _wholes(points[0])
    for index in range(1, count + 1 if closed else count):
        x1, y1 = points[index % count]
        x1, y1 = whole(x1, "x"), whole(y1, "y")
        yield from batches(s, steps, x0, y0, x1, y1)
        x0, y0 = x1, y1


def implicit(s: "Slots", steps: "Slots", *geometry: "Any") -> "Batches":
    from .implicit import pixels

    return _runs(s, steps, pixels(*geometry))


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
