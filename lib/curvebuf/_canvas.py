"""`Canvas` and its commonest shapes. The rest, in `_figures` and `_basics`, are added on first use."""

from . import _later
from ._surface import Surface
from ._viper import const, micropython

TYPE_CHECKING = const(False)  # a constant keeps the names below out of the heap
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    Dash = Sequence[float] | None

_TOO_LONG = const(2)
_TO_REPORT = const(3)


_line = _later(globals(), "_line", "_walk.line", "walk")
_paint = _later(globals(), "_paint", "_paint.runs")
_ellipse = _later(globals(), "_ellipse", "_quick")
_bezier = _later(globals(), "_bezier", "_quick")
_spelled = _later(globals(), "_spelled", "_dispatch")


class Canvas(Surface):
    """Draws curves on a FrameBuffer, a buffer or a display driver.

    `Canvas(fb)` finds the layout by itself, `Canvas(buffer, width, height, format[, stride])` mirrors
    FrameBuffer, and `Canvas(driver, width, height[, format])` takes anything with `pixel(x, y, c)`.

    Every shape takes the keywords `width`, `aa`, `cap`, `join`, `miter_limit`, `dash`, `dash_offset` and
    `alpha`. The commonest spell them out, and go straight to their kernels when given plain ints,
    because gathering keywords or making a tuple would allocate.
    """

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
            outcome = _line(self._steps or self._equip(), x0, self._s, self._buffer, y0, x1, y1, c)
            if not outcome:
                return
            if outcome != _TOO_LONG:
                _paint(self, c, outcome == _TO_REPORT)
                return
        (_spelled or _spelled.load())(
            self, "line", c, (), width, aa, cap, join, miter_limit, dash, dash_offset, alpha,
            4, x0, y0, x1, y1,
        )  # fmt: skip

    @micropython.native
    def ellipse(
        self, x: "Any", y: "Any", rx: "Any", ry: "Any", c: "Any", f: bool = False, m: int = 15,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
    ) -> None:  # fmt: skip
        """An upright ellipse, filled if `f`. `m` is framebuf's quadrant mask."""
        if aa or dash or width != 1 or alpha != 255 or not _ellipse(self, x, y, rx, ry, c, f, m):
            (_spelled or _spelled.load())(
                self, "ellipse", c, (f, m), width, aa, cap, join, miter_limit, dash, dash_offset, alpha,
                4, x, y, rx, ry,
            )  # fmt: skip

    @micropython.native
    def quad(
        self, x0: "Any", y0: "Any", x1: "Any", y1: "Any", x2: "Any", y2: "Any", c: "Any",
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
    ) -> None:  # fmt: skip
        """A quadratic Bézier curve."""
        if (
            aa
            or dash
            or width != 1
            or alpha != 255
            or not _bezier(self, 2, c, x0, y0, x1, y1, x2, y2, x2, y2)
        ):
            (_spelled or _spelled.load())(
                self, "quad", c, (), width, aa, cap, join, miter_limit, dash, dash_offset, alpha,
                6, x0, y0, x1, y1, x2, y2,
            )  # fmt: skip

    @micropython.native
    def cubic(
        self, x0: "Any", y0: "Any", x1: "Any", y1: "Any", x2: "Any", y2: "Any", x3: "Any", y3: "Any",
        c: "Any",
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
        method: str = "reduced",
    ) -> None:  # fmt: skip
        """A cubic Bézier curve. As a hairline it is "reduced" to quadratics, or walked "direct"."""
        if (
            aa
            or dash
            or width != 1
            or alpha != 255
            or method != "reduced"
            or not _bezier(self, 3, c, x0, y0, x1, y1, x2, y2, x3, y3)
        ):
            (_spelled or _spelled.load())(
                self, "cubic", c, (method,), width, aa, cap, join, miter_limit, dash, dash_offset, alpha,
                8, x0, y0, x1, y1, x2, y2, x3, y3,
            )  # fmt: skip

    @micropython.native
    def circle(
        self, x: "Any", y: "Any", r: "Any", c: "Any", f: bool = False,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
    ) -> None:  # fmt: skip
        """A circle, filled if `f`."""
        if aa or dash or width != 1 or alpha != 255 or not _ellipse(self, x, y, r, r, c, f, 15):
            (_spelled or _spelled.load())(
                self, "circle", c, (f,), width, aa, cap, join, miter_limit, dash, dash_offset, alpha,
                3, x, y, r,
            )  # fmt: skip

    @micropython.native
    def arc(
        self, x: float, y: float, r: float, start: float, end: float, c: "Any",
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: "Dash" = None, dash_offset: float = 0, alpha: int = 255,
    ) -> None:  # fmt: skip
        """Part of a circle, from `start` to `end` degrees, either way round."""
        (_spelled or _spelled.load())(
            self, "arc", c, (), width, aa, cap, join, miter_limit, dash, dash_offset, alpha,
            5, x, y, r, start, end,
        )  # fmt: skip
