"""The methods of `Canvas` that many programs never call."""

from ..commands import OUTLINE, put
from ..segments import CONIC, RATIONAL
from ..subset import Object
from .paths import coordinate, finish, put_bezier, put_point, read_point
from .style import begin, set_style
from .unusual import put_leaning, put_pie, put_turned, read_weight


class Figures:
    def conic(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, w: float, c: Object,
        **style: Object,
    ) -> None:  # fmt: skip
        """A rational quadratic, whose middle point has the weight `w`."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "conic", **style)
        put_bezier(stage, CONIC, x0, y0, x1, y1, x2, y2)
        put(stage.commands, read_weight(stage, w, "w"))
        finish(stage)

    def rational_cubic(
        self, x0: float, y0: float, x1: float, y1: float, x2: float, y2: float, x3: float, y3: float,
        w1: float, w2: float, c: Object, **style: Object,
    ) -> None:  # fmt: skip
        """A rational cubic, whose inner points have the weights `w1` and `w2`."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "rational_cubic", **style)
        put_bezier(stage, RATIONAL, x0, y0, x1, y1, x2, y2)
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
        across, down = read_point(stage, x, y)
        put_turned(
            stage, across, down, coordinate(stage, rx, "rx", 0), coordinate(stage, ry, "ry", 0), angle, f
        )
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
        across, down = read_point(stage, x, y)
        put_pie(stage, across, down, coordinate(stage, r, "r", 0), start, end, f)
        finish(stage)
