"""SVG's small grammars: numbers, lengths, colours, transforms and view boxes. Each raises ValueError."""

import math
import re
from typing import NamedTuple
from xml.etree.ElementTree import Element

import tinycss2.color4
from fontTools.misc.transform import Identity, Transform

from ..cbd import Colour

_NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
_QUANTITY = re.compile(rf"[\s,]*({_NUMBER})([a-zA-Z]*|%)(?![a-zA-Z%])")
_FUNCTION = re.compile(r"[\s,]*(\w+)\s*\(([^()]*)\)")
_URL = re.compile(r"""url\(\s*["']?([^"')]*)["']?\s*\)(.*)""", re.IGNORECASE | re.DOTALL)
_PIXELS = {"": 1, "px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "q": 24 / 25.4, "pt": 4 / 3, "pc": 16}
_PLACES = {"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}
_DEGREES = {"": 1, "deg": 1, "rad": 180 / math.pi, "grad": 0.9, "turn": 360}


class Viewport(NamedTuple):
    """What percentages and ems are measured against."""

    width: float
    height: float
    em: float = 16

    def lengths(self, text: str, axis: str = "") -> list[float]:
        whole = {"x": self.width, "y": self.height}.get(axis, math.hypot(self.width, self.height) / 2**0.5)
        return numbers(text, _PIXELS | {"%": whole / 100, "em": self.em, "ex": self.em / 2, "rem": 16})

    def length(self, text: str, axis: str = "") -> float:
        return _single(self.lengths(text, axis), text)

    def about(self, origin: str, matrix: Transform) -> Transform:
        """`matrix` about the point that a transform-origin names."""
        x, y = [*origin.lower().split(), "center"][:2]
        if x in ("top", "bottom") or y in ("left", "right"):
            x, y = y, x
        left, top = self.length(_PLACES.get(x, x), "x"), self.length(_PLACES.get(y, y), "y")
        return Identity.translate(left, top).transform(matrix).translate(-left, -top)


def numbers(text: str, units: dict[str, float] | None = None) -> list[float]:
    """A list of numbers, each multiplied by the size of its unit."""
    units = units or {"": 1}
    values, at, end = [], 0, len(text.rstrip(" \t\r\n,"))
    while at < end:
        found = _QUANTITY.match(text, at)
        if not found or found[2].lower() not in units or not abs(float(found[1])) < 1e30:
            raise ValueError(f"cannot read {text[at : at + 30].strip()!r} as a number")
        values.append(float(found[1]) * units[found[2].lower()])
        at = found.end()
    return values


def _single(values: list[float], text: str) -> float:
    if len(values) != 1:
        raise ValueError(f"cannot read {text[:30]!r} as one number")
    return values[0]


def number(text: str) -> float:
    return _single(numbers(text, {"": 1, "%": 0.01}), text)


def degrees(text: str) -> float:
    return _single(numbers(text, _DEGREES), text)


def fraction(text: str) -> float:
    return min(max(number(text), 0), 1)


def url(text: str) -> tuple[str, str] | None:
    """The address in `url(...)` and whatever follows it, or None for any other value."""
    found = _URL.match(text)
    return (found[1], found[2].strip()) if found else None


def colour(text: str, current: str = "currentColor") -> tuple[Colour, float]:
    """A colour and its opacity. `current` is the value of the `color` property."""
    parsed = tinycss2.color4.parse_color(re.sub(r"icc-color\(.*", "", text))
    if isinstance(parsed, str):
        return (None, 1) if current.lower() == "currentcolor" else colour(current)
    if parsed is None or parsed.space not in ("srgb", "hsl", "hwb"):
        raise ValueError(f"cannot read {text[:30]!r} as an sRGB colour")
    if parsed.space == "hsl":
        hue, *rest = parsed.coordinates
        parsed.coordinates = (hue, *(min(max(value or 0, 0), 100) for value in rest))
    red, green, blue = (round(255 * min(max(value or 0, 0), 1)) for value in parsed.to("srgb").coordinates)
    return (red, green, blue), parsed.alpha


def transform(text: str) -> Transform:
    matrix, at = Identity, 0
    text = "" if text == "none" else text.rstrip(" \t\r\n,")
    while at < len(text):
        found = _FUNCTION.match(text, at)
        if not found:
            raise ValueError(f"cannot read {text[at : at + 30]!r} as a transform")
        matrix = _apply(matrix, found[1].lower(), numbers(found[2], _PIXELS | _DEGREES))
        at = found.end()
    return matrix


def _apply(matrix: Transform, name: str, arguments: list[float]) -> Transform:
    match name, arguments:
        case "matrix", [_, _, _, _, _, _]:
            return matrix.transform(arguments)
        case "translate" | "translatex", [x]:
            return matrix.translate(x, 0)
        case "translatey", [y]:
            return matrix.translate(0, y)
        case "translate", [x, y]:
            return matrix.translate(x, y)
        case "scale", [_] | [_, _]:
            return matrix.scale(*arguments)
        case "scalex", [x]:
            return matrix.scale(x, 1)
        case "scaley", [y]:
            return matrix.scale(1, y)
        case "rotate", [angle]:
            return matrix.rotate(math.radians(angle))
        case "rotate", [angle, x, y]:
            return matrix.translate(x, y).rotate(math.radians(angle)).translate(-x, -y)
        case "skewx", [angle]:
            return matrix.skew(math.radians(angle), 0)
        case "skewy", [angle]:
            return matrix.skew(0, math.radians(angle))
    raise ValueError(f"cannot read the transform {name}() with {len(arguments)} arguments")


def view_box(text: str) -> tuple[float, float, float, float]:
    match numbers(text, {"": 1, "px": 1}):
        case [x, y, width, height] if width > 0 and height > 0:
            return x, y, width, height
    raise ValueError(f"the viewBox {text[:60]!r} is not four numbers with a positive width and height")


def viewport(element: Element, width: float, height: float) -> tuple[Transform, Viewport]:
    """What puts the element's view box into a viewport at the origin, and the view box's size."""
    box = view_box(element.get("viewBox") or f"0 0 {width} {height}")
    aspect = element.get("preserveAspectRatio", "")
    scale_x, scale_y = width / box[2], height / box[3]
    if "none" not in aspect:
        scale_x = scale_y = (max if "slice" in aspect else min)(scale_x, scale_y)
    across = 0 if "xMin" in aspect else 1 if "xMax" in aspect else 0.5
    down = 0 if "YMin" in aspect else 1 if "YMax" in aspect else 0.5
    left, top = (width - box[2] * scale_x) * across, (height - box[3] * scale_y) * down
    return Identity.translate(left, top).scale(scale_x, scale_y).translate(-box[0], -box[1]), Viewport(
        *box[2:]
    )
