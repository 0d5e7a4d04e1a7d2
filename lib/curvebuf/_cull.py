"""Rejects a shape that lies wholly above or below a band, before any of its set-up is paid for."""

from math import radians, sin

from ._viper import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._check import Style

# The shapes that lie within the rows of their control points, and how many numbers those are.
_HULLS = {
    "line": 4,
    "ellipse_rect": 4,
    "rotated_ellipse_rect": 4,
    "quad": 6,
    "conic": 6,
    "cubic": 8,
    "rational_cubic": 8,
}
_CORNERLESS = ("line", "arc", "circle")


def _arc(y: float, r: float, start: float, end: float) -> "tuple[float, float]":
    start, end = min(start, end), max(start, end)
    if start < -720 or end > 720:  # a board's floats would lose the angle
        return y - r, y + r
    a, b = sin(radians(start)), sin(radians(end))
    top = -1 if (270 - start) % 360 <= end - start else min(a, b)
    bottom = 1 if (90 - start) % 360 <= end - start else max(a, b)
    return y + r * top, y + r * bottom


@micropython.native
def _rows(name: str, geometry: "Any") -> "Any":
    """The top and bottom of a shape's curve, or None if they are not cheap to know."""
    if name in _HULLS:
        top = bottom = geometry[1]
        for i in range(3, _HULLS[name], 2):
            y = geometry[i]
            if y < top:
                top = y
            elif not y <= bottom:
                bottom = y
        return top, bottom
    if name == "polyline" or name == "spline":
        if not isinstance(geometry[0], (list, tuple)):
            return None
        rows = [point[1] for point in geometry[0]]
        top, bottom = min(rows), max(rows)
        # A spline through its points overshoots them, by less than their own range.
        extra = bottom - top if name == "spline" and geometry[2] else 0
        return top - extra, bottom + extra
    y, r = geometry[1], geometry[2]
    if name == "arc":
        sweep = geometry[4] - geometry[3]
        if not (sweep > 180 or sweep < -180):  # a longer one is not worth the sines
            return _arc(y, r, geometry[3], geometry[4])
    elif name == "round_rect":
        return y, y + geometry[3]
    elif name == "ellipse":
        r = geometry[3]
    elif name == "rotated_ellipse":
        r = max(r, geometry[3])
    elif name != "circle" and name != "pie":
        return None
    return y - r, y + r


@micropython.native
def misses(canvas: "Any", name: str, geometry: "Any", style: "Style") -> bool:
    """Whether the shape certainly leaves this band alone.

    Wrong arguments must still raise their error somewhere. So a shape that makes no sense here is let
    through, and so is one that misses every band, in the first.
    """
    try:
        top, bottom = _rows(name, geometry)
        if not (top <= bottom and style[0] >= 0):
            return False
        reach = style[0] * (2 if name in _CORNERLESS or style[4] < 2 else style[4]) // 2 + 2
        top, bottom = top - reach, bottom + reach
    except (TypeError, ValueError, IndexError, OverflowError):
        return False
    band, area = canvas._held, canvas._bands.area
    if band[1] == area[1] and (bottom < area[1] or top > area[3]):
        return False
    return bool(bottom < band[1] or top > band[3])
