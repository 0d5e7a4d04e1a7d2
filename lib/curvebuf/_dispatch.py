"""Sends a shape to the hairline walks or to the smooth renderer, whichever its style and paint call for."""

from . import _later, _load
from ._viper import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._check import Style

_hairline = _later(globals(), "_hairline", "_hairlines", "draw")
_smooth = _later(globals(), "_smooth", "_smooth.shapes", "shape")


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
    """Draw the shape `name`. `extra` is what follows the colour: (f,), (f, m), (method,) or nothing."""
    if not style:
        style = PLAIN
    elif type(style) is dict:
        style = in_order(**style)
    if canvas._misses and canvas._misses(canvas, name, geometry, style):
        return
    if not (style[1] or style[0] != 1 or hasattr(c, "_stops")):
        _hairline(canvas, name, geometry, c, extra, style)
    elif name == "implicit":
        _smooth(canvas, "polyline", _load("_walk.branch").polyline(geometry), c, extra, style)
    else:
        _smooth(canvas, name, geometry, c, extra, style)
