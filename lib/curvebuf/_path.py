"""`Path`: outlines that are built once and drawn often."""

from array import array

from ._check import number, weight
from ._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The stream's verbs, as in _kernels/segments.py.
_MOVE = const(0)
_LINE = const(1)
_QUAD = const(2)
_CUBIC = const(3)
_CLOSE = const(4)
_CONIC = const(5)


def _fixed(value: float, name: str) -> int:
    return round(number(value, name) * 65536)


def _identity() -> "Any":
    from ._transform import Transform

    return Transform()


class Path:
    """Subpaths of lines and curves. The methods that add to a path return it, so that calls can be chained.

    It is one array of ints: each verb, then its coordinates in 1/65536.
    """

    def __init__(self) -> None:
        self._stream = array("i")
        self._start = self._here = 0  # where in the stream the subpath's first point and the latest point are

    @classmethod
    def from_svg(cls, text: str) -> "Path":
        """The path that an SVG `d` attribute describes."""
        from ._svgpath import parse

        path = cls()
        parse(text, path)
        return path

    def _add(self, *segment: int) -> "Path":
        """A verb and its numbers."""
        stream, verb = self._stream, segment[0]
        if verb == _MOVE:
            self._start = len(stream) + 1
        elif not stream:
            raise ValueError("a path must start with move_to")
        stream.extend(array("i", segment))
        self._here = self._start if verb == _CLOSE else len(stream) - 2
        return self

    def move_to(self, x: float, y: float) -> "Path":
        """Start a subpath."""
        return self._add(_MOVE, _fixed(x, "x"), _fixed(y, "y"))

    def line_to(self, x: float, y: float) -> "Path":
        return self._add(_LINE, _fixed(x, "x"), _fixed(y, "y"))

    def quad_to(self, x1: float, y1: float, x: float, y: float) -> "Path":
        return self._add(_QUAD, _fixed(x1, "x1"), _fixed(y1, "y1"), _fixed(x, "x"), _fixed(y, "y"))

    def cubic_to(self, x1: float, y1: float, x2: float, y2: float, x: float, y: float) -> "Path":
        x1, y1, x2, y2 = _fixed(x1, "x1"), _fixed(y1, "y1"), _fixed(x2, "x2"), _fixed(y2, "y2")
        return self._add(_CUBIC, x1, y1, x2, y2, _fixed(x, "x"), _fixed(y, "y"))

    def conic_to(self, x1: float, y1: float, x: float, y: float, w: float) -> "Path":
        """A rational quadratic whose control point has the weight `w`."""
        w = round(weight(w, "w") * 0x400000)
        self._add(_CONIC, _fixed(x1, "x1"), _fixed(y1, "y1"), _fixed(x, "x"), _fixed(y, "y"))
        self._stream.append(w)
        return self

    def arc_to(
        self, rx: float, ry: float, angle: float, large: bool, sweep: bool, x: float, y: float
    ) -> "Path":
        """SVG's arc: along an ellipse turned by `angle`, the longer way if `large`, clockwise if `sweep`."""
        from ._svgarc import add_arc

        add_arc(self, rx, ry, angle, large, sweep, x, y)
        return self

    def close(self) -> "Path":
        """Join the subpath to its start, where the next segment also begins."""
        return self._add(_CLOSE)

    def transformed(self, transform: "Any") -> "Path":
        """A copy with every point transformed. Unlike `transform=`, this leaves strokes their width."""
        from ._measure import transformed

        return transformed(self, Path(), transform)

    def translated(self, dx: float, dy: float) -> "Path":
        """A moved copy."""
        return self.transformed(_identity().translated(dx, dy))

    def rotated(self, angle: float, x: float = 0, y: float = 0) -> "Path":
        """A copy turned clockwise by `angle` degrees about (x, y)."""
        return self.transformed(_identity().rotated(angle, x, y))

    def scaled(self, sx: float, sy: "float | None" = None, x: float = 0, y: float = 0) -> "Path":
        """A copy scaled about (x, y)."""
        return self.transformed(_identity().scaled(sx, sy, x, y))

    def bounds(self, transform: "Any" = None) -> "tuple[float, float, float, float] | None":
        """Left, top, right and bottom of the curves themselves, or None for a path with no segment."""
        from ._measure import bounds

        return bounds(self._stream, transform)

    def contains(self, x: float, y: float, rule: str = "nonzero", transform: "Any" = None) -> bool:
        """Whether a point is in the area that `fill_path` would fill."""
        from ._measure import contains

        return contains(self._stream, x, y, rule, transform)
