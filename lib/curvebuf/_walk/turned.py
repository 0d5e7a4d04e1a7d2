"""Ellipses as four conics (paper 4.3, 4.4): the rotated ones, and upright ones too large for `ellipse`."""

from math import cos, sin, sqrt

from .. import _later
from .._check import finite, number
from .._points import whole
from .._viper import const, micropython, ptr32
from . import chain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from . import Batches, Slots

_LINKS = const(577)

_ONE = const(1 << 28)
_ROOT_HALF = const(189812531)  # cos 45° in the same unit

_RADIAN = 0.017453292519943295
_LEAST_TURN = 1e-5  # degrees; this moves the largest ellipse by 1/175 px

upright = _later(globals(), "upright", "_walk.rounds")
box = _later(globals(), "box", "_walk.rounds")


@micropython.viper
def _corners(s: ptr32, x: int, y: int, xd: int, yd: int, xe: int, ye: int, leaning: int, other: int) -> int:
    """Set the chain of a whole ellipse from its top on.

    The ellipse touches its rectangle, of half sides xd and yd about (x, y), at (xe, yd) and (xd, ye) and
    opposite those. The rectangle's corners are the control points, so no conic turns.
    """
    s[_LINKS] = x - xe
    s[_LINKS + 1] = y - yd
    at = _LINKS + 2
    side = 1
    while side >= -1:
        s[at] = x + xd * side
        s[at + 1] = y - yd * side
        s[at + 2] = other
        s[at + 3] = s[at]
        s[at + 4] = y + ye * side
        s[at + 5] = s[at]
        s[at + 6] = y + yd * side
        s[at + 7] = leaning
        s[at + 8] = x + xe * side
        s[at + 9] = s[at + 6]
        at += 10
        side -= 2
    return 0


def large(s: "Slots", steps: "Slots", x: int, y: int, rx: int, ry: int, quadrant: "int | None") -> "Batches":
    """An upright ellipse in 1/4096 px, or one quadrant of it."""
    chain.make_room(s)
    _corners(s, x, y, rx, ry, 0, 0, _ROOT_HALF, _ROOT_HALF)
    if quadrant is None:
        return chain.walk(s, steps, chain.push_conic, 4, True)
    link = quadrant + 1 & 3
    return chain.walk(s, steps, lambda s, _: chain.push_conic(s, link), 1, False)


@micropython.native
def _leaning(
    s: "Slots", steps: "Slots", x: int, y: int, xd: float, yd: float, lean: float, slack: float
) -> "Batches":
    """The ellipse of eq. 17, in 1/4096 px, where `lean` is zd / (xd·yd). Its conics have w² = (1 ± lean) / 2.

    `slack` is 1 - |lean|, given apart because a needle's is too small to survive the subtraction.
    """
    sharp, flat = int(_ONE * sqrt(1 - slack / 2)), int(_ONE * sqrt(slack / 2))
    if lean < 0:
        sharp, flat = flat, sharp
    chain.make_room(s)
    _corners(s, x, y, round(xd), round(yd), round(xd * lean), round(yd * lean), sharp, flat)
    return chain.walk(s, steps, chain.push_conic, 4, True)


@micropython.native
def rotated_ellipse(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    x, y, rx, ry, angle = geometry
    x, y = whole(x, "x"), whole(y, "y")
    rx, ry = whole(rx, "rx", 0), whole(ry, "ry", 0)
    angle = finite(angle, "angle") % 180
    if angle > 135:
        angle -= 180
    elif angle > 45:
        angle -= 90
        rx, ry = ry, rx
    if rx == ry or abs(angle) < _LEAST_TURN:
        return upright(s, steps, x - rx, y - ry, 2 * rx, 2 * ry)
    angle *= _RADIAN
    across, down = cos(angle), sin(angle)
    ux, uy, vx, vy = rx * across, rx * down, ry * down, ry * across
    xd, yd = sqrt(ux * ux + vx * vx), sqrt(uy * uy + vy * vy)
    lean = max(-1, min((ux * uy - vx * vy) / (xd * yd), 1))
    fullness = rx / xd * ry / yd
    return _leaning(
        s, steps, x << 12, y << 12, xd * 4096, yd * 4096, lean, fullness * fullness / (1 + abs(lean))
    )


def rotated_ellipse_rect(s: "Slots", steps: "Slots", geometry: "Any", extra: "Any") -> "Batches":
    left, top, a, b = box(geometry)
    area, zd = a * b, finite(geometry[4], "zd")
    if 4 * abs(zd) > area:
        number(zd, "zd", -area / 4, area / 4)
    if zd == 0:
        return upright(s, steps, left, top, a, b)
    x, y = (2 * left + a) << 11, (2 * top + b) << 11
    return _leaning(s, steps, x, y, a << 11, b << 11, 4 * zd / area, max(0, (area - 4 * abs(zd)) / area))
