"""A Bézier curve's implicit equation, as the determinant of Bézout's matrix (paper 5.2, eq. 25 and 42)."""

from ._exact import common_divisor, quotient
from ._input import homogeneous, pairs, powers
from ._polynomial import added, multiplied, reduced

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._input import Points, Weights
    from ._polynomial import Polynomial


def implicit_form(points: "Points", weights: "Weights" = None) -> "Polynomial":
    """The polynomial of least degree that is zero along the curve with these 2 to 4 control points.

    It is exact, for floats too: its coefficients are ints with no common factor. A cubic that is
    really a quadratic gives degree 2, a straight one degree 1, and a point a circle of radius 0.
    """
    columns = homogeneous(pairs(points, 2, 4), weights)
    straight = _straight([row for row in zip(*columns) if row[2]])
    if straight:
        return reduced(straight)

    # A factor common to x(t), y(t) and w(t) would make the resultant vanish everywhere.
    xs, ys, ws = [powers(column) for column in columns]
    shared = common_divisor(common_divisor(xs, ys), ws)
    columns = [quotient(p, shared) for p in (xs, ys, ws)]
    degree = max(len(p) for p in columns) - 1
    rows = list(zip(*[p + [0] * (degree + 1 - len(p)) for p in columns]))

    def d(i: int, j: int) -> "Polynomial":
        return _join(rows[i], rows[j])

    if degree == 2:
        return reduced(_minor(d(0, 1), d(0, 2), d(0, 2), d(1, 2)))
    centre = added(d(0, 3), d(1, 2))
    f = multiplied(d(0, 1), _minor(centre, d(1, 3), d(1, 3), d(2, 3)))
    f = added(f, multiplied(d(0, 2), _minor(d(0, 2), d(1, 3), d(0, 3), d(2, 3))), -1)
    return reduced(added(f, multiplied(d(0, 3), _minor(d(0, 2), centre, d(0, 3), d(1, 3)))))


def _join(p: "tuple[int, ...]", q: "tuple[int, ...]") -> "Polynomial":
    """The line through two homogeneous points: the paper's d_ij."""
    return {
        (1, 0): p[1] * q[2] - p[2] * q[1],
        (0, 1): p[2] * q[0] - p[0] * q[2],
        (0, 0): p[0] * q[1] - p[1] * q[0],
    }


def _minor(a: "Polynomial", b: "Polynomial", c: "Polynomial", d: "Polynomial") -> "Polynomial":
    return added(multiplied(a, d), multiplied(b, c), -1)


def _straight(rows: "list[tuple[int, ...]]") -> "Polynomial | None":
    """The equation of the point or the line that holds all the homogeneous points, if there is one."""
    for row in rows:
        line = _join(rows[0], row)
        if any(line.values()):
            off = any(line[1, 0] * x + line[0, 1] * y + line[0, 0] * w for x, y, w in rows)
            return None if off else line
    x, y, w = rows[0]
    return {(2, 0): w * w, (0, 2): w * w, (1, 0): -2 * x * w, (0, 1): -2 * y * w, (0, 0): x * x + y * y}
