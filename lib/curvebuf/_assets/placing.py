"""Where a drawing or a text lands on the screen. A matrix is six numbers in SVG's order."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Six = tuple[float, float, float, float, float, float]


def turned(matrix: "Six", angle: float, x: float, y: float, transform: "Any") -> "Six":
    """`matrix`, then a turn about (x, y), then the user's transform."""
    if not angle and transform is None:
        return matrix
    from .._transform import Transform, six

    return six(Transform(*matrix).rotated(angle, x, y).then(transform))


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
