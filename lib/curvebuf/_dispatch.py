"""Sends a shape to the hairline walks or to the smooth renderer, whichever its style and paint call for."""

from . import _later, _load
from ._check import choice, sequence
from ._check import style as check_style
from ._viper import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._check import Style

_hairline = _later(globals(), "_hairline", "_hairlines", "draw")
_smooth: "Any" = None


@micropython.native
def in_order(
    width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
    miter_limit: float = 4, dash: "Any" = None, dash_offset: float = 0, alpha: int = 255,
) -> "Style":  # fmt: skip
    """The style keywords as a tuple, with SVG's defaults."""
    return width, aa, cap, join, miter_limit, dash, dash_offset, alpha


_PLAIN = in_order()


@micropython.native
def shape(canvas: "Any", name: str, geometry: "Any", c: "Any", extra: "Any", style: "Any") -> None:
    """Draw the shape `name`. `extra` is what follows the colour: (f,), (f, m), (method,) or nothing."""
    global _smooth
    if not style:
        style = _PLAIN
    elif type(style) is dict:
        style = in_order(**style)
    if name == "cubic":
        choice(extra[0], "method", ("reduced", "direct"))
    elif name == "spline" or name == "polyline":
        geometry = (sequence(geometry[0]),) + geometry[1:]

    if style[1] or style[0] != 1 or not (c is None or isinstance(c, (int, float, str, tuple))):
        if name == "implicit":
            name, geometry = "polyline", _through_points(*geometry)
        _smooth = _smooth or _load("_smooth.shapes")
        getattr(_smooth, name)(*((canvas,) + geometry + (c,) + (() if name == "cubic" else extra) + (style,)))
    else:
        if style != _PLAIN:
            check_style(*style)
        _hairline(canvas, name, geometry + extra, c, name != "cubic" and extra and extra[0], style)


def _through_points(f: "Any", x0: float, y0: float, x1: float, y1: float, heading: "Any") -> "Any":
    """An implicit curve as the arguments of a polyline."""
    points = list(_load("_walk.implicit").points(f, x0, y0, x1, y1, heading))
    return points * 2 if len(points) == 1 else points, (x0, y0) == (x1, y1)
