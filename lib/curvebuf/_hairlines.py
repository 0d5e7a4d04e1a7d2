"""Draws a plain hairline shape on a canvas: its outline, its fill, its dashes or with alpha."""

from array import array

from . import _later, _load
from ._check import style as check_style
from ._dispatch import PLAIN
from ._paint.runs import paint
from ._pixels import ink, spans
from ._points import sequence
from ._surface import Surface
from ._viper import const, micropython
from ._walk import unlimit
from ._walk.shapes import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

    from ._check import Style

_LEFT = const(4)
_TOP = const(5)
_BOTTOM = const(7)
_GS8 = const(6)
_MASK_BYTES = const(4096)

gather = _later(globals(), "gather", "_paint.convex")
trim = _later(globals(), "trim", "_paint.convex")


@micropython.native
def draw(canvas: "Surface", name: str, geometry: "Any", c: int, extra: "Any", style: "Style") -> None:
    """Draw what `_dispatch.shape` was given."""
    solid = extra and name != "cubic" and extra[0]
    if style is not PLAIN:
        check_style(*style)
        if style[7] != 255:
            _translucent(canvas, name, geometry, c, extra, style)
            return
    s, steps = canvas._s, canvas._steps or canvas._equip()
    c = ink(canvas, c)
    if solid:
        _fill(canvas, find(name)(s, steps, geometry, extra))
        return
    for _ in (
        _dashes(canvas, name, geometry, extra, style) if style[5] else find(name)(s, steps, geometry, extra)
    ):
        paint(canvas, c)


@micropython.native
def _dashes(canvas: "Surface", name: str, geometry: "Any", extra: "Any", style: "Style") -> "Iterable[None]":
    s, steps = canvas._s, canvas._steps
    dasher = canvas._dasher
    if not (dasher and dasher.dash == style[5] and dasher.given_offset == style[6]):
        dasher = canvas._dasher = _load("_paint.dashes").Dasher(style[5], style[6])
    if name == "line" and not dasher.is_solid:
        return dasher.line(s, steps, geometry)
    batches = find(name)(s, steps, geometry, extra)
    return batches if dasher.is_solid else dasher.curve(s, steps, _whole(canvas, batches))


def _whole(canvas: "Surface", batches: "Iterable[None]") -> "Iterator[None]":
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


def _translucent(canvas: "Surface", name: str, geometry: "Any", c: int, extra: "Any", style: "Style") -> None:
    """Draw the shape into strips of a mask and blend those, so that no pixel is blended twice."""
    blend = _load("_smooth.blend")
    opaque = style[:7] + (255,)
    left, top, right, bottom = canvas._s[_LEFT : _LEFT + 4]
    stencil = Surface(bytearray(1), 1, 1, _GS8)
    if name in ("spline", "polyline"):
        geometry = (sequence(geometry[0]),) + geometry[1:]
    find(name)(stencil._s, stencil._equip(), geometry, extra)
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
        draw(stencil, name, geometry, 255, extra, opaque)
        if touched:
            blend.mask(canvas, mask, left, y, width, height, c, round(style[7]))
            stencil.fill(0)
            touched.clear()
