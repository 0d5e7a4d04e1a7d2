"""The pixels of each curve, in order along it, with no framebuffer: for plotters, motion and tests.

Each function takes the geometry of the `Canvas` method of the same name, checks it at once, and returns
a generator of `(x, y)` that needs constant memory. These are the very pixels that the canvas sets. A closed
shape runs clockwise, and does not repeat its first pixel at the end.
"""

from array import array as _array

from . import _load
from ._points import unlimited as _unlimited
from ._walk import equip as _equip
from ._walk import unlimit as _unlimit
from ._walk.pixels import of_batch as _of_batch
from ._walk.shapes import find as _find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any

    from ._walk import Slots

    Pixels = Iterator[tuple[int, int]]
    Points = Iterable[Sequence[float]]


def _scratch() -> "tuple[Slots, Slots]":
    s = _array("i")
    steps = _equip(s)
    _unlimit(s)
    return s, steps


def _pixels(s: "Slots", steps: "Slots", batches: "Iterable[Any]", closed: bool) -> "Pixels":
    first = waiting = None
    moved = False
    for _ in batches:
        for pixel in _of_batch(s, steps):
            if waiting is None:
                first = pixel
            elif pixel != waiting:
                moved = True
                yield waiting
            waiting = pixel
    if waiting is not None and not (closed and moved and waiting == first):
        yield waiting


def _trace(shape: str, closed: bool, geometry: "tuple[Any, ...]", *extra: "Any") -> "Pixels":
    s, steps = _scratch()
    return _pixels(s, steps, _find(shape)(s, steps, geometry, extra), closed)


def _line(x0: int, y0: int, x1: int, y1: int) -> "Pixels":
    # Each run is walked from the origin, so that the line may lie anywhere.
    s, steps = _scratch()
    segment = _load("_walk.segment").Segment(x0, y0, x1, y1)
    step = 0
    while step <= segment.length:
        left, top = segment.pixel(step)
        step = segment.resume(s, steps, step, segment.length, left, top) + 1
        for x, y in _of_batch(s, steps):
            yield left + x, top + y


def line(x0: float, y0: float, x1: float, y1: float) -> "Pixels":
    """A line, between any ints."""
    return _line(_unlimited(x0, "x0"), _unlimited(y0, "y0"), _unlimited(x1, "x1"), _unlimited(y1, "y1"))


def polyline(points: "Points", *, closed: bool = False) -> "Pixels":
    """Lines from each point to the next."""
    return _trace("polyline", closed, (points, closed))


def circle(x: float, y: float, r: float) -> "Pixels":
    """A circle, from angle 0."""
    return _trace("circle", True, (x, y, r), False)


def ellipse(x: float, y: float, rx: float, ry: float, m: int = 15) -> "Pixels":
    """An upright ellipse, from angle 0; or the quadrants in framebuf's mask `m`."""
    return _trace("ellipse", m == 15, (x, y, rx, ry), False, m)


def ellipse_rect(x0: float, y0: float, x1: float, y1: float) -> "Pixels":
    """The ellipse inside two corners."""
    return _trace("ellipse_rect", True, (x0, y0, x1, y1), False)


def rotated_ellipse(x: float, y: float, rx: float, ry: float, angle: float) -> "Pixels":
    """An ellipse turned clockwise by `angle` degrees."""
    return _trace("rotated_ellipse", True, (x, y, rx, ry, angle), False)


def rotated_ellipse_rect(x0: float, y0: float, x1: float, y1: float, zd: float) -> "Pixels":
    """The ellipse inside two corners that leans by `zd` (eq. 17 of the paper)."""
    return _trace("rotated_ellipse_rect", True, (x0, y0, x1, y1, zd), False)


def round_rect(x: float, y: float, w: float, h: float, r: float) -> "Pixels":
    """A rectangle with corners of radius `r`, from the left end of its top."""
    return _trace("round_rect", True, (x, y, w, h, r), False)


def arc(x: float, y: float, r: float, start: float, end: float) -> "Pixels":
    """Part of a circle, from `start` to `end` degrees, either way round."""
    whole_circle = (
        isinstance(start, (int, float)) and isinstance(end, (int, float)) and abs(end - start) >= 360
    )
    return _trace("arc", whole_circle, (x, y, r, start, end))


def pie(x: float, y: float, r: float, start: float, end: float) -> "Pixels":
    """An arc and its two radii, from the centre."""
    return _trace("pie", True, (x, y, r, start, end), False)


def quad(x0: float, y0: float, x1: float, y1: float, x2: float, y2: float) -> "Pixels":
    """A quadratic Bézier curve."""
    return _trace("quad", False, (x0, y0, x1, y1, x2, y2))


def conic(x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, w: float) -> "Pixels":
    """A rational quadratic, whose middle point has the weight `w`."""
    return _trace("conic", False, (x0, y0, x1, y1, x2, y2, w))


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
    return _trace("cubic", False, (x0, y0, x1, y1, x2, y2, x3, y3), method)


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
    return _trace("rational_cubic", False, (x0, y0, x1, y1, x2, y2, x3, y3, w1, w2))


def quad_spline(points: "Points", *, through: bool = True, closed: bool = False) -> "Pixels":
    """Quadratics that join smoothly, through the points or with them as corners."""
    return _trace("spline", closed, (points, 2, through, closed, "natural"))


def cubic_spline(
    points: "Points", *, through: bool = True, closed: bool = False, ends: str = "natural"
) -> "Pixels":
    """Cubics that join smoothly, with "natural", "clamped" or "open" ends."""
    return _trace("spline", closed, (points, 3, through, closed, ends))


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
    return _trace("implicit", False, (f, x0, y0, x1, y1, heading))
