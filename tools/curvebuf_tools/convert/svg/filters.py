"""What a filter does to a flat colour, well inside a shape, where blurs and offsets change nothing.

That is all of a filter that recolours. It also tells a shape from one that only casts a shadow: design tools
draw an inner shadow as a black copy of the shape, whose filter leaves nothing in the middle.
"""

from collections.abc import Callable
from dataclasses import replace
from xml.etree.ElementTree import Element

import numpy as np

from ..cbd import Colour, Gradient, Shape, Stop
from . import values
from .styles import Styles

Pixel = np.ndarray  # red, green, blue and alpha, from 0 to 1

_MOVING = ("feDropShadow", "feGaussianBlur", "feMorphology", "feOffset", "feTile", "feDisplacementMap")
_MOST_PRIMITIVES = 200
_CLEAR = np.zeros(4)
_LUMINANCE = np.array([0.2125, 0.7154, 0.0721])
_HUE_SINE = np.array([[-0.213, -0.715, 0.928], [0.143, 0.140, -0.283], [-0.787, 0.715, 0.072]])
_BLENDS: dict[str, Callable[[Pixel, Pixel], Pixel]] = {
    "normal": lambda top, _: top,
    "multiply": np.multiply,
    "screen": lambda top, below: top + below - top * below,
    "darken": np.minimum,
    "lighten": np.maximum,
}


def applied(shapes: list[Shape], element: Element, styles: Styles) -> list[Shape]:
    """The shapes in the colours that the <filter> gives them. Raises ValueError if it has no flat result."""
    if _only_a_shadow(element):
        return []
    known: dict[tuple[Colour, float], tuple[Colour, float]] = {}

    def filtered(colour: Colour, opacity: float) -> tuple[Colour, float]:
        if colour is None:  # The caller's colour stays so if the filter keeps colours as they are.
            probe, opacity = filtered((200, 120, 40), opacity)
            return None if probe == (200, 120, 40) else probe, opacity
        if (colour, opacity) not in known:
            *rgb, alpha = _run(element, styles, np.array([*np.divide(colour, 255), opacity]))
            red, green, blue = (round(255 * value) for value in rgb)
            known[colour, opacity] = (red, green, blue), round(float(alpha), 3)
        return known[colour, opacity]

    result = []
    for region, paint, opacity in shapes:
        if isinstance(paint, Gradient):
            stops = tuple(Stop(s.offset, *filtered(s.colour, s.opacity * opacity)) for s in paint.stops)
            result.append(Shape(region, replace(paint, stops=stops), any(stop.opacity for stop in stops)))
        else:
            result.append(Shape(region, *filtered(paint, opacity)))
    return [shape for shape in result if shape.opacity]


def _only_a_shadow(element: Element) -> bool:
    """Whether the filter is one chain from the shape's silhouette, through a blur."""
    steps = list(element)
    return (
        any(step.tag == "feGaussianBlur" for step in steps)
        and steps[0].get("in") == "SourceAlpha"
        and all(
            step.tag in (*_MOVING, "feColorMatrix") and step.get("in") != "SourceGraphic" for step in steps
        )
    )


def _run(element: Element, styles: Styles, source: Pixel) -> Pixel:
    """Each primitive's result is kept in sRGB, and not premultiplied."""
    results = dict.fromkeys(("BackgroundImage", "BackgroundAlpha"), _CLEAR)
    results |= {"SourceGraphic": source, "SourceAlpha": source * [0, 0, 0, 1], "": source}
    inherited = styles.in_place(element)
    primitives = [child for child in element if child.tag.startswith("fe")]
    if not 0 < len(primitives) <= _MOST_PRIMITIVES:
        raise ValueError(f"its filter has {len(primitives)} primitives")
    for primitive in primitives:
        style = styles.under(inherited, primitive)
        names = [node.get("in") for node in primitive.findall("feMergeNode")]
        names = names or [primitive.get("in"), primitive.get("in2")]
        inputs = [results.get(name or "", results[""]) for name in names]
        if primitive.tag == "feFlood":
            colour, opacity = values.colour(style["flood-color"], style["color"])
            opacity *= values.fraction(style["flood-opacity"])
            pixel = np.array([*np.divide(colour or (0, 0, 0), 255), opacity])
        elif style["color-interpolation-filters"].lower() == "srgb":
            pixel = _primitive(primitive, inputs).clip(0, 1)
        else:
            pixel = _srgb(_primitive(primitive, [_linear(pixel) for pixel in inputs]).clip(0, 1))
        results[""] = results[primitive.get("result", "")] = pixel
    return results[""]


def _linear(pixel: Pixel) -> Pixel:
    rgb = pixel[:3]
    return np.append(np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4), pixel[3])


def _srgb(pixel: Pixel) -> Pixel:
    rgb = pixel[:3]
    return np.append(np.where(rgb <= 0.0031308, rgb * 12.92, 1.055 * rgb ** (1 / 2.4) - 0.055), pixel[3])


def _primitive(element: Element, inputs: list[Pixel]) -> Pixel:
    if element.tag in _MOVING:
        return inputs[0]
    if element.tag == "feColorMatrix":
        return _colour_matrix(element) @ np.append(inputs[0], 1)
    if element.tag == "feComponentTransfer":
        functions = (element.find(f"feFunc{channel}") for channel in "RGBA")
        return np.array([_transfer(*pair) for pair in zip(functions, inputs[0], strict=True)])
    if element.tag == "feMerge":
        result = _CLEAR
        for pixel in inputs:
            result = _composite({}, pixel, result)
        return result
    if element.tag == "feComposite":
        return _composite(element.attrib, inputs[0], inputs[-1])
    top, below = inputs[0], inputs[-1]
    blend = _BLENDS.get(element.get("mode", "normal"))
    if element.tag == "feBlend" and (blend or not top[3] * below[3]):
        mixed = top + ((blend or np.multiply)(top, below) - top) * below[3]
        return _composite({}, np.append(mixed[:3], top[3]), below)
    raise ValueError(f"its filter has an <{element.tag}>")


def _composite(given: dict[str, str], top: Pixel, below: Pixel) -> Pixel:
    a, b = (np.append(pixel[:3] * pixel[3], pixel[3]) for pixel in (top, below))
    k1, k2, k3, k4 = (values.number(given.get(f"k{i}", "0")) for i in "1234")
    operators = {
        "over": a + b * (1 - a[3]),
        "in": a * b[3],
        "out": a * (1 - b[3]),
        "atop": a * b[3] + b * (1 - a[3]),
        "xor": a * (1 - b[3]) + b * (1 - a[3]),
        "lighter": a + b,
        "arithmetic": k1 * a * b + k2 * a + k3 * b + k4,
    }
    result = operators.get(given.get("operator", ""), operators["over"]).clip(0, 1)
    return np.append((result[:3] / result[3]).clip(0, 1), result[3]) if result[3] else _CLEAR


def _colour_matrix(element: Element) -> np.ndarray:
    matrix = np.eye(4, 5)
    match element.get("type", "matrix"), values.numbers(element.get("values", "")):
        case "matrix", numbers if len(numbers) == matrix.size:
            matrix = np.reshape(numbers, matrix.shape)
        case "saturate", [amount]:
            matrix[:3, :3] = _LUMINANCE + (np.eye(3) - _LUMINANCE) * amount
        case "hueRotate", [degrees]:
            angle = np.radians(degrees)
            matrix[:3, :3] = _LUMINANCE + (np.eye(3) - _LUMINANCE) * np.cos(angle) + _HUE_SINE * np.sin(angle)
        case "luminanceToAlpha", _:
            matrix = np.zeros((4, 5))
            matrix[3, :3] = _LUMINANCE
    return matrix


def _transfer(function: Element | None, value: float) -> float:
    given = {} if function is None else function.attrib

    def number(name: str, default: str) -> float:
        return values.number(given.get(name, default))

    match given.get("type"), values.numbers(given.get("tableValues", "")):
        case "table", [_, *_] as table:
            return float(np.interp(value, np.linspace(0, 1, len(table)), table))
        case "discrete", [_, *_] as table:
            return table[min(int(value * len(table)), len(table) - 1)]
        case "linear", _:
            return number("slope", "1") * value + number("intercept", "0")
        case "gamma", _:
            return number("amplitude", "1") * float(value) ** number("exponent", "1") + number("offset", "0")
    return value
