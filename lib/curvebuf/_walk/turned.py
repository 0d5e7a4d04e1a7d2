"""Ellipses as four conics (paper 4.3, 4.4): the rotated ones, and upright ones too large for `ellipse`."""

from math import sqrt

from .. import _later
from .._check import finite, number, whole
from .._viper import const, micropython
from . import chain
from .angles import offset

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from . import Batches, Slots

_ONE = const(1 << 28)
_ROOT_HALF = const(189812531)  # cos 45° in the same unit

upright = _later(globals(), "upright", "_walk.rounds")
box = _later(globals(), "box", "_walk.rounds")


@micropython.native
def quarters(
    s: "Slots", steps: "Slots", x: int, y: int, ux: int, uy: int, vx: int, vy: int, first: int, count: int
) -> "Batches":
    """`count` quarters of the ellipse (x, y) + u·cos t + v·sin t, all in 1/4096 px."""
    chain.make_room(s)
    for index in range(-1 - (first - 1 & 3), count):
        if index >= -1:
            chain.set_conic(s, index, x + ux + vx, y + uy + vy, _ROOT_HALF, x + vx, y + vy)
        ux, vx = vx, -ux
        uy, vy = vy, -uy
    return chain.walk(s, steps, chain.push_conic, count, count == 4)


@micropython.native
def rotated_ellipse(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    x, y, rx, ry, angle = geometry
    x, y = whole(x, "x"), whole(y, "y")
    rx, ry = whole(rx, "rx", 0), whole(ry, "ry", 0)
    angle = finite(angle, "angle") % 360
    if rx == ry or angle % 90 == 0:
        if angle % 180:
            rx, ry = ry, rx
        return upright(s, steps, x - rx, y - ry, 2 * rx, 2 * ry)
    ux, uy = offset(rx, angle)
    vy, vx = offset(ry, angle)
    return quarters(s, steps, x << 12, y << 12, ux, uy, -vx, vy, 3, 4)


def rotated_ellipse_rect(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    """The conics' control points are the rectangle's corners, and w² = (xd·yd ± zd) / (2·xd·yd)."""
    left, top, a, b = box(geometry)
    area, zd = a * b, finite(geometry[4], "zd")
    if 4 * abs(zd) > area:
        number(zd, "zd", -area / 4, area / 4)
    if zd == 0:
        return upright(s, steps, left, top, a, b)
    share = max(0, (area + 4 * zd) / (2 * area))
    rest = max(0, (area - 4 * zd) / (2 * area))
    inset_x, inset_y = int((a << 12) * rest), int((b << 12) * rest)
    leaning, other = int(_ONE * sqrt(share)), int(_ONE * sqrt(rest))
    left, top, right, bottom = left << 12, top << 12, (left + a) << 12, (top + b) << 12
    chain.make_room(s)
    chain.set_conic(s, -1, 0, 0, 0, left + inset_x, top)
    chain.set_conic(s, 0, right, top, other, right, bottom - inset_y)
    chain.set_conic(s, 1, right, bottom, leaning, right - inset_x, bottom)
    chain.set_conic(s, 2, left, bottom, other, left, top + inset_y)
    chain.set_conic(s, 3, left, top, leaning, left + inset_x, top)
    return chain.walk(s, steps, chain.push_conic, 4, True)
