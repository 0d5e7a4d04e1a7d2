"""Upright ellipses and rounded rectangles: each function checks its arguments at once, then returns batches.

For a fill, the batches outline convex areas, with True yielded between areas.
"""

from .. import _later
from .._points import whole
from .._viper import const
from . import one_run
from .ellipse import quadrants

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from . import Batches, Slots

    Areas = Iterator[bool | None]

_WIDEST = const(511)  # the largest diameter for `quadrants`; a larger ellipse is a chain of conics

_large = _later(globals(), "_large", "_walk.turned")
_line = _later(globals(), "_line", "_walk.segment", "batches")


def _quadrant(s: "Slots", steps: "Slots", x: int, y: int, rx: int, ry: int, quadrant: int) -> "Batches":
    """Quadrants count clockwise from the right tip."""
    if 2 * max(rx, ry) <= _WIDEST:
        quadrants(s, steps, x - rx, y - ry, 2 * rx, 2 * ry, 8 >> quadrant)
        yield
    else:
        yield from _large(s, steps, x << 12, y << 12, rx << 12, ry << 12, quadrant)


def upright(s: "Slots", steps: "Slots", left: int, top: int, a: int, b: int) -> "Batches":
    """The ellipse with diameters a and b."""
    if max(a, b) <= _WIDEST:
        quadrants(s, steps, left, top, a, b, 15)
        yield
    else:
        yield from _large(s, steps, (2 * left + a) << 11, (2 * top + b) << 11, a << 11, b << 11, None)


def _masked(s: "Slots", steps: "Slots", x: int, y: int, rx: int, ry: int, solid: bool, m: int) -> "Areas":
    # Start after a gap, so that neighbouring quadrants follow each other.
    gap = 0
    while m & 8 >> gap:
        gap += 1
    for quadrant in range(gap + 1, gap + 4):
        quadrant &= 3
        if m & 8 >> quadrant:
            yield from _quadrant(s, steps, x, y, rx, ry, quadrant)
            if solid:
                one_run(s, x, y, x, y + (ry if quadrant < 2 else -ry), 0)
                yield None
                yield True


def ellipse(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Areas":
    x, y, rx, ry = geometry
    x, y, rx, ry = whole(x, "x"), whole(y, "y"), whole(rx, "rx", 0), whole(ry, "ry", 0)
    solid, m = extra
    if not isinstance(m, int):
        raise TypeError("m must be an int, not %r" % (m,))
    if m & 15 == 15:
        return upright(s, steps, x - rx, y - ry, 2 * rx, 2 * ry)
    return _masked(s, steps, x, y, rx, ry, solid, m)


def circle(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    x, y, r = whole(geometry[0], "x"), whole(geometry[1], "y"), whole(geometry[2], "r", 0)
    return upright(s, steps, x - r, y - r, 2 * r, 2 * r)


def box(geometry: "Any") -> "tuple[int, int, int, int]":
    """The left, top and sides of the rectangle between two corners."""
    x0, y0 = whole(geometry[0], "x0"), whole(geometry[1], "y0")
    x1, y1 = whole(geometry[2], "x1"), whole(geometry[3], "y1")
    return min(x0, x1), min(y0, y1), abs(x1 - x0), abs(y1 - y0)


def ellipse_rect(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    return upright(s, steps, *box(geometry))


def round_rect(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    x, y, w, h, r = geometry
    x, y, w, h = whole(x, "x"), whole(y, "y"), whole(w, "w", 0) - 1, whole(h, "h", 0) - 1
    return _round_rect(s, steps, x, y, w, h, min(whole(r, "r", 0), w // 2, h // 2))


def _round_rect(s: "Slots", steps: "Slots", x: int, y: int, w: int, h: int, r: int) -> "Batches":
    if r < 0:
        return
    left, top, right, bottom = x + r, y + r, x + w - r, y + h - r
    yield from _line(s, steps, left, y, right, y)
    yield from _quadrant(s, steps, right, top, r, r, 3)
    yield from _line(s, steps, x + w, top, x + w, bottom)
    yield from _quadrant(s, steps, right, bottom, r, r, 0)
    yield from _line(s, steps, right, y + h, left, y + h)
    yield from _quadrant(s, steps, left, bottom, r, r, 1)
    yield from _line(s, steps, x, bottom, x, top)
    yield from _quadrant(s, steps, left, top, r, r, 2)
