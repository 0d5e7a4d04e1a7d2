"""The short way from `Canvas.quad` and `Canvas.cubic` to their kernels, which allocates nothing."""

from ._viper import micropython
from ._walk.bezier import begin, cut
from ._walk.pieces import walk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._surface import Surface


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
                canvas._paint(c)
    return True
