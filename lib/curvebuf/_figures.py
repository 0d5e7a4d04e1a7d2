"""The less common drawing methods of `Canvas`, which takes them on first use."""

from . import _later, _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    Points = Iterable[Sequence[float]]

_shape = _later(globals(), "_shape", "_dispatch")


class Figures:
    def ellipse_rect(
        self, x0: float, y0: float, x1: float, y1: float, c: "Any", f: bool = False, **style: "Any"
    ) -> None:
        """The ellipse inside two corners, given in any order."""
        (_shape or _shape.load())(self, "ellipse_rect", (x0, y0, x1, y1), c, (f,), style)

    def rotated_ellipse(
        self,
        x: float,
        y: float,
        rx: float,
        ry: float,
        angle: float,
        c: "Any",
        f: bool = False,
        **style: "Any",
    ) -> None:
        """An ellipse turned clockwise by `angle` degrees."""
        (_shape or _shape.load())(self, "rotated_ellipse", (x, y, rx, ry, angle), c, (f,), style)

    def rotated_ellipse_rect(
        self, x0: float, y0: float, x1: float, y1: float, zd: float, c: "Any", f: bool = False, **style: "Any"
    ) -> None:
        """The ellipse inside two corners that leans by `zd`, at most a quarter of the rectangle's area."""
        (_shape or _shape.load())(self, "rotated_ellipse_rect", (x0, y0, x1, y1, zd), c, (f,), style)

    def round_rect(
        self, x: float, y: float, w: float, h: float, r: float, c: "Any", f: bool = False, **style: "Any"
    ) -> None:
        """As `rect`, with corners of radius `r`."""
        (_shape or _shape.load())(self, "round_rect", (x, y, w, h, r), c, (f,), style)

    def pie(
        self,
        x: float,
        y: float,
        r: float,
        start: float,
        end: float,
        c: "Any",
        f: bool = False,
        **style: "Any",
    ) -> None:
        """An arc and its two radii."""
        (_shape or _shape.load())(self, "pie", (x, y, r, start, end), c, (f,), style)

    def conic(
        self,
        x0: float,
        y0: float,
        x1: float,
        y1: float,
        x2: float,
        y2: float,
        w: float,
        c: "Any",
        **style: "Any",
    ) -> None:
        """A rational quadratic, whose middle point has the weight `w`."""
        (_shape or _shape.load())(self, "conic", (x0, y0, x1, y1, x2, y2, w), c, (), style)

    def rational_cubic(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, x3: float, y3: float,
        w1: float, w2: float, c: "Any", **style: "Any",
    ) -> None:  # fmt: skip
        """A rational cubic, whose inner points have the weights `w1` and `w2`."""
        (_shape or _shape.load())(
            self, "rational_cubic", (x0, y0, x1, y1, x2, y2, x3, y3, w1, w2), c, (), style
        )

    def polyline(self, points: "Points", c: "Any", *, closed: bool = False, **style: "Any") -> None:
        """Lines from each (x, y) to the next."""
        (_shape or _shape.load())(self, "polyline", (points, closed), c, (), style)

    def quad_spline(
        self, points: "Points", c: "Any", *, through: bool = True, closed: bool = False, **style: "Any"
    ) -> None:
        """Quadratics that join smoothly, through the points or with them as corners."""
        (_shape or _shape.load())(self, "spline", (points, 2, through, closed, "natural"), c, (), style)

    def cubic_spline(
        self, points: "Points", c: "Any", *, through: bool = True, closed: bool = False,
        ends: str = "natural", **style: "Any",
    ) -> None:  # fmt: skip
        """Cubics that join smoothly, with "natural", "clamped" or "open" ends."""
        (_shape or _shape.load())(self, "spline", (points, 3, through, closed, ends), c, (), style)

    def implicit(
        self, f: "dict[tuple[int, int], Any]", x0: float, y0: float, x1: float, y1: float, c: "Any",
        *, heading: "float | None" = None, **style: "Any",
    ) -> None:  # fmt: skip
        """A branch of the polynomial f(x, y) = 0 between two pixels; once round if they are the same."""
        (_shape or _shape.load())(self, "implicit", (f, x0, y0, x1, y1, heading), c, (), style)

    def fill_path(
        self,
        path: "Any",
        c: "Any",
        *,
        rule: str = "nonzero",
        aa: bool = False,
        alpha: int = 255,
        transform: "Any" = None,
    ) -> None:
        """Fill a Path's exact outline, by the rule "nonzero" or "evenodd"."""
        _load("_smooth.paths").fill(self, path, c, rule, aa, alpha, transform)

    def stroke_path(self, path: "Any", c: "Any", *, transform: "Any" = None, **style: "Any") -> None:
        """Draw along a Path."""
        _load("_smooth.paths").stroke(self, path, c, _load("_dispatch").in_order(**style), transform)

    def draw(
        self, drawing: "Any", x: float, y: float, size: float, c: "Any" = None, **options: "Any"
    ) -> None:
        """Draw a Drawing so that its view box fills size x size pixels from (x, y)."""
        if not hasattr(drawing, "_draw"):
            raise TypeError("drawing must be a Drawing, not %r" % (drawing,))
        drawing._draw(self, x, y, size, c, **options)

    def write(
        self, font: "Any", text: str, x: float, y: float, size: float, c: "Any", **options: "Any"
    ) -> None:
        """Write text in a Font, with an em of `size` pixels, on the baseline `y`."""
        if not hasattr(font, "_write"):
            raise TypeError("font must be a Font, not %r" % (font,))
        font._write(self, text, x, y, size, c, **options)
