"""<linearGradient> and <radialGradient> as paint on the grid."""

import math
from collections.abc import Callable
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Identity, Transform

from ..cbd import MOST_STOPS, SPREADS, Gradient, Paint, Stop
from ..regions import Box
from . import values
from .document import Document
from .styles import Styles

TAGS = ("linearGradient", "radialGradient")

_MOST_TEMPLATES = 16
_FIRST_STEP = 1 / 65535
_SHARED = ("gradientUnits", "gradientTransform", "spreadMethod")  # by the two kinds


def box_space(matrix: Transform, box: Box | None) -> Transform | None:
    """The space in which a bounding box is the unit square; None if the box has no area."""
    if box is None or box[2] <= box[0] or box[3] <= box[1]:
        return None
    return matrix.translate(box[0], box[1]).scale(box[2] - box[0], box[3] - box[1])


def resolve(
    document: Document,
    styles: Styles,
    element: Element,
    matrix: Transform,
    view: values.Viewport,
    bounds: Callable[[], Box | None],
) -> tuple[Paint, float] | None:
    """The paint and its opacity, if it has stops, for a shape with `bounds` in the space of `matrix`."""
    chain = [element]
    while (template := document.linked(chain[-1])) is not None and template.tag in TAGS:
        if len(chain) == _MOST_TEMPLATES:
            raise ValueError("its gradient's href goes round in a circle, or too far")
        chain.append(template)
    given = {
        name: value
        for link in reversed(chain)
        for name, value in link.items()
        if link.tag == element.tag or name in _SHARED
    }
    stops = _stops(styles, next((link for link in chain if link.find("stop") is not None), element))
    if not stops:
        return None
    plain = stops[-1].colour, stops[-1].opacity
    if all((stop.colour, stop.opacity) == plain for stop in stops):
        return plain

    own = values.transform(given.get("gradientTransform", ""))
    own = view.about(styles.in_place(element)["transform-origin"], own) if _area(own) else Identity
    if given.get("gradientUnits") != "userSpaceOnUse":
        if (space := box_space(matrix, bounds())) is None:
            raise ValueError("its gradient is measured by its bounding box, which has no area")
        matrix, view = space, values.Viewport(1, 1)
    matrix = matrix.transform(own)

    def length(name: str, default: str) -> float:
        return view.length(given.get(name, default), "x" if "x" in name else "y" if "y" in name else "")

    focus = None
    if element.tag == "linearGradient":
        x, y = length("x1", "0"), length("y1", "0")
        dx, dy = length("x2", "100%") - x, length("y2", "0") - y
        matrix = matrix.transform((dx, dy, -dy, dx, x, y))
    else:
        x, y, radius = length("cx", "50%"), length("cy", "50%"), length("r", "50%")
        if radius <= 0:
            return plain
        fx, fy, inner = length("fx", repr(x)), length("fy", repr(y)), length("fr", "0")
        if inner > radius:  # It runs inwards.
            x, y, radius, fx, fy, inner = fx, fy, inner, x, y, radius
            stops = tuple(stop._replace(offset=1 - stop.offset) for stop in reversed(stops))
        matrix = matrix.translate(x, y).scale(radius)
        dx, dy, inner = (fx - x) / radius, (fy - y) / radius, min(max(inner / radius, 0), 0.98)
        reach = min(1, (0.99 - inner) / (math.hypot(dx, dy) or 1e-9))
        if reach < 0.97:
            document.warn(element, "its focus is outside its circle, and is moved inside")
        focus = dx * reach, dy * reach, inner
    if _area(matrix) < 1e-2:
        return plain
    if not all(abs(value) < 1e8 for value in matrix):
        raise ValueError("its gradient is too large")
    if stops[1].offset == 0:  # The first colour still pads what lies before the start, so it needs room.
        stops = stops[:1] + tuple(stop._replace(offset=max(stop.offset, _FIRST_STEP)) for stop in stops[1:])
    spread = given.get("spreadMethod", "pad")
    return Gradient(stops, spread if spread in SPREADS else "pad", matrix, focus), 1


def _area(matrix: Transform) -> float:
    return abs(matrix.xx * matrix.yy - matrix.xy * matrix.yx)


def _stops(styles: Styles, element: Element) -> tuple[Stop, ...]:
    stops: list[Stop] = []
    inherited = styles.in_place(element)
    for child in element.findall("stop"):
        if len(stops) == MOST_STOPS:
            raise ValueError(f"its gradient has more than {MOST_STOPS} stops")
        style = styles.under(inherited, child)
        colour, opacity = values.colour(style["stop-color"], style["color"])
        offset = max(values.fraction(child.get("offset") or "0"), stops[-1].offset if stops else 0)
        stops.append(Stop(offset, colour, opacity * values.fraction(style["stop-opacity"])))
    return tuple(stops)
