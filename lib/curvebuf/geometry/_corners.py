"""The corner points of a spline that goes through given points (paper 7, eq. 44 to 46)."""

from .._check import choice
from ._input import pairs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._input import Point, Points


def spline_corners(
    points: "Points", degree: int = 3, closed: bool = False, ends: str = "natural"
) -> "list[Point]":
    """A corner for each point, such that the spline drawn with `through=False` meets the points.

    `degree` is 2 or 3. `closed` and `ends` are as in `Canvas.cubic_spline`; a quadratic ignores `ends`.
    """
    if degree not in (2, 3):
        raise ValueError("degree must be 2 or 3, not %r" % (degree,))
    choice(ends, "ends", "natural", "clamped", "open")
    given = pairs(points)
    diagonal = 6 if degree == 2 else 4
    # Beyond an end the spline acts as if the end's corner were P + pull * (P - the next corner).
    pull = 1 if degree == 2 else 0.5 if ends == "clamped" else 0
    columns = []
    for axis in 0, 1:
        # The unknowns are the corners' offsets from their points, which are small on a smooth stretch.
        p = [point[axis] for point in given]
        bends = [(p[i] - p[i - 1]) + (p[i] - p[(i + 1) % len(p)]) for i in range(len(p))]
        offsets = _periodic(bends, diagonal) if closed else _bounded(p, bends[1:-1], diagonal, pull)
        columns.append([value + offset for value, offset in zip(p, offsets)])
    return list(zip(*columns))


def _bounded(p: "list[float]", right: "list[float]", diagonal: int, pull: float) -> "list[float]":
    if not right:
        return [0.0, 0.0]
    pivots: list[float] = [diagonal] * len(right)
    for row, outwards in (0, p[0] - p[1]), (-1, p[-1] - p[-2]):
        pivots[row] -= pull
        right[row] -= pull * outwards
    return [0.0] + _thomas(pivots, right) + [0.0]


def _periodic(right: "list[float]", diagonal: int) -> "list[float]":
    """Solve for all but the first unknown in terms of the first, whose own row then gives it."""
    count = len(right) - 1
    coupling = [0.0] * count
    coupling[0] += 1
    coupling[-1] += 1
    free, tied = _thomas([diagonal] * count, right[1:]), _thomas([diagonal] * count, coupling)
    first = (right[0] - free[0] - free[-1]) / (diagonal - tied[0] - tied[-1])
    return [first] + [a - first * b for a, b in zip(free, tied)]


def _thomas(pivots: "list[float]", right: "list[float]") -> "list[float]":
    """Solve in place a tridiagonal system with ones beside its diagonal (eq. 45)."""
    for i in range(1, len(right)):
        pivots[i] -= 1 / pivots[i - 1]
        right[i] -= right[i - 1] / pivots[i - 1]
    following = 0.0
    for i in range(len(right) - 1, -1, -1):
        following = right[i] = (right[i] - following) / pivots[i]
    return right
