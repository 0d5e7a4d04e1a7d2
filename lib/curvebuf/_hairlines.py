"""Draws a plain hairline shape on a canvas: its outline, its fill, its dashes or with alpha."""

from array import array

from . import _later, _load
from ._check import style as check_style
from ._check import unlimited
from ._dispatch import in_order
from ._pixels import ink, spans
from ._viper import const
from ._walk import unlimit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ._check import Style
    from ._surface import Surface

_LEFT = const(4)
_TOP = const(5)
_BOTTOM = const(7)
_GS8 = const(6)
_MASK_BYTES = const(4096)

_PLAIN = in_order()

_HOMES = {"arc": "arcs", "pie": "arcs"}
for _name in ("circle", "ellipse", "ellipse_rect", "rotated_ellipse", "rotated_ellipse_rect", "round_rect"):
    _HOMES[_name] = "rounds"

gather = _later(globals(), "gather", "_paint.convex")
trim = _later(globals(), "trim", "_paint.convex")
_walks: "dict[str, Any]" = {}


def _walk(name: str) -> "Any":
    if name not in _walks:
        _walks[name] = getattr(_load("_walk." + _HOMES.get(name, "curves")), name)
    return _walks[name]


def shape(canvas: "Surface", name: str, geometry: "Any", c: int, extra: "Any", style: "Style") -> None:
    """Draw what `_dispatch.shape` was given."""
    if style != _PLAIN:
        check_style(*style)
    if name in ("spline", "polyline"):
        geometry = (_load("_points").sequence(geometry[0]),) + geometry[1:]
    draw(canvas, name, geometry + extra, c, name != "cubic" and extra and extra[0], style)


def draw(
    canvas: "Surface", name: str, geometry: "tuple[Any, ...]", c: int, solid: bool, style: "Style | None"
) -> None:
    """Draw the shape `name`; `geometry` is what its walk takes."""
    dasher = None
    if style:
        dash, offset, alpha = style[5:]
        if alpha != 255:
            _translucent(canvas, name, geometry, c, solid, style)
            return
        if dash and not solid:
            dasher = _load("_paint.dashes").Dasher(dash, offset)
    s, steps = canvas._s, canvas._steps or canvas._equip()
    batches = _walk(name)(s, steps, *geometry)
    c = ink(canvas, c)
    if solid:
        _fill(canvas, batches)
        return
    if dasher and not dasher.is_solid:
        if name == "line":
            batches = dasher.line(s, steps, *[unlimited(each, "") for each in geometry])
        else:
            batches = dasher.curve(s, steps, _whole(canvas, batches))
    for _ in batches:
        canvas._paint(c)


def _whole(canvas: "Surface", batches: "Iterator[None]") -> "Iterator[None]":
    """Batches with no jumps: the window is open while the walk runs, and back in place for the painter."""
    s = canvas._s
    window = s[_LEFT : _LEFT + 4]
    unlimit(s)
    try:
        for _ in batches:
            s[_LEFT : _LEFT + 4] = window
            yield
            unlimit(s)
    finally:
        s[_LEFT : _LEFT + 4] = window


def _fill(canvas: "Surface", areas: "Iterator[bool | None]") -> None:
    fresh = True
    for end_of_area in areas:
        if not end_of_area:
            _gather(canvas, fresh)
        elif not fresh:
            _flush(canvas)
        fresh = bool(end_of_area)
    if not fresh:
        _flush(canvas)


def fill_batch(canvas: "Surface", c: int) -> None:
    """Fill the convex shape whose whole outline is the batch."""
    ink(canvas, c)
    _gather(canvas, True)
    _flush(canvas)


def _gather(canvas: "Surface", fresh: bool) -> None:
    s = canvas._s
    size = 2 * (s[_BOTTOM] - s[_TOP] + 1)
    if len(canvas._rows) < size:
        canvas._rows = array("i", bytearray(4 * size))
    if size:
        gather(s, canvas._steps, canvas._rows, fresh)


def _flush(canvas: "Surface") -> None:
    if trim(canvas._s, canvas._rows):
        spans(canvas, canvas._rows, 2)


def _translucent(
    canvas: "Surface", name: str, geometry: "tuple[Any, ...]", c: int, solid: bool, style: "Style"
) -> None:
    """Draw the shape into strips of a mask and blend those, so that no pixel is blended twice."""
    from ._smooth import blend
    from ._surface import Surface

    opaque = style[:7] + (255,)
    left, top, right, bottom = canvas._s[_LEFT : _LEFT + 4]
    stencil = Surface(None, canvas.width, canvas.height, _GS8)
    _walk(name)(stencil._s, stencil._equip(), *geometry)
    ink(canvas, c)
    width = right - left + 1
    if width <= 0:
        return
    touched: list[int] = []
    stencil._watch(lambda *box: touched.append(1))
    rows = max(1, _MASK_BYTES // width)
    mask = bytearray(width * rows)
    for y in range(top, bottom + 1, rows):
        height = min(rows, bottom + 1 - y)
        stencil._bind(mask, left, y, width, height)
        draw(stencil, name, geometry, 255, solid, opaque)
        if touched:
            blend.mask(canvas, mask, left, y, width, height, c, round(style[7]))
            stencil.fill(0)
            touched.clear()
