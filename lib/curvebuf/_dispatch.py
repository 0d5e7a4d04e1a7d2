"""Sends a shape to the hairline walks or to the smooth renderer, whichever its style and paint call for."""

from . import _later, _load
from ._viper import const, micropython

TYPE_CHECKING = const(False)  # a constant keeps the names below out of the heap
if TYPE_CHECKING:
    from typing import Any

    from ._check import Style

_hairline = _later(globals(), "_hairline", "_hairlines", "draw")
_quickly = _later(globals(), "_quickly", "_smooth.shapes")
_figure = _later(globals(), "_figure", "_smooth.figures")


@micropython.native
def in_order(
    width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
    miter_limit: float = 4, dash: "Any" = None, dash_offset: float = 0, alpha: int = 255,
) -> "Style":  # fmt: skip
    """The style keywords as a tuple, with SVG's defaults."""
    return width, aa, cap, join, miter_limit, dash, dash_offset, alpha


PLAIN = in_order()


@micropython.native
def shape(canvas: "Any", name: str, geometry: "Any", c: "Any", extra: "Any", style: "Any") -> None:
    """Draw the shape `name`. `extra` is what follows the colour: (f,), (f, m), (method,) or nothing.

    `style` is the keywords as they were gathered, or else a tuple from `spelled`.
    """
    if type(style) is dict:
        style = in_order(**style) if style else PLAIN
        if canvas._misses and canvas._misses(canvas, name, geometry, style):
            return
    if not (style[1] or style[0] != 1 or hasattr(c, "_stops")):
        (_hairline or _hairline.load())(canvas, name, geometry, c, extra, style)
        return
    if name == "implicit":
        name, geometry = "polyline", _load("_walk.branch").polyline(geometry)
    (_figure or _figure.load())(canvas, name, geometry, c, extra, style)


@micropython.native
def spelled(
    canvas: "Any", name: str, c: "Any", extra: "Any",
    width: float, aa: bool, cap: str, join: str, miter_limit: float, dash: "Any", dash_offset: float,
    alpha: int, count: int, x0: "Any", y0: "Any", x1: "Any",
    y1: "Any" = 0, x2: "Any" = 0, y2: "Any" = 0, x3: "Any" = 0, y3: "Any" = 0,
) -> None:  # fmt: skip
    """As `shape`, for `count` numbers from `x0` on. A quick smooth shape gets them in the canvas's own lists.

    Finding room for a tuple means searching past the whole framebuffer, which takes a third of a millisecond.
    """
    numbers, style = canvas._lists  # filled one by one, since unpacking would make a tuple
    style[0] = width
    style[1] = aa
    style[2] = cap
    style[3] = join
    style[4] = miter_limit
    style[5] = dash
    style[6] = dash_offset
    style[7] = alpha
    numbers[0] = x0
    numbers[1] = y0
    numbers[2] = x1
    numbers[3] = y1
    numbers[4] = x2
    numbers[5] = y2
    numbers[6] = x3
    numbers[7] = y3
    if canvas._misses and canvas._misses(canvas, name, numbers, style):
        return
    if (aa or width != 1) and (_quickly or _quickly.load())(canvas, name, numbers, c, extra, style):
        return
    style = tuple(style)
    shape(canvas, name, tuple(numbers)[:count], c, extra, PLAIN if style == PLAIN else style)
