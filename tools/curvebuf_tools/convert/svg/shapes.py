"""The geometry of <path> and the basic shapes, and the regions that filling and stroking them cover."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Identity, Transform
from fontTools.pens.perimeterPen import PerimeterPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.svgLib.path.arc import EllipticalArc
from pathops import FillType, LineCap, LineJoin, Path, PathOpsError

from curvebuf._svgpath import parse

from .. import regions
from . import values
from .styles import Style

TAGS = {"path", "rect", "circle", "ellipse", "line", "polyline", "polygon"}

_MOST_DASHES = 5_000
_FARTHEST = 1e8  # grid units, well inside what Skia's floats hold
_CAPS = {"round": LineCap.ROUND_CAP, "square": LineCap.SQUARE_CAP}
_JOINS = {"round": LineJoin.ROUND_JOIN, "bevel": LineJoin.BEVEL_JOIN}


@dataclass
class Vertex:
    """Where two segments meet, with the directions in which the path arrives and leaves, or 0."""

    point: complex
    arriving: complex = 0
    leaving: complex = 0

    def angle(self) -> float:
        before, after = cmath.phase(self.arriving or self.leaving), cmath.phase(self.leaving or self.arriving)
        return before + math.remainder(after - before, math.tau) / 2


class Outline:
    """A shape in its own coordinates, in double precision. It is built as the board's `Path` is.

    `spend(1)` is called for each segment, so that the caller can stop an endless one.
    """

    def __init__(self, spend: Callable[[int], None] = lambda _: None) -> None:
        self.vertices: list[Vertex] = []
        self._spend = spend
        self._pen = RecordingPen()
        self._here = 0j
        self._start: Vertex | None = None

    def _reach(self, *controls: complex) -> None:
        """Note a segment through these points, of which the last is its end."""
        self._spend(1)
        start, end = self._here, controls[-1]
        self.vertices[-1].leaving = next((point - start for point in controls if point != start), 0)
        arriving = next((end - point for point in reversed((start, *controls)) if point != end), 0)
        self.vertices.append(Vertex(end, arriving))
        self._here = end

    def move_to(self, x: float, y: float) -> None:
        self._spend(1)
        if self._start:
            self._pen.endPath()
        self._pen.moveTo((x, y))
        self._here = complex(x, y)
        self._start = Vertex(self._here)
        self.vertices.append(self._start)

    def line_to(self, x: float, y: float) -> None:
        self._pen.lineTo((x, y))
        self._reach(complex(x, y))

    def quad_to(self, x1: float, y1: float, x: float, y: float) -> None:
        self._pen.qCurveTo((x1, y1), (x, y))
        self._reach(complex(x1, y1), complex(x, y))

    def cubic_to(self, x1: float, y1: float, x2: float, y2: float, x: float, y: float) -> None:
        self._pen.curveTo((x1, y1), (x2, y2), (x, y))
        self._reach(complex(x1, y1), complex(x2, y2), complex(x, y))

    def arc_to(
        self, rx: float, ry: float, angle: float, large: bool, sweep: bool, x: float, y: float
    ) -> None:
        if not rx or not ry:
            self.line_to(x, y)
        elif self._here != complex(x, y):
            first = len(self._pen.value)
            EllipticalArc(self._here, rx, ry, angle, large, sweep, complex(x, y)).draw(self._pen)
            handles = [complex(*point) for _, points in self._pen.value[first:] for point in points][:-1]
            self._reach(*handles, complex(x, y))

    def close(self) -> None:
        if start := self._start:
            if self._here != start.point:
                self._reach(start.point)
            start.arriving, self.vertices[-1].leaving = self.vertices[-1].arriving, start.leaving
            self._start = None
            self._pen.closePath()

    def path(self, matrix: Transform) -> Path:
        path = Path()
        self._pen.replay(TransformPen(path.getPen(), matrix))
        return _finite(path)

    def filled(self, matrix: Transform, rule: str) -> Path:
        path = self.path(matrix)
        path.fillType = FillType.EVEN_ODD if rule == "evenodd" else FillType.WINDING
        return regions.tidy(path)

    def stroked(self, matrix: Transform, style: Style, view: values.Viewport, length: str | None) -> Path:
        """Skia strokes to a quarter of a unit, so the shape is first scaled to the grid and centred."""
        width = view.length(style["stroke-width"])
        if width <= 0:
            return Path()
        scale = max(math.hypot(matrix.xx, matrix.xy), math.hypot(matrix.yx, matrix.yy))
        enlarge = Identity.scale(scale).translate(-self._here.real, -self._here.imag)
        path = self.path(enlarge)
        dashes, offset = self._dashes(style, view, length)
        try:
            path.stroke(
                width * scale,
                _CAPS.get(style["stroke-linecap"], LineCap.BUTT_CAP),
                _JOINS.get(style["stroke-linejoin"], LineJoin.MITER_JOIN),
                max(values.number(style["stroke-miterlimit"]), 1),
                [dash * scale for dash in dashes] or None,
                offset * scale,
            )
        except PathOpsError as error:
            raise ValueError(f"it cannot be stroked ({error})") from None
        path = regions.without_conics(path).transform(*matrix.transform(enlarge.inverse()))
        return regions.tidy(_finite(path))

    def _dashes(self, style: Style, view: values.Viewport, length: str | None) -> tuple[list[float], float]:
        dashes = [] if style["stroke-dasharray"] == "none" else view.lengths(style["stroke-dasharray"])
        if sum(dashes) <= 0 or min(dashes) < 0:
            return [], 0
        pen = PerimeterPen()
        self._pen.replay(pen)
        stated = values.number(length) if length else 0
        unit = pen.value / stated if stated > 0 and pen.value else 1
        if pen.value * len(dashes) > 2 * _MOST_DASHES * sum(dashes) * unit:
            raise ValueError(f"it has more than {_MOST_DASHES:,} dashes")
        dashes *= 1 + len(dashes) % 2
        return [dash * unit for dash in dashes], view.length(style["stroke-dashoffset"]) * unit


def _finite(path: Path) -> Path:
    if not all(abs(value) < _FARTHEST for point in path.points for value in point):
        raise ValueError("its coordinates are too large")
    return path


def build(outline: Outline, element: Element, view: values.Viewport) -> None:
    """Add the element's geometry. After a ValueError, `outline` holds what came before the fault."""

    def lengths(*names: str) -> list[float]:
        axes = ("x" if "x" in n or n == "width" else "" if n == "r" else "y" for n in names)
        return [view.length(element.get(n) or "0", axis) for n, axis in zip(names, axes, strict=True)]

    def radii() -> list[float]:
        given = [name for name in ("rx", "ry") if element.get(name, "auto").strip()[:1] not in "a-"]
        return lengths(given[0], given[-1]) if given else [0, 0]

    match element.tag:
        case "path":
            parse(element.get("d", ""), outline)
        case "line":
            outline.move_to(*lengths("x1", "y1"))
            outline.line_to(*lengths("x2", "y2"))
        case "polyline" | "polygon":
            points = values.numbers(element.get("points", ""))
            for i in range(0, len(points) - 1, 2):
                (outline.line_to if i else outline.move_to)(points[i], points[i + 1])
            if element.tag == "polygon":
                outline.close()
        case "circle":
            _ellipse(outline, *lengths("cx", "cy", "r", "r"))
        case "ellipse":
            _ellipse(outline, *lengths("cx", "cy"), *radii())
        case "rect":
            _rectangle(outline, *lengths("x", "y", "width", "height"), *radii())


def _ellipse(outline: Outline, x: float, y: float, rx: float, ry: float) -> None:
    if rx > 0 and ry > 0:
        outline.move_to(x + rx, y)
        for end in ((x, y + ry), (x - rx, y), (x, y - ry), (x + rx, y)):
            outline.arc_to(rx, ry, 0, False, True, *end)
        outline.close()


def _rectangle(
    outline: Outline, x: float, y: float, w: float, h: float, rx: float = 0, ry: float = 0
) -> None:
    if w <= 0 or h <= 0:
        return
    rx, ry = (min(rx, w / 2), min(ry, h / 2)) if rx > 0 and ry > 0 else (0, 0)
    outline.move_to(x + rx, y)
    for side_end, corner_end in (
        ((x + w - rx, y), (x + w, y + ry)),
        ((x + w, y + h - ry), (x + w - rx, y + h)),
        ((x + rx, y + h), (x, y + h - ry)),
        ((x, y + ry), (x + rx, y)),
    ):
        outline.line_to(*side_end)
        if rx:
            outline.arc_to(rx, ry, 0, False, True, *corner_end)
    outline.close()
