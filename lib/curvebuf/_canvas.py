"""`Canvas`: the shapes. Each method sends its shape to the hairline walks or to the smooth renderer."""

from . import _load
from ._check import choice, sequence
from ._check import style as _check_style
from ._surface import Surface
from ._viper import const, micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any

    from ._check import Style

    Points = Iterable[Sequence[float]]
    Dash = Sequence[float] | None

_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)

_RECORDED = const(1)
_TOO_LONG = const(2)
_TO_REPORT = const(3)
_WIDEST_RADIUS = const(255)


def _on_first_use(name: str, module: str, function: str) -> "Callable[..., Any]":
    """A stand-in for the global `name` that loads the real function and gives it its place."""

    def first(*arguments: "Any") -> "Any":
        globals()[name] = real = getattr(_load(module), function)
        return real(*arguments)

    return first


_line = _on_first_use("_line", "_walk.line", "walk")
_quadrants = _on_first_use("_quadrants", "_walk.ellipse", "quadrants")
_begin = _on_first_use("_begin", "_walk.bezier", "begin")
_cut = _on_first_use("_cut", "_walk.bezier", "cut")
_conics = _on_first_use("_conics", "_walk.conic", "walk")
_hairline = _on_first_use("_hairline", "_hairlines", "draw")
_gather = _on_first_use("_gather", "_hairlines", "gather")
_flush = _on_first_use("_flush", "_hairlines", "flush")

_smooth: "Any" = None


@micropython.native
def _style(
    width: float = 1,
    aa: bool = False,
    cap: str = "butt",
    join: str = "miter",
    miter_limit: float = 4,
    dash: "Dash" = None,
    dash_offset: float = 0,
    alpha: int = 255,
) -> "Style":
    return width, aa, cap, join, miter_limit, dash, dash_offset, alpha


def _is_smooth(c: "Any", style: "Style | None") -> bool:
    """Whether a shape is for the smooth renderer, which is then loaded. A hairline's style is checked."""
    global _smooth
    if (style and (style[1] or style[0] != 1)) or not isinstance(c, int):
        _smooth = _smooth or _load("_smooth.shapes")
        return True
    if style:
        _check_style(*style)
    return False


class Canvas(Surface):
    """Draws curves on a FrameBuffer, a buffer or a display driver.

    `Canvas(fb)` finds the layout by itself, `Canvas(buffer, width, height, format[, stride])` mirrors
    FrameBuffer, and `Canvas(driver, width, height[, format])` takes anything with `pixel(x, y, c)`.

    Every shape takes the keywords `width`, `aa`, `cap`, `join`, `miter_limit`, `dash`, `dash_offset` and
    `alpha`. The four commonest spell them out, and go straight to their kernels when given plain ints,
    because gathering keywords or making a tuple would allocate.
    """

    def _open(self, name: str, geometry: "tuple[Any, ...]", c: "Any", style: "Style | None") -> None:
        if _is_smooth(c, style):
            getattr(_smooth, name)(self, *(geometry + (c, style or _style())))
        else:
            _hairline(self, name, geometry, c, False, style)

    def _closed(
        self, name: str, geometry: "tuple[Any, ...]", c: "Any", f: bool, style: "Style | None"
    ) -> None:
        if _is_smooth(c, style):
            getattr(_smooth, name)(self, *(geometry + (c, f, style or _style())))
        else:
            _hairline(self, name, geometry + (f,), c, f, style)

    def _bezier(self, c: int) -> None:
        self._ink(c)
        s, steps = self._s, self._steps
        while _cut(s):
            while _conics(s, steps, None):
                self._paint()

    @micropython.native
    def line(
        self, x0: "Any", y0: "Any", x1: "Any", y1: "Any", c: "Any",
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
    ) -> None:  # fmt: skip
        """A line. Its ends may be any ints."""
        try:
            special = aa or dash or width != 1 or alpha != 255 or (x0 | y0 | x1 | y1 | c) >> 16
        except TypeError:
            special = True
        if not special:
            outcome = _line(self._s, self._buffer, self._steps, x0, y0, x1, y1, c)
            if not outcome or self._finish_line(outcome, c):
                return
        self._open("line", (x0, y0, x1, y1), c, (width, aa, cap, join, miter_limit, dash, dash_offset, alpha))

    def _finish_line(self, outcome: int, c: int) -> bool:
        s = self._s
        if outcome == _RECORDED:
            self._ink(c)
            self._paint()
        elif outcome == _TO_REPORT:
            self._touch(s[_BOX_LEFT], s[_BOX_TOP], s[_BOX_RIGHT], s[_BOX_BOTTOM])
        return outcome != _TOO_LONG

    @micropython.native
    def ellipse(
        self, x: "Any", y: "Any", rx: "Any", ry: "Any", c: "Any", f: bool = False, m: int = 15,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
    ) -> None:  # fmt: skip
        """An upright ellipse, filled if `f`. `m` is framebuf's quadrant mask."""
        try:
            special = (
                aa or dash or width != 1 or alpha != 255 or (x | y) >> 15 or (rx | ry) >> 8 or m >> 4 or c & 0
            )
        except TypeError:
            special = True
        if not special and (m == 15 or not f):
            self._ink(c)
            _quadrants(self._s, self._steps, x - rx, y - ry, rx + rx, ry + ry, m)
            if f:
                _gather(self, True)
                _flush(self)
            else:
                self._paint()
        else:
            self._ellipse(
                (x, y, rx, ry), c, f, m, (width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
            )

    def _ellipse(self, geometry: "tuple[Any, ...]", c: "Any", f: bool, m: int, style: "Style") -> None:
        if _is_smooth(c, style):
            _smooth.ellipse(self, *(geometry + (c, f, m, style)))
        else:
            _hairline(self, "ellipse", geometry + (m, f), c, f, style)

    @micropython.native
    def quad(
        self, x0: "Any", y0: "Any", x1: "Any", y1: "Any", x2: "Any", y2: "Any", c: "Any",
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
    ) -> None:  # fmt: skip
        """A quadratic Bézier curve."""
        if not (aa or dash or width != 1 or alpha != 255) and _begin(
            self._s, 2, c, x0, y0, x1, y1, x2, y2, x2, y2
        ):
            self._bezier(c)
        else:
            style = width, aa, cap, join, miter_limit, dash, dash_offset, alpha
            self._open("quad", (x0, y0, x1, y1, x2, y2), c, style)

    @micropython.native
    def cubic(
        self, x0: "Any", y0: "Any", x1: "Any", y1: "Any", x2: "Any", y2: "Any", x3: "Any", y3: "Any", c: "Any",
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
        method: str = "reduced",
    ) -> None:  # fmt: skip
        """A cubic Bézier curve. As a hairline it is "reduced" to quadratics, or walked "direct"."""
        plain = not (aa or dash or width != 1 or alpha != 255 or method != "reduced")
        if plain and _begin(self._s, 3, c, x0, y0, x1, y1, x2, y2, x3, y3):
            self._bezier(c)
        else:
            style = width, aa, cap, join, miter_limit, dash, dash_offset, alpha
            self._cubic((x0, y0, x1, y1, x2, y2, x3, y3), c, method, style)

    def _cubic(self, geometry: "tuple[Any, ...]", c: "Any", method: str, style: "Style") -> None:
        choice(method, "method", ("reduced", "direct"))
        if _is_smooth(c, style):
            _smooth.cubic(self, *(geometry + (c, style)))
        else:
            _hairline(self, "cubic", geometry + (method,), c, False, style)

    def circle(self, x: float, y: float, r: float, c: "Any", f: bool = False, **style: "Any") -> None:
        """A circle, filled if `f`."""
        if not style and isinstance(r, int) and 0 <= r <= _WIDEST_RADIUS:
            self.ellipse(x, y, r, r, c, f)
        else:
            self._closed("circle", (x, y, r), c, f, _style(**style))

    def ellipse_rect(
        self, x0: float, y0: float, x1: float, y1: float, c: "Any", f: bool = False, **style: "Any"
    ) -> None:
        """The ellipse inside two corners, given in any order."""
        self._closed("ellipse_rect", (x0, y0, x1, y1), c, f, _style(**style) if style else None)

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
        self._closed("rotated_ellipse", (x, y, rx, ry, angle), c, f, _style(**style) if style else None)

    def rotated_ellipse_rect(
        self, x0: float, y0: float, x1: float, y1: float, zd: float, c: "Any", f: bool = False, **style: "Any"
    ) -> None:
        """The ellipse inside two corners that leans by `zd`, at most a quarter of the rectangle's area."""
        self._closed("rotated_ellipse_rect", (x0, y0, x1, y1, zd), c, f, _style(**style) if style else None)

    def round_rect(
        self, x: float, y: float, w: float, h: float, r: float, c: "Any", f: bool = False, **style: "Any"
    ) -> None:
        """As `rect`, with corners of radius `r`."""
        self._closed("round_rect", (x, y, w, h, r), c, f, _style(**style) if style else None)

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
        self._closed("pie", (x, y, r, start, end), c, f, _style(**style) if style else None)

    def arc(self, x: float, y: float, r: float, start: float, end: float, c: "Any", **style: "Any") -> None:
        """Part of a circle, from `start` to `end` degrees, either way round."""
        self._open("arc", (x, y, r, start, end), c, _style(**style) if style else None)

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
        self._open("conic", (x0, y0, x1, y1, x2, y2, w), c, _style(**style) if style else None)

    def rational_cubic(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, x3: float, y3: float,
        w1: float, w2: float, c: "Any", **style: "Any",
    ) -> None:  # fmt: skip
        """A rational cubic, whose inner points have the weights `w1` and `w2`."""
        geometry = x0, y0, x1, y1, x2, y2, x3, y3, w1, w2
        self._open("rational_cubic", geometry, c, _style(**style) if style else None)

    def polyline(self, points: "Points", c: "Any", *, closed: bool = False, **style: "Any") -> None:
        """Lines from each (x, y) to the next."""
        self._open("polyline", (sequence(points), closed), c, _style(**style) if style else None)

    def quad_spline(
        self, points: "Points", c: "Any", *, through: bool = True, closed: bool = False, **style: "Any"
    ) -> None:
        """Quadratics that join smoothly, through the points or with them as corners."""
        self._open(
            "spline", (sequence(points), 2, through, closed, "natural"), c, _style(**style) if style else None
        )

    def cubic_spline(
        self, points: "Points", c: "Any", *, through: bool = True, closed: bool = False, ends: str = "natural",
        **style: "Any",
    ) -> None:  # fmt: skip
        """Cubics that join smoothly, with "natural", "clamped" or "open" ends."""
        self._open(
            "spline", (sequence(points), 3, through, closed, ends), c, _style(**style) if style else None
        )

    def implicit(
        self, f: "dict[tuple[int, int], float]", x0: float, y0: float, x1: float, y1: float, c: "Any",
        *, heading: "float | None" = None, **style: "Any",
    ) -> None:  # fmt: skip
        """The branch of the polynomial f(x, y) = 0 from one pixel to another, or once round if they are the same."""
        given = _style(**style)
        if _is_smooth(c, given):
            points = list(_load("_walk.implicit").points(f, x0, y0, x1, y1, heading))
            _smooth.polyline(self, points * (2 if len(points) == 1 else 1), (x0, y0) == (x1, y1), c, given)
        else:
            _hairline(self, "implicit", (f, x0, y0, x1, y1, heading), c, False, given)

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
        _load("_smooth.paths").stroke(self, path, c, _style(**style), transform)

    def draw(
        self, drawing: "Any", x: float, y: float, size: float, c: "Any" = None, **options: "Any"
    ) -> None:
        """Draw a Drawing so that its view box fills size x size pixels from (x, y)."""
        if not hasattr(drawing, "_draw"):
            raise TypeError("drawing must be a Drawing, not %r" % (drawing,))
        drawing._draw(self, x, y, size, c, **options)

    def write(
        self, font: "Any", text: str, x: float, y: float, size: float, c: "Any", **options: "Any"
    ) -> "Any":
        """Write text in a Font, with an em of `size` pixels, on the baseline `y`."""
        if not hasattr(font, "_write"):
            raise TypeError("font must be a Font, not %r" % (font,))
        return font._write(self, text, x, y, size, c, **options)
