"""Where a drawing or a text lands on the screen. A matrix is six numbers in SVG's order."""

import math

from .._check import number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Six = tuple[float, float, float, float, float, float]


def _product(outer: "Six", inner: "Six") -> "Six":
    a, b, c, d, e, f = outer
    return (
        a * inner[0] + c * inner[1],
        b * inner[0] + d * inner[1],
        a * inner[2] + c * inner[3],
        b * inner[2] + d * inner[3],
        a * inner[4] + c * inner[5] + e,
        b * inner[4] + d * inner[5] + f,
    )


def turned(matrix: "Six", angle: float, x: float, y: float, transform: "Any") -> "Six":
    """`matrix`, then a turn about (x, y), then the user's transform."""
    if angle:
        angle = math.radians(number(angle, "angle", -1e9, 1e9) % 360)
        cos, sin = math.cos(angle), math.sin(angle)
        matrix = _product((cos, sin, -sin, cos, x - cos * x + sin * y, y - sin * x - cos * y), matrix)
    if transform is not None:
        if not hasattr(transform, "__len__") or len(transform) != 6:
            raise TypeError("transform must be six numbers")
        for value in transform:
            number(value, "transform", -1e6, 1e6)
        matrix = _product(transform, matrix)
    return matrix


def extent(matrix: "Six", left: float, top: float, width: float, height: float) -> "tuple[float, ...]":
    """The left, top, right and bottom of a rectangle once it is transformed."""
    a, b, c, d, e, f = matrix
    width, height = width / 2, height / 2
    x, y = left + width, top + height
    x, y = a * x + c * y + e, b * x + d * y + f
    width, height = abs(a * width) + abs(c * height), abs(b * width) + abs(d * height)
    return x - width, y - height, x + width, y + height


def visible(canvas: "Any", left: float, top: float, right: float, bottom: float) -> bool:
    """Whether a rectangle comes within a pixel of the canvas's window."""
    window = canvas._s  # Slots 4 to 7 are its left, top, right and bottom.
    return bottom > window[5] - 2 and top < window[7] + 2 and right > window[4] - 2 and left < window[6] + 2
