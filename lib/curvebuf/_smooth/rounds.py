"""Arcs, ellipses, pies and rounded rectangles. A filled shape is its inside together with its stroke."""

from array import array
from math import cos, radians, sin, sqrt

from .._check import finite, number
from .._viper import const, micropython, ptr32
from . import arcs, stage
from .outline import circular, draw, put
from .stroke import Pen, get, stroke

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_LINE = const(1)
_CLOSE = const(4)
_AXES = const(2)
_ANGLE = const(6)
_SWEEP = const(7)
_HEAD = const(12)
_WHOLE_TURN = const(377487360)
_FILL = const(2)
_EVENODD = const(4)
_CONVEX = const(8)
_BACKWARDS = const(16)
_GROWN = const(32)
_SIMPLE = const(64)
_X = const(9)
_Y = const(10)
_TO = const(30)
_GUIDED = const(55)
_GUIDE = const(81)

_ELLIPSE = ("x", "y", "rx", "rx", "ry", "ry")


def _stream() -> "Any":
    """An array that holds any shape but a polyline or a spline."""
    return array("i", bytearray(4 * 160))


def _angles(out: "Any", start: int, end: int) -> None:
    out[_ANGLE], out[_SWEEP] = start % 360 << 20, end - start << 20


def _closed_pen(style: "Any", cap: str, join: "str | None" = None) -> "Any":
    """An undashed closed shape shows its cap only when it shrinks to a point, which must be drawn."""
    get(style)
    return get(style[:2] + (style[2] if style[5] else cap, join or style[3]) + style[4:])


def _close(out: "Any", at: int) -> int:
    out[at] = _CLOSE
    return at + 1


def _point(out: "Any", at: int, verb: int, x: int, y: int) -> int:
    out[at], out[at + 1], out[at + 2] = verb, x, y
    return at + 3


def _ring(canvas: "Any", circle: "Any", c: "Any", pen: "Any", hole: int) -> None:
    """A circle's stroke lies between two circles, which is quicker to fill, and exact at any width."""
    out = circle[:_HEAD] + array("i", bytearray(4 * 2 * (122 if circle[_AXES] + pen.radius >> 22 else 66)))
    at = _HEAD
    for r in (out[_AXES] + pen.radius, hole):
        if r > 0:
            out[_AXES] = out[_AXES + 3] = r
            at = arcs.arc(out, at, _MOVE)
    draw(canvas, out, at, c, pen, _FILL | _EVENODD | _GROWN | _SIMPLE)


def _loop(canvas: "Any", out: "Any", c: "Any", f: bool, style: "Any") -> None:
    """Draw once round the ellipse that the stream's first slots describe."""
    pen = _closed_pen(style, "round", "round")
    mode = 0
    r = out[_AXES]
    if r == out[_AXES + 3] and not (out[_AXES + 1] or out[_AXES + 2] or pen.dashed):
        if f or pen.mode or pen.radius > 2060:
            _ring(canvas, out, c, pen, 0 if f else r - pen.radius)
            return
    if f:
        # The stroke's outer side is enough, unless the ends are so sharp that they might turn either way.
        ux, uy, vx, vy = (value >> 12 for value in out[_AXES:_ANGLE])
        size = abs(ux) + abs(uy) + abs(vx) + abs(vy) + 4
        thickness = (ux * vy - uy * vx) // size - 1
        blunt = thickness > 0 and 16 * thickness * thickness > size
        mode = _CONVEX if blunt and pen.reach and not style[5] else _FILL
    draw(canvas, out, _close(out, arcs.arc(out, _HEAD, _MOVE)), c, pen, mode)


@micropython.viper
def _around(s: ptr32, x: int, y: int, way: int) -> int:
    """Stroke a segment whose tangents are square to the radii from (x, y)."""
    s[_GUIDED] = 1
    s[_GUIDE] = way * (y - s[_Y])
    s[_GUIDE + 1] = way * (s[_X] - x)
    s[_GUIDE + 2] = way * (y - s[_TO + 1])
    s[_GUIDE + 3] = way * (s[_TO] - x)
    return int(stroke(s))


def _odd_arc(canvas: "Any", out: "Any", c: "Any", style: "Any") -> None:
    """A whole circle, or an arc so short that its points do not show its direction. Its radii do."""
    if abs(out[_SWEEP]) == _WHOLE_TURN:
        _loop(canvas, out, c, False, style)
        return
    x, y, way = out[0], out[1], -1 if out[_SWEEP] < 0 else 1
    pen = Pen(style, None)

    if out[_AXES] and not pen.dashed:
        stage("joins")  # it will be needed, and the stack is too deep to load it then
        pen.take = lambda s: _around(s, x, y, way)
    end = arcs.arc(out, _HEAD, _MOVE)
    if not out[_SWEEP] and style[2] != "butt":
        end = _point(out, end, _LINE, out[end - 2], out[end - 1])
    draw(canvas, out, end, c, pen, 0)


def _ellipse(canvas: "Any", axes: "Any", c: "Any", f: bool, style: "Any") -> None:
    out = _stream()
    for at, value in enumerate(axes + (0, _WHOLE_TURN)):
        out[at] = round(value)
    _loop(canvas, out, c, f, style)


def _upright(canvas: "Any", axes: "Any", c: "Any", f: bool, m: int, style: "Any") -> None:
    """Neighbouring quadrants make one arc, or when filled one slice."""
    out = _stream()
    put(out, 0, axes, _ELLIPSE, 6)
    if not isinstance(m, int):
        raise TypeError("m must be an int, not %r" % (m,))
    if m & 15 == 15:
        _angles(out, 0, 360)
        _loop(canvas, out, c, f, style)
        return
    at = _point(out, _HEAD, _MOVE, out[0], out[1])
    for first in range(4):  # clockwise from the right; framebuf's bits run the other way from the top right
        if m & 8 >> first and not m & 8 >> (first - 1 & 3):
            last = first + 1
            while m & 8 >> (last & 3):
                last += 1
            _angles(out, 90 * first, 90 * last)
            at = _slice(out, at) if f else arcs.arc(out, at, _MOVE)
    draw(canvas, out, at, c, _closed_pen(style, "round") if f else get(style), _FILL if f else 0)


def _box(corners: "Any") -> "tuple[int, int, int, int]":
    """The middle and the half sizes of a rectangle, in Q12."""
    out = array("i", (0, 0, 0, 0))
    put(out, 0, corners, ("x0", "y0", "x1", "y1"), 4)
    x0, y0, x1, y1 = out
    return x0 + x1 >> 1, y0 + y1 >> 1, abs(x1 - x0) >> 1, abs(y1 - y0) >> 1


def ellipse_rect(
    canvas: "Any", x0: float, y0: float, x1: float, y1: float, c: "Any", f: bool, style: "Any"
) -> None:
    rotated_ellipse_rect(canvas, x0, y0, x1, y1, 0, c, f, style)


def rotated_ellipse_rect(
    canvas: "Any", x0: float, y0: float, x1: float, y1: float, zd: float, c: "Any", f: bool, style: "Any"
) -> None:
    """The ellipse touches the right side at zd / xd below the middle; the conjugate radius is vertical."""
    x, y, xd, yd = _box((x0, y0, x1, y1))
    most = abs((x1 - x0) * (y1 - y0)) / 4
    if number(zd, "zd", -most, most):
        lean = zd / most
        axes = x, y, xd, yd * lean, 0, yd * sqrt(max(0, (most - zd) / most * (most + zd) / most))
    else:
        axes = x, y, xd, 0, 0, yd
    _ellipse(canvas, axes, c, f, style)


def rotated_ellipse(
    canvas: "Any", x: float, y: float, rx: float, ry: float, angle: float, c: "Any", f: bool, style: "Any"
) -> None:
    out = array("i", (0, 0, 0, 0))
    put(out, 0, (x, y, rx, ry), ("x", "y", "rx", "ry"), 4)
    x, y, rx, ry = out
    angle = radians((finite(angle, "angle") + 180) % 360 - 180)
    across, down = cos(angle), sin(angle)
    _ellipse(canvas, (x, y, rx * across, rx * down, -ry * down, ry * across), c, f, style)


def _slice(out: "Any", at: int) -> int:
    return _close(out, arcs.arc(out, _point(out, at, _MOVE, out[0], out[1]), _LINE))


def pie(
    canvas: "Any", x: float, y: float, r: float, start: float, end: float, c: "Any", f: bool, style: "Any"
) -> None:
    out = circular(x, y, r, start, end)
    if abs(out[_SWEEP]) == _WHOLE_TURN:
        _angles(out, 0, 360)
        _loop(canvas, out, c, f, style)
    else:
        mode = (_FILL | _BACKWARDS if out[_SWEEP] < 0 else _FILL) if f else 0
        draw(canvas, out, _slice(out, _HEAD), c, _closed_pen(style, "round"), mode)


def round_rect(
    canvas: "Any", x: float, y: float, w: float, h: float, r: float, c: "Any", f: bool, style: "Any"
) -> None:
    out = _stream()
    put(out, 0, (x, y, w, h, r), ("x", "y", "w", "h", "r"), 5)
    left, top, across, down = out[0], out[1], out[2] - 4096, out[3] - 4096
    radius = min(out[4], across >> 1, down >> 1)
    right, bottom = left + across, top + down
    pen = _closed_pen(style, "square")
    mode = _FILL if f else 0
    if radius < 0:
        at = _point(out, _HEAD, _MOVE, 0, 0)
    elif not across or not down:
        at = _point(out, _point(out, _HEAD, _MOVE, left, top), _LINE, right, bottom)
    else:
        at = _point(out, _HEAD, _MOVE, left + radius, top)
        left, top, right, bottom = left + radius, top + radius, right - radius, bottom - radius
        if f and radius and not style[5]:
            radius += pen.radius
            out[_HEAD + 2] -= pen.radius
            mode |= _GROWN
        out[_AXES] = out[_AXES + 3] = radius
        out[_AXES + 1] = out[_AXES + 2] = 0
        for corner, centre in enumerate(((right, top), (right, bottom), (left, bottom), (left, top))):
            out[0], out[1] = centre
            _angles(out, 90 * corner - 90, 90 * corner)
            at = arcs.arc(out, at, _LINE)
        at = _close(out, at)
    draw(canvas, out, at, c, pen, mode)


def arc(
    canvas: "Any", x: float, y: float, r: float, start: float, end: float, c: "Any", style: "Any"
) -> None:
    out = circular(x, y, r, start, end)
    if 100 < r * abs(end - start) < 360 * r and r > 3:
        draw(canvas, out, arcs.arc(out, _HEAD, _MOVE), c, get(style), _SIMPLE)
    else:
        _odd_arc(canvas, out, c, style)


def circle(canvas: "Any", x: float, y: float, r: float, c: "Any", f: bool, style: "Any") -> None:
    _loop(canvas, circular(x, y, r, 0, 360), c, f, style)


def ellipse(
    canvas: "Any", x: float, y: float, rx: float, ry: float, c: "Any", f: bool, m: int, style: "Any"
) -> None:
    _upright(canvas, (x, y, rx, 0, 0, ry), c, f, m, style)
