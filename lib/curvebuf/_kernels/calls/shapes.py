"""The shape methods of `Canvas`. Each checks its arguments and writes one command."""

from ..commands import DIRECT, EVEN_ODD, FILL, OUTLINE, SMOOTH
from ..fixed import PIXEL
from ..segments import CUBIC, LINE, MOVE, QUAD
from ..stage import Stage
from ..subset import Object, is_small
from .assets import Assets
from .figures import Figures
from .numbers import fault, scaled
from .paths import (
    coordinate,
    finish,
    put_bezier,
    put_path,
    put_point,
    put_polyline,
    put_step,
    read_point,
    snap,
    without_corners,
)
from .rounds import put_ellipse, put_open_arc, put_round_rect
from .splines import Splines
from .style import begin, read_alpha, set_style

LINE_LIMIT = 70000 * PIXEL  # beyond this, a line is first cut short in long integers


def _put_line(stage: Stage, x0: Object, y0: Object, x1: Object, y1: Object) -> None:
    left, top = scaled(stage, x0, 12), scaled(stage, y0, 12)
    right, bottom = scaled(stage, x1, 12), scaled(stage, y1, 12)
    if max(abs(left), abs(top), abs(right), abs(bottom)) > LINE_LIMIT:
        from ..figures import put_far_line

        put_far_line(stage, x0, y0, x1, y1)
    else:
        put_step(stage, MOVE, snap(stage, left), snap(stage, top))
        put_step(stage, LINE, snap(stage, right), snap(stage, bottom))
    without_corners(stage)


class Shapes(Assets, Figures, Splines):
    """Every shape takes the keywords of `set_style`. The first six also take them by position."""

    def line(
        self, x0: float, y0: float, x1: float, y1: float, c: Object,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: Object = None, dash_offset: float = 0, alpha: float = 255,
    ) -> None:  # fmt: skip
        """A line. Its ends may be any ints."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "line", width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
        _put_line(stage, x0, y0, x1, y1)
        finish(stage)

    def circle(
        self, x: float, y: float, r: float, c: Object, f: bool = False,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: Object = None, dash_offset: float = 0, alpha: float = 255,
    ) -> None:  # fmt: skip
        """A circle, filled if `f`."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "circle", width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
        across, down = read_point(stage, x, y)
        radius = coordinate(stage, r, "r", 0)
        put_ellipse(stage, across, down, radius, 0, 0, radius, f)
        finish(stage)

    def ellipse(
        self, x: float, y: float, rx: float, ry: float, c: Object, f: bool = False, m: Object = 15,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: Object = None, dash_offset: float = 0, alpha: float = 255,
    ) -> None:  # fmt: skip
        """An upright ellipse, filled if `f`. `m` is framebuf's quadrant mask."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "ellipse", width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
        across, down = read_point(stage, x, y)
        wide, high = coordinate(stage, rx, "rx", 0), coordinate(stage, ry, "ry", 0)
        if is_small(m) and int(m) == 15:
            put_ellipse(stage, across, down, wide, 0, 0, high, f)
        else:
            from ..figures import put_quadrants

            put_quadrants(stage, across, down, wide, high, f, m)
        finish(stage)

    def arc(
        self, x: float, y: float, r: float, start: float, end: float, c: Object,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: Object = None, dash_offset: float = 0, alpha: float = 255,
    ) -> None:  # fmt: skip
        """Part of a circle, from `start` to `end` degrees, either way round."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "arc", width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
        across, down = read_point(stage, x, y)
        put_open_arc(stage, across, down, coordinate(stage, r, "r", 0), start, end)
        finish(stage)

    def quad(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, c: Object,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: Object = None, dash_offset: float = 0, alpha: float = 255,
    ) -> None:  # fmt: skip
        """A quadratic Bézier curve."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "quad", width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
        put_bezier(stage, QUAD, x0, y0, x1, y1, x2, y2)
        finish(stage)

    def cubic(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, x3: float, y3: float,
        c: Object, width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: Object = None, dash_offset: float = 0, alpha: float = 255,
        method: str = "reduced",
    ) -> None:  # fmt: skip
        """A cubic Bézier curve. As a hairline it is "reduced" to quadratics, or walked "direct"."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "cubic", width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
        if method != "reduced":
            if method != "direct":
                raise fault("method", method)
            stage.commands.spare.flags |= DIRECT
        put_bezier(stage, CUBIC, x0, y0, x1, y1, x2, y2)
        put_point(stage, x3, y3, "x3", "y3")
        finish(stage)

    def round_rect(
        self, x: float, y: float, w: float, h: float, r: float, c: Object, f: bool = False, **style: Object
    ) -> None:
        """As `rect`, with corners of radius `r`."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "round_rect", **style)
        left, top = read_point(stage, x, y)
        width, height = coordinate(stage, w, "w", 0), coordinate(stage, h, "h", 0)
        put_round_rect(stage, left, top, width, height, coordinate(stage, r, "r", 0), f)
        finish(stage)

    def polyline(self, points: Object, c: Object, *, closed: bool = False, **style: Object) -> None:
        """Lines from each (x, y) to the next."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "polyline", **style)
        put_polyline(stage, points, closed)
        finish(stage)

    def fill_path(
        self, path: Object, c: Object, *, rule: str = "nonzero", aa: bool = False, alpha: float = 255,
        transform: Object = None,
    ) -> None:  # fmt: skip
        """Fill a Path's exact outline, by the rule "nonzero" or "evenodd"."""
        stage = begin(self, OUTLINE, c, transform)
        command = stage.commands.spare
        command.alpha = read_alpha(stage, alpha)
        command.flags = FILL | (SMOOTH if aa else 0)
        if rule != "nonzero":
            if rule != "evenodd":
                raise fault("rule", rule)
            command.flags |= EVEN_ODD
        put_path(stage, path)
        finish(stage)

    def stroke_path(self, path: Object, c: Object, *, transform: Object = None, **style: Object) -> None:
        """Draw along a Path."""
        stage = begin(self, OUTLINE, c, transform)
        set_style(stage, "stroke_path", **style)
        put_path(stage, path)
        finish(stage)
