"""The short ways from `Canvas.ellipse`, `quad` and `cubic` to their kernels, which allocate nothing."""

from . import _later
from ._paint.runs import paint
from ._viper import const, micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._surface import Surface


_TOP = const(5)
_BOTTOM = const(7)

quadrants = _later(globals(), "quadrants", "_walk.ellipse")
fill_batch = _later(globals(), "fill_batch", "_hairlines")
begin = _later(globals(), "begin", "_walk.bezier")
cut = _later(globals(), "cut", "_walk.bezier")
walk = _later(globals(), "walk", "_walk.pieces")


@micropython.native
def ellipse(canvas: "Surface", x: int, y: int, rx: int, ry: int, c: int, f: bool, m: int) -> bool:
    """Draw a whole ellipse, if its numbers are ints that the kernel takes as they are."""
    try:
        if m != 15 or ((x | y) >> 7 | c >> 8 | rx | ry) >> 8:
            return False
    except TypeError:
        return False
    s = canvas._s
    if s[_TOP] - ry <= y <= s[_BOTTOM] + ry:
        quadrants(s, canvas._steps or canvas._equip(), x - rx, y - ry, rx + rx, ry + ry, 15)
        if f:
            fill_batch(canvas, c)
        else:
            paint(canvas, c)
    return True


def _beyond(x0: int, y0: int, x1: int, y1: int, x2: int, y2: int, x3: int, y3: int) -> int:
    return (abs(x0) | abs(y0) | abs(x1) | abs(y1) | abs(x2) | abs(y2) | abs(x3) | abs(y3)) >> 15


@micropython.native
def bezier(
    canvas: "Surface",
    degree: int,
    c: int,
    x0: int,
    y0: int,
    x1: int,
    y1: int,
    x2: int,
    y2: int,
    x3: int,
    y3: int,
) -> bool:
    """Draw a curve, if its colour and coordinates are ints that the kernels take as they are."""
    try:
        if (
            c >> 16
            or (x0 | y0 | x1 | y1 | x2 | y2 | x3 | y3) >> 15
            and _beyond(x0, y0, x1, y1, x2, y2, x3, y3)
        ):
            return False
    except TypeError:
        return False
    s, steps = canvas._s, canvas._steps or canvas._equip()
    if begin(s, degree, x0, y0, x1, y1, x2, y2, x3, y3):
        while cut(s):
            while walk(s, steps, None):
                paint(canvas, c)
    return True
