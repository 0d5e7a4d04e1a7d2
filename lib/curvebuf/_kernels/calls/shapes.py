"""The shape methods of `Canvas`. Each checks its arguments and writes one command."""

from ..._check import choice
from ..commands import DIRECT, EVEN_ODD, FILL, HAIRLINE, OUTLINE, ROUND, SMOOTH, put
from ..dashes import period
from ..fixed import PIXEL
from ..segments import CONIC, CUBIC, CUBIC_SPLINE, LINE, MOVE, QUAD, QUAD_SPLINE, RATIONAL
from ..stage import Stage
from ..subset import Object
from .assets import Assets
from .numbers import read_weight, scaled
from .paths import (
    coordinate,
    finish,
    put_path,
    put_point,
    put_polyline,
    put_spline,
    put_step,
    snap,
    without_corners,
)
from .rounds import put_ellipse, put_leaning, put_quadrants, put_round_rect, put_sector, put_turned
from .style import begin, read_alpha, set_style, skip_pattern

LINE_LIMIT = 70000 * PIXEL  # beyond this, a line is first cut short in long integers


def _put_line(stage: Stage, x0: Object, y0: Object, x1: Object, y1: Object) -> None:
    left, top = scaled(stage, x0, 12), scaled(stage, y0, 12)
    right, bottom = scaled(stage, x1, 12), scaled(stage, y1, 12)
    if max(abs(left), abs(top), abs(right), abs(bottom)) > LINE_LIMIT:
        from ..._far import hairline, line

        command = stage.commands.spare
        cut = line
        if command.kind == HAIRLINE:
            cut = hairline
        skipped, words = cut(period(stage.commands.words, command) or 1, x0, y0, x1, y1)
        skip_pattern(stage, skipped)
        for word in words:
            put(stage.commands, word)
    else:
        put_step(stage, MOVE, snap(stage, left), snap(stage, top))
        put_step(stage, LINE, snap(stage, right), snap(stage, bottom))
    without_corners(stage)


def _put_bezier(
    stage: Stage, verb: int, x0: Object, y0: Object, x1: Object, y1: Object, x2: Object, y2: Object
) -> None:
    """A curve as far as its third point."""
    put(stage.commands, MOVE)
    put_point(stage, x0, y0, "x0", "y0")
    put(stage.commands, verb)
    put_point(stage, x1, y1, "x1", "y1")
    put_point(stage, x2, y2, "x2", "y2")
    without_corners(stage)


def _centre(stage: Stage, x: Object, y: Object) -> tuple[int, int]:
    return coordinate(stage, x, "x"), coordinate(stage, y, "y")


class Shapes(Assets):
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
        across, down = _centre(stage, x, y)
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
        across, down = _centre(stage, x, y)
        put_quadrants(
            stage, across, down, coordinate(stage, rx, "rx", 0), coordinate(stage, ry, "ry", 0), f, m
        )
        finish(stage)

    def arc(
        self, x: float, y: float, r: float, start: float, end: float, c: Object,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: Object = None, dash_offset: float = 0, alpha: float = 255,
    ) -> None:  # fmt: skip
        """Part of a circle, from `start` to `end` degrees, either way round."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "arc", width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
        across, down = _centre(stage, x, y)
        put_sector(stage, across, down, coordinate(stage, r, "r", 0), start, end, False, False)
        finish(stage)

    def quad(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, c: Object,
        width: float = 1, aa: bool = False, cap: str = "butt", join: str = "miter",
        miter_limit: float = 4, dash: Object = None, dash_offset: float = 0, alpha: float = 255,
    ) -> None:  # fmt: skip
        """A quadratic Bézier curve."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "quad", width, aa, cap, join, miter_limit, dash, dash_offset, alpha)
        _put_bezier(stage, QUAD, x0, y0, x1, y1, x2, y2)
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
        if method != "reduced" and choice(method, "method", "reduced", "direct"):
            stage.commands.spare.flags |= DIRECT
        _put_bezier(stage, CUBIC, x0, y0, x1, y1, x2, y2)
        put_point(stage, x3, y3, "x3", "y3")
        finish(stage)

    def conic(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, w: float, c: Object,
        **style: Object,
    ) -> None:  # fmt: skip
        """A rational quadratic, whose middle point has the weight `w`."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "conic", **style)
        _put_bezier(stage, CONIC, x0, y0, x1, y1, x2, y2)
        put(stage.commands, read_weight(stage, w, "w"))
        finish(stage)

    def rational_cubic(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, x3: float, y3: float,
        w1: float, w2: float, c: Object, **style: Object,
    ) -> None:  # fmt: skip
        """A rational cubic, whose inner points have the weights `w1` and `w2`."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "rational_cubic", **style)
        _put_bezier(stage, RATIONAL, x0, y0, x1, y1, x2, y2)
        put_point(stage, x3, y3, "x3", "y3")
        put(stage.commands, read_weight(stage, w1, "w1"))
        put(stage.commands, read_weight(stage, w2, "w2"))
        finish(stage)

    def ellipse_rect(
        self, x0: float, y0: float, x1: float, y1: float, c: Object, f: bool = False, **style: Object
    ) -> None:
        """The ellipse inside two corners, given in any order."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "ellipse_rect", **style)
        put_leaning(stage, x0, y0, x1, y1, 0, f)
        finish(stage)

    def rotated_ellipse_rect(
        self,
        x0: float,
        y0: float,
        x1: float,
        y1: float,
        zd: float,
        c: Object,
        f: bool = False,
        **style: Object,
    ) -> None:
        """The ellipse inside two corners that leans by `zd`, at most a quarter of the rectangle's area."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "rotated_ellipse_rect", **style)
        put_leaning(stage, x0, y0, x1, y1, zd, f)
        finish(stage)

    def rotated_ellipse(
        self,
        x: float,
        y: float,
        rx: float,
        ry: float,
        angle: float,
        c: Object,
        f: bool = False,
        **style: Object,
    ) -> None:
        """An ellipse turned clockwise by `angle` degrees."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "rotated_ellipse", **style)
        across, down = _centre(stage, x, y)
        put_turned(
            stage, across, down, coordinate(stage, rx, "rx", 0), coordinate(stage, ry, "ry", 0), angle, f
        )
        finish(stage)

    def round_rect(
        self, x: float, y: float, w: float, h: float, r: float, c: Object, f: bool = False, **style: Object
    ) -> None:
        """As `rect`, with corners of radius `r`."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "round_rect", **style)
        left, top = _centre(stage, x, y)
        width, height = coordinate(stage, w, "w", 0), coordinate(stage, h, "h", 0)
        put_round_rect(stage, left, top, width, height, coordinate(stage, r, "r", 0), f)
        finish(stage)

    def pie(
        self,
        x: float,
        y: float,
        r: float,
        start: float,
        end: float,
        c: Object,
        f: bool = False,
        **style: Object,
    ) -> None:
        """An arc and its two radii."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "pie", **style)
        across, down = _centre(stage, x, y)
        put_sector(stage, across, down, coordinate(stage, r, "r", 0), start, end, True, f)
        finish(stage)

    def polyline(self, points: Object, c: Object, *, closed: bool = False, **style: Object) -> None:
        """Lines from each (x, y) to the next."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "polyline", **style)
        put_polyline(stage, points, closed)
        finish(stage)

    def quad_spline(
        self, points: Object, c: Object, *, through: bool = True, closed: bool = False, **style: Object
    ) -> None:
        """Quadratics that join smoothly, through the points or with them as corners."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "quad_spline", **style)
        stage.commands.spare.join = ROUND
        put_spline(stage, points, QUAD_SPLINE, through, closed, "natural")
        finish(stage)

    def cubic_spline(
        self, points: Object, c: Object, *, through: bool = True, closed: bool = False, ends: str = "natural",
        **style: Object,
    ) -> None:  # fmt: skip
        """Cubics that join smoothly, with "natural", "clamped" or "open" ends."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "cubic_spline", **style)
        stage.commands.spare.join = ROUND
        put_spline(stage, points, CUBIC_SPLINE, through, closed, ends)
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
        if rule != "nonzero" and choice(rule, "rule", "nonzero", "evenodd"):
            command.flags |= EVEN_ODD
        put_path(stage, path)
        finish(stage)

    def stroke_path(self, path: Object, c: Object, *, transform: Object = None, **style: Object) -> None:
        """Draw along a Path."""
        stage = begin(self, OUTLINE, c, transform)
        set_style(stage, "stroke_path", **style)
        put_path(stage, path)
        finish(stage)
