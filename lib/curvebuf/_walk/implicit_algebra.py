"""Exact work on f(x, y) about one place: its differences, and where its curve leaves a small square.

This prepares the walk, and is not done for each pixel. Lengths are ints in units of 2**-40 pixel.
A polynomial is rows: rows[j][i] is the coefficient of x**i * y**j, and no row is longer than the one before.
"""

from .._viper import const
from ..geometry._exact import bits, derived, value_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    Rows = list[list[int]]
    # x, y and the sense (see implicit_walker) in which the curve goes outwards there.
    Exit = tuple[int, int, int]
    # x, y, level, sense: a point of the curve, with no other branch within ten cells of that level.
    Station = tuple[int, int, int, int]

UNIT_BITS = const(40)
PIXEL = 1 << UNIT_BITS

_FINEST = const(26)


def expanded(rows: "Rows", x: int, y: int, level: int = UNIT_BITS, spacing: int = 0) -> "Rows":
    """f about the point (x, y), all counted in cells of 2**-level pixel, and scaled to stay whole.

    These are Taylor's coefficients, or with a spacing of 1 those of Newton's forward formula.
    """
    degree = max(len(row) + j for j, row in enumerate(rows)) - 1
    rows = [[c << level * (degree - i - j) for i, c in enumerate(row)] for j, row in enumerate(rows)]
    for row in rows:
        _divide(row, x, spacing)
    for i in range(len(rows[0])):
        column = [row[i] for row in rows if i < len(row)]
        _divide(column, y, spacing)
        for j, c in enumerate(column):
            rows[j][i] = c
    return rows


def _divide(p: "list[int]", node: int, spacing: int) -> None:
    """Horner's scheme in full: the remainders of dividing by t - node, t - node - spacing, and so on."""
    for k in range(len(p) - 1):
        for i in range(len(p) - 2, k - 1, -1):
            p[i] += node * p[i + 1]
        node += spacing


def differences(rows: "Rows", x: int, y: int, level: int) -> "Rows":
    """The forward differences of f at the point (x, y) of a level's raster."""
    rows = expanded(rows, x, y, level, 1)
    factorials = [1]
    for n in range(1, max(len(rows), len(rows[0]))):
        factorials.append(n * factorials[-1])
    return [[c * (factorials[i] * factorials[j]) for i, c in enumerate(row)] for j, row in enumerate(rows)]


def station(rows: "Rows", x: int, y: int, sense: int) -> "tuple[Station, int, int] | None":
    """The station at a point of the curve and the direction of travel; None if no raster will do."""
    local = expanded(rows, x, y)
    dx, dy = local[0][1], local[1][0]
    slope = bits(abs(dx) | abs(dy))
    level = 4
    for j, row in enumerate(local):
        for i, c in enumerate(row):
            if c and i + j > 1:
                # This term matches the slope's at 2**reach units; a cell is 1/32 of that.
                reach = (slope - bits(c)) // (i + j - 1)
                level = max(level, UNIT_BITS + 5 - reach)
    if level > _FINEST or not slope:
        return None
    shift = max(0, slope - 20)
    return (x, y, level, sense), -sense * dy >> shift, sense * dx >> shift


def exits(rows: "Rows", x: int, y: int, radius: int) -> "list[Exit]":
    """Where f changes sign on the square of `radius` about (x, y), in clockwise order."""
    local = expanded(rows, x, y)
    columns = [[row[i] for row in local if i < len(row)] for i in range(len(local[0]))]
    found = []
    for side in -radius, radius:
        way = -side
        for upright, lines in (False, columns), (True, local):
            p = [value_at(line, -side if upright else side) for line in lines]
            changes = _sign_changes(p, -radius, radius)
            for n, rising in changes if way > 0 else reversed(changes):
                sense = -1 if rising == (way > 0) else 1
                found.append((x - side, y + n, sense) if upright else (x + n, y + side, sense))
    return found


def _sign_changes(p: "list[int]", low: int, high: int) -> "list[tuple[int, bool]]":
    """Each n, low <= n < high, with just one of p(n) and p(n + 1) positive, and whether p rises there."""
    if len(p) < 2:
        return []
    slope = derived(p)
    marks = [low] + [n + k for n, _ in _sign_changes(slope, low, high) for k in (0, 1)] + [high]
    positive = [value_at(p, n) > 0 for n in marks]
    return [
        (_pinned(p, slope, marks[k - 1], marks[k], positive[k]), positive[k])
        for k in range(1, len(marks))
        if positive[k] != positive[k - 1]
    ]


def _pinned(p: "list[int]", slope: "list[int]", low: int, high: int, rising: bool) -> int:
    """The one sign change from low to high: by Newton's method for ten tries, and by bisection after."""
    n = (low + high) >> 1
    tries = 10
    while high - low > 1:
        value = value_at(p, n)
        low, high = (low, n) if (value > 0) == rising else (n, high)
        tries -= 1
        if tries > 0:
            n -= value // (value_at(slope, n) or 1)
        n = min(max(n, low + 1), high - 1) if tries > 0 and low <= n <= high else (low + high) >> 1
    return low
