"""Ellipses and rounded rectangles: each function checks its arguments at once, then returns batches.

With `solid` set, the batches outline convex areas for a fill, with True yielded between areas.
"""

from math import cos, floor, radians, sin, sqrt

from .._check import finite, number, whole
from .._viper import const
from . import one_run
from .ellipse import quadrants

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from . import Batches, Slots
    from .chain import Link

    Areas = Iterator[bool | None]

_WIDEST = const(511)  # the largest diameter for `quadrants`; larger ellipses are four conics
_ONE = const(1 << 28)
_ROOT_HALF = const(189812531)  # cos 45° in the same unit


def _quarter(x: int, y: int, ux: int, uy: int, vx: int, vy: int, quadrant: int) -> "Link":
    """A quarter of the ellipse (x, y) + u·cos t + v·sin t, as a conic (4.4)."""
    for _ in range(quadrant & 3):
        ux, uy, vx, vy = vx, vy, -ux, -uy
    return (x + ux, y + uy, x + ux + vx, y + uy + vy, x + vx, y + vy), (_ONE, _ROOT_HALF, _ONE)


def _loop(s: "Slots", steps: "Slots", x: int, y: int, ux: int, uy: int, vx: int, vy: int) -> "Batches":
    from .chain import closed_chain

    return closed_chain(s, steps, [_quarter(x, y, ux, uy, vx, vy, quadrant) for quadrant in (3, 0, 1, 2)])


def _quadrant(s: "Slots", steps: "Slots", left: int, top: int, a: int, b: int, quadrant: int) -> "Batches":
    """One quadrant of an upright ellipse with even diameters. Quadrants count clockwise from the right tip."""
    if max(a, b) <= _WIDEST:
        quadrants(s, steps, left, top, a, b, 8 >> quadrant)
        yield
    else:
        from .chain import open_chain

        link = _quarter((2 * left + a) << 11, (2 * top + b) << 11, a << 11, 0, 0, b << 11, quadrant)
        yield from open_chain(s, steps, (link,))


def _upright(s: "Slots", steps: "Slots", left: int, top: int, a: int, b: int) -> "Batches":
    if max(a, b) <= _WIDEST:
        quadrants(s, steps, left, top, a, b, 15)
        yield
    else:
        yield from _loop(s, steps, (2 * left + a) << 11, (2 * top + b) << 11, a << 11, 0, 0, b << 11)


def _masked(s: "Slots", steps: "Slots", x: int, y: int, rx: int, ry: int, m: int, solid: bool) -> "Areas":
    # Start after a gap, so that neighbouring quadrants follow each other.
    gap = 0
    while m & 8 >> gap:
        gap += 1
    for quadrant in range(gap + 1, gap + 4):
        quadrant &= 3
        if m & 8 >> quadrant:
            yield from _quadrant(s, steps, x - rx, y - ry, 2 * rx, 2 * ry, quadrant)
            if solid:
                one_run(s, x, y, x, y + (ry if quadrant < 2 else -ry), 0)
                yield None
                yield True


def ellipse(
    s: "Slots", steps: "Slots", x: float, y: float, rx: float, ry: float, solid: bool, m: int
) -> "Areas":
    x, y, rx, ry = whole(x, "x"), whole(y, "y"), whole(rx, "rx", 0), whole(ry, "ry", 0)
    if not isinstance(m, int):
        raise TypeError("m must be an int, not %r" % (m,))
    if m & 15 == 15:
        return _upright(s, steps, x - rx, y - ry, 2 * rx, 2 * ry)
    return _masked(s, steps, x, y, rx, ry, m, solid)


def circle(s: "Slots", steps: "Slots", x: float, y: float, r: float, solid: bool) -> "Areas":
    r = whole(r, "r", 0)
    return ellipse(s, steps, x, y, r, r, solid, 15)


def _box(x0: float, y0: float, x1: float, y1: float) -> "tuple[int, int, int, int]":
    x0, y0, x1, y1 = whole(x0, "x0"), whole(y0, "y0"), whole(x1, "x1"), whole(y1, "y1")
    return min(x0, x1), min(y0, y1), abs(x1 - x0), abs(y1 - y0)


def ellipse_rect(
    s: "Slots", steps: "Slots", x0: float, y0: float, x1: float, y1: float, solid: bool
) -> "Areas":
    return _upright(s, steps, *_box(x0, y0, x1, y1))


def rotated_ellipse(
    s: "Slots", steps: "Slots", x: float, y: float, rx: float, ry: float, angle: float, solid: bool
) -> "Areas":
    x, y, rx, ry = whole(x, "x"), whole(y, "y"), whole(rx, "rx", 0), whole(ry, "ry", 0)
    angle = finite(angle, "angle") % 360
    if angle % 180 == 0 or rx == ry:
        return ellipse(s, steps, x, y, rx, ry, solid, 15)
    if angle % 90 == 0:
        return ellipse(s, steps, x, y, ry, rx, solid, 15)
    across, down = direction(angle)
    across *= 4096
    down *= 4096
    return _loop(
        s, steps, x << 12, y << 12, int(rx * across), int(rx * down), int(-ry * down), int(ry * across)
    )


def rotated_ellipse_rect(
    s: "Slots", steps: "Slots", x0: float, y0: float, x1: float, y1: float, zd: float, solid: bool
) -> "Areas":
    """Four conics whose control points are the rectangle's corners, with w² = (xd·yd ± zd) / (2·xd·yd)."""
    from .chain import closed_chain

    left, top, a, b = _box(x0, y0, x1, y1)
    area = a * b
    if 4 * abs(finite(zd, "zd")) > area:
        number(zd, "zd", -area / 4, area / 4)
    if zd == 0:
        return _upright(s, steps, left, top, a, b)
    share = max(0, (area + 4 * zd) / (2 * area))
    rest = max(0, (area - 4 * zd) / (2 * area))
    inset_x, inset_y = int((a << 12) * rest), int((b << 12) * rest)
    left, top, right, bottom = left << 12, top << 12, (left + a) << 12, (top + b) << 12
    east, south = (right, bottom - inset_y), (right - inset_x, bottom)
    west, north = (left, top + inset_y), (left + inset_x, top)
    leaning, other = (_ONE, int(_ONE * sqrt(share)), _ONE), (_ONE, int(_ONE * sqrt(rest)), _ONE)
    links = [
        (north + (right, top) + east, other),
        (east + (right, bottom) + south, leaning),
        (south + (left, bottom) + west, other),
        (west + (left, top) + north, leaning),
    ]
    return closed_chain(s, steps, links)


def direction(angle: float) -> "tuple[float, float]":
    """Cosine and sine, from the angle's offset to the nearest axis, which 24-bit floats hold best."""
    turns = floor(angle / 90 + 0.5)
    angle = radians(angle - 90 * turns)
    across, down = cos(angle), sin(angle)
    for _ in range(turns & 3):
        across, down = -down, across
    return across, down


def round_rect(
    s: "Slots", steps: "Slots", x: float, y: float, w: float, h: float, r: float, solid: bool
) -> "Areas":
    x, y, w, h = whole(x, "x"), whole(y, "y"), whole(w, "w", 0), whole(h, "h", 0)
    return _round_rect(s, steps, x, y, w - 1, h - 1, min(whole(r, "r", 0), (w - 1) // 2, (h - 1) // 2))


def _round_rect(s: "Slots", steps: "Slots", x: int, y: int, w: int, h: int, r: int) -> "Batches":
    from .segment import batches

    if r < 0:
        return
    left, top, right, bottom = x + r, y + r, x + w - r, y + h - r
    for side, cx, cy, quadrant in (
        ((left, y, right, y), right, top, 3),
        ((x + w, top, x + w, bottom), right, bottom, 0),
        ((right, y + h, left, y + h), left, bottom, 1),
        ((x, bottom, x, top), left, top, 2),
    ):
        yield from batches(s, steps, *side)
        yield from _quadrant(s, steps, cx - r, cy - r, 2 * r, 2 * r, quadrant)
