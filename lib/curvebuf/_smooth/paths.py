"""`Canvas.fill_path` and `Canvas.stroke_path`."""

from array import array

from .._check import choice, number
from .._viper import const
from . import engine, stage
from .matrix import Matrix
from .stream import enclose

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_SMOOTH = const(1)
_FILL = const(2)
_EVENODD = const(4)
_LEFT = const(4)
_RIGHT = const(6)

_IDENTITY = Matrix(None)
_latest: "list[Any]" = [(None, _IDENTITY)]


def _matrix(transform: "Any") -> Matrix:
    """A fill and its stroke, or a shape's bands, share a transform, so the latest is remembered."""
    if transform is None:
        return _IDENTITY
    key = getattr(transform, "_six", transform)
    known, matrix = _latest[0]
    if key != known:
        matrix = Matrix(key)
        if isinstance(key, tuple):
            _latest[0] = key, matrix
    return matrix


def _draw(canvas: "Any", path: "Any", matrix: Matrix, c: "Any", mode: int, alpha: int, pen: "Any") -> None:
    """Draw a path, unless the box of its control points shows that it misses the window."""
    stream = getattr(path, "_stream", None)
    if stream is None:
        raise TypeError("path must be a Path, not %r" % (path,))
    if not isinstance(c, int) and not hasattr(c, "_stops"):
        raise TypeError("c must be a raw pixel value, such as rgb() gives, or a gradient, not %r" % (c,))
    if not stream or (pen and not pen.reach):
        return
    if not path._box:
        box = array("i", (0, 0, 0, 0))
        enclose(stream, 0, len(stream), box)
        left, top, right, bottom = (side >> 13 for side in box)
        path._box = left + right, top + bottom, right - left + 2, bottom - top + 2
    x, y, across, down = path._box  # its middle and half its size, in sixteenths
    window = canvas._s
    margin = (pen.reach >> 12 if pen else 0) + 2
    for axis in (1, 0):
        a, b = matrix.linear[axis], matrix.linear[axis + 2]
        middle = int(a * x + b * y) + (matrix.ints[axis + 4] >> 8) >> 4
        extent = (int(abs(a) * across + abs(b) * down) >> 4) + margin
        if middle + extent < window[_LEFT + axis] or middle - extent > window[_RIGHT + axis]:
            return
    engine.draw(canvas, window, stream, 0, len(stream), matrix, c, mode, alpha, pen)


def fill(canvas: "Any", path: "Any", c: "Any", rule: str, aa: bool, alpha: int, transform: "Any") -> None:
    mode = _FILL | (_SMOOTH if aa else 0)
    if choice(rule, "rule", ("nonzero", "evenodd")) == "evenodd":
        mode |= _EVENODD
    _draw(canvas, path, _matrix(transform), c, mode, round(number(alpha, "alpha", 0, 255)), None)


def stroke(canvas: "Any", path: "Any", c: "Any", style: "Any", transform: "Any") -> None:
    matrix = _matrix(transform)
    pen = stage("stroke").get(style, matrix.linear)
    _draw(canvas, path, matrix, c, pen.mode, pen.alpha, pen)
