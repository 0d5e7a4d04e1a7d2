"""`Canvas.implicit`: a branch of any polynomial curve f(x, y) = 0 (paper 8.1), as one command."""

from array import array

from .._check import finite, nearest, number
from .._compat import const
from .._kernels.rare import CLOSE, END, LINE, MOVE, begin_implicit, finish_implicit, retrace
from ..geometry._exact import bits, common_factor, integers
from . import survey  # noqa: F401 (before route, since each import within an import takes stack)
from .route import Curve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .route import Pair, Terms

_MAX_DEGREE = const(12)
_MAX_BITS = const(1024)
_REMEMBERED = const(4)

_recent: "list[tuple[Any, array[int]]]" = []  # requests and their words, the latest first


def draw(canvas: "Any", f: "Any", ends: "Any", c: "Any", heading: "float | None", style: "Any") -> None:
    """`ends` are x0, y0, x1 and y1."""
    if not isinstance(f, dict):
        raise TypeError(
            "f must be a dict {(i, j): coefficient of x**i * y**j}, such as geometry.polynomial makes, not %s"
            % type(f).__name__
        )
    request = dict(f), ends, heading, begin_implicit(canvas, c, **style)
    for entry in _recent:
        if entry[0] == request:
            _recent.remove(entry)
            break
    else:
        entry = request, _words(*request)
        del _recent[_REMEMBERED - 1 :]
    _recent.insert(0, entry)
    finish_implicit(canvas._stage, entry[1], len(entry[1]))


def _words(f: "Any", ends: "Any", heading: "float | None", hairline: bool) -> "array[int]":
    """The command's geometry: a hairline's steps, or else a polyline."""
    x0, y0, x1, y1 = [nearest(number(v, name), name) for v, name in zip(ends, ("x0", "y0", "x1", "y1"))]
    start: Pair = x0, y0
    end: Pair = x1, y1
    curve = Curve(*_terms(f))
    points, visible = curve.route(start, end, heading if heading is None else finite(heading, "heading"))
    box = array("i", start + end)
    if hairline:
        words = array("i", (MOVE, x0 << 12, y0 << 12, END))
        retrace(curve.table, points, visible, words, box, True)
        return words + box
    words = array("i", (MOVE, points[0], points[1], LINE))
    retrace(curve.table, points, len(points), words, box, False)
    if len(words) == 4:
        words += points[:2]
    words[3] |= (len(words) // 2 - 3) << 4
    if start == end:
        words[-2], words[-1] = points[0], points[1]
        words.append(CLOSE)
    return words


def _terms(f: "Any") -> "tuple[Terms, int, int]":
    """A checked polynomial with the least whole coefficients, its degree, and the bits of the largest."""
    for key in f:
        if not (
            type(key) is tuple and len(key) == 2 and type(key[0]) is type(key[1]) is int and min(key) >= 0
        ):
            raise TypeError("a key of f must be a pair of powers (i, j), not %r" % (key,))
    keys = [key for key in f if finite(f[key], "f[%d, %d]" % key)]
    degree = max([0] + [i + j for i, j in keys])
    if not 1 <= degree <= _MAX_DEGREE:
        raise ValueError("f must be of degree 1 to %d, not %d" % (_MAX_DEGREE, degree))
    values = integers(f[key] for key in keys)[0]
    size = bits(max(map(abs, values)))
    if size > _MAX_BITS:
        raise ValueError("the coefficients of f must span at most %d bits" % _MAX_BITS)
    factor = common_factor(values)
    return {key: value // factor for key, value in zip(keys, values)}, degree, size
