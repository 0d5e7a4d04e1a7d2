"""The pixels of each curve, in order along it, with no framebuffer: for plotters, motion and tests.

Each function takes the geometry of the `Canvas` method of the same name, checks it at once, and returns
a generator of `(x, y)` that needs constant memory. These are the very pixels that the canvas sets. A closed
shape runs clockwise, and does not repeat its first pixel at the end.
"""

from array import array as _array

from ._check import items as _items
from ._check import nearest as _nearest
from ._kernels.core import Shapes as _Shapes
from ._kernels.tracing import go_on as _go_on
from ._kernels.tracing import new_trace as _new_trace
from ._kernels.tracing import next_pixel as _next_pixel
from ._kernels.tracing import start_trace as _start_trace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any

    Pixels = Iterator[tuple[int, int]]
    Points = Iterable[Sequence[float]]

_LEG = 30000  # how much of a line is traced from one origin
_PART = 32  # how many pieces of a polyline or a spline are traced from one command
_MARGIN = 38  # and the points on each side of those that can bear on them


class _Tracer(_Shapes):
    """A canvas with no pixels."""

    def __init__(self) -> None:
        self._stage = _new_trace(_array("f", (0,)))

    def start(self, shape: str, geometry: "tuple[Any, ...]", options: "dict[str, Any]", *box: int) -> None:
        getattr(self, shape)(*(geometry + (1,)), **options)
        _start_trace(self._stage, *box)

    def pixels(self) -> "Pixels":
        while pixel := _next_pixel(self._stage):
            yield pixel

    def parts(self, shape: str, points: "Any", closed: bool, options: "dict[str, Any]") -> "Pixels":
        """The pixels along many points, of which only a few are copied at a time."""
        count = len(points)
        for first in range(0, count, _PART):
            low, high, pieces = first - _MARGIN, first + _PART + _MARGIN, min(_PART, count - first)
            if not closed:
                low, high = max(low, 0), min(high, count)
            last = high == count and not closed
            getattr(self, shape)([points[at % count] for at in range(low, high)], 1, **options)
            _go_on(self._stage, first - low, count if last else pieces)
            yield from self.pixels()
            if last:
                break


def _once_round(pixels: "Pixels") -> "Pixels":
    """Without the last, if that is the first again."""
    first = waiting = None
    for pixel in pixels:
        if waiting:
            yield waiting
        else:
            first = pixel
        waiting = pixel
    if waiting and (waiting is first or waiting != first):
        yield waiting


def _trace(shape: str, is_closed: bool, *geometry: "Any", **options: "Any") -> "Pixels":
    tracer = _Tracer()
    tracer.start(shape, geometry, options)
    return _once_round(tracer.pixels()) if is_closed else tracer.pixels()


def _trace_points(shape: str, points: "Any", closed: bool, **options: "Any") -> "Pixels":
    if not isinstance(points, (list, tuple)):
        points = _items(points, "points", "a sequence of (x, y) pairs")
    if len(points) <= _PART:
        return _trace(shape, closed, points, closed=closed, **options)
    tracer = _Tracer()
    try:
        for first in range(0, len(points), _PART):
            tracer.start(shape, (points[max(first - 4, 0) : first + _PART],), options)
    except (TypeError, ValueError):
        tracer.start(shape, (points,), options)  # fails too, and names the point by its true index
    if closed:
        options.pop("ends", None)
    pixels = tracer.parts(shape, points, closed, options)
    return _once_round(pixels) if closed else pixels


def _line(x0: int, y0: int, x1: int, y1: int) -> "Pixels":
    """Each leg is traced with its first pixel as the origin, so that the line may lie anywhere."""
    tracer = _Tracer()
    left, top = -_LEG * (x1 < x0), -_LEG * (y1 < y0)
    x, y = x0, y0
    yield x, y
    while x != x1 or y != y1:
        origin_x, origin_y = x, y
        tracer.start("line", (x0 - x, y0 - y, x1 - x, y1 - y), {}, left, top, left + _LEG, top + _LEG)
        for across, down in tracer.pixels():
            if across or down:
                x, y = origin_x + across, origin_y + down
                yield x, y


def line(x0: float, y0: float, x1: float, y1: float) -> "Pixels":
    """A line, between any ints."""
    return _line(_nearest(x0, "x0"), _nearest(y0, "y0"), _nearest(x1, "x1"), _nearest(y1, "y1"))


def polyline(points: "Points", *, closed: bool = False) -> "Pixels":
    """Lines from each point to the next."""
    return _trace_points("polyline", points, closed)


def circle(x: float, y: float, r: float) -> "Pixels":
    """A circle, from angle 0."""
    return _trace("circle", True, x, y, r)


def ellipse(x: float, y: float, rx: float, ry: float, m: int = 15) -> "Pixels":
    """An upright ellipse, from angle 0; or the quadrants in framebuf's mask `m`."""
    return _trace("ellipse", m == 15, x, y, rx, ry, m=m)


def ellipse_rect(x0: float, y0: float, x1: float, y1: float) -> "Pixels":
    """The ellipse inside two corners."""
    return _trace("ellipse_rect", True, x0, y0, x1, y1)


def rotated_ellipse(x: float, y: float, rx: float, ry: float, angle: float) -> "Pixels":
    """An ellipse turned clockwise by `angle` degrees."""
    return _trace("rotated_ellipse", True, x, y, rx, ry, angle)


def rotated_ellipse_rect(x0: float, y0: float, x1: float, y1: float, zd: float) -> "Pixels":
    """The ellipse inside two corners that leans by `zd` (eq. 17 of the paper)."""
    return _trace("rotated_ellipse_rect", True, x0, y0, x1, y1, zd)


def round_rect(x: float, y: float, w: float, h: float, r: float) -> "Pixels":
    """A rectangle with corners of radius `r`, from the left end of its top."""
    return _trace("round_rect", True, x, y, w, h, r)


def arc(x: float, y: float, r: float, start: float, end: float) -> "Pixels":
    """Part of a circle, from `start` to `end` degrees, either way round."""
    whole_circle = (
        isinstance(start, (int, float)) and isinstance(end, (int, float)) and abs(end - start) >= 360
    )
    return _trace("arc", whole_circle, x, y, r, start, end)


def pie(x: float, y: float, r: float, start: float, end: float) -> "Pixels":
    """An arc and its two radii, from the centre."""
    return _trace("pie", True, x, y, r, start, end)


def quad(x0: float, y0: float, x1: float, y1: float, x2: float, y2: float) -> "Pixels":
    """A quadratic Bézier curve."""
    return _trace("quad", False, x0, y0, x1, y1, x2, y2)


def conic(x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, w: float) -> "Pixels":
    """A rational quadratic, whose middle point has the weight `w`."""
    return _trace("conic", False, x0, y0, x1, y1, x2, y2, w)


def cubic(
    x0: float,
    y0: float,
    x1: float,
    y1: float,
    x2: float,
    y2: float,
    x3: float,
    y3: float,
    *,
    method: str = "reduced",
) -> "Pixels":
    """A cubic Bézier curve, "reduced" to quadratics or walked "direct"."""
    return _trace("cubic", False, x0, y0, x1, y1, x2, y2, x3, y3, method=method)


def rational_cubic(
    x0: float,
    y0: float,
    x1: float,
    y1: float,
    x2: float,
    y2: float,
    x3: float,
    y3: float,
    w1: float,
    w2: float,
) -> "Pixels":
    """A rational cubic, whose inner points have the weights `w1` and `w2`."""
    return _trace("rational_cubic", False, x0, y0, x1, y1, x2, y2, x3, y3, w1, w2)


def quad_spline(points: "Points", *, through: bool = True, closed: bool = False) -> "Pixels":
    """Quadratics that join smoothly, through the points or with them as corners."""
    return _trace_points("quad_spline", points, closed, through=through)


def cubic_spline(
    points: "Points", *, through: bool = True, closed: bool = False, ends: str = "natural"
) -> "Pixels":
    """Cubics that join smoothly, with "natural", "clamped" or "open" ends."""
    return _trace_points("cubic_spline", points, closed, through=through, ends=ends)


def implicit(
    f: "dict[tuple[int, int], Any]",
    x0: float,
    y0: float,
    x1: float,
    y1: float,
    *,
    heading: "float | None" = None,
) -> "Pixels":
    """A branch of the polynomial f(x, y) = 0 between two pixels; once round if they are the same."""
    from ._implicit import draw

    tracer = _Tracer()
    draw(tracer, f, (x0, y0, x1, y1), 1, heading, {})
    _start_trace(tracer._stage)
    return _once_round(tracer.pixels())
