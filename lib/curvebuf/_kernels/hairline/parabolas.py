"""The walk along a quadratic Bézier curve (paper 3). Every curve but an upright ellipse ends up here.

The next pixel is the one nearest to where the curve first leaves the 2 x 2 square around the present pixel.
That rule needs no piece to start on a whole pixel, so nothing is rounded at a joint, and joints do not show.

A piece that does not turn is mirrored to run right and down, from the origin through the control point b
to the end d. With a = d - 2b and the curvature c = b × d (eq. 8), eq. 9 is

    e(p) = 4c·(b × p) - (p × a)²,    signed to grow downwards.

Points are in 1/64 px, and b and d at most 2**13, so products of two are exact. All terms are then scaled so
that slopes on the curve stay under 2**26 and second differences under 2**25. The walk stays within two
pixels of the curve, so no sum reaches 2**31, and rounding moves the curve by a few hundredths of a pixel.
"""

from ..subset import U8, Record, mul_shift, noinline
from .runs import ACROSS, DIAGONAL, DOWN, Run, sign, stand
from .walker import Walker

END = 1 << 15  # t = 1
TIP = 3318  # (0.9 px)²: the furthest that a turn may lie from its pixel


class Error(Record):
    """2e at the next diagonal pixel, its slopes where the tests look, and its second differences (3.1)."""

    value: int = 0
    by_x: int = 0
    by_y: int = 0
    xx: int = 0
    xy: int = 0
    yy: int = 0
    columns: int = 0  # that the piece has yet to cross; -1 once the pixel is ahead of its end
    rows: int = 0


def walk_parabola(walker: Walker) -> None:
    """Make a run of the parabola as far as its next turn (3.6), and keep the rest."""
    rest = walker.parabola
    x, y = rest.x0, rest.y0
    bx, by, dx, dy = rest.x1 - x, rest.y1 - y, rest.x2 - x, rest.y2 - y
    turn_x, turn_y = _turn(bx, dx), _turn(by, dy)
    t = min(turn_x, turn_y)
    walker.turning = t < END
    if walker.turning:
        bx, dx, rest.x1 = _cut(x, bx, dx, t, turn_x == t)
        by, dy, rest.y1 = _cut(y, by, dy, t, turn_y == t)
    rest.x0, rest.y0 = x + dx, y + dy
    _walk_piece(walker.run, x, y, bx, by, dx, dy)


def _turn(b: int, d: int) -> int:
    """The t at which one coordinate turns back (eq. 11), or END."""
    return (b << 15) // (2 * b - d) if b * (d - b) < 0 else END


def _cut(start: int, b: int, d: int, t: int, turns: bool) -> tuple[int, int, int]:
    """One coordinate of the first part's b and d, and of the second part's control point (eq. 12)."""
    control = b + (((d - b) * t + END // 2) >> 15)
    b = (b * t + END // 2) >> 15
    d = b + (((control - b) * t + END // 2) >> 15)
    return b, d, start + (d if turns else control)


def set_out(ahead_x: int, ahead_y: int) -> tuple[int, int, bool]:
    """The move to the pixel from which to walk a piece that starts this far ahead, and whether it is unseen.

    After a turn the pixel may be ahead of the curve. A far tip gets a pixel of its own. Otherwise the walk
    sets out from the pixel behind, which is not drawn.
    """
    if ahead_x >= 0 and ahead_y >= 0:
        return 0, 0, False
    x, y = (ahead_x + 32) >> 6, (ahead_y + 32) >> 6
    if ahead_x * ahead_x + ahead_y * ahead_y > TIP:
        return x, y, False
    return x >> 1, y >> 1, x < 0 or y < 0


def _walk_piece(run: Run, x: int, y: int, bx: int, by: int, dx: int, dy: int) -> None:
    sx, sy = sign(dx), sign(dy)
    ahead_x, ahead_y = (x - (run.end_x << 6)) * sx, (y - (run.end_y << 6)) * sy
    move_x, move_y, unseen = set_out(ahead_x, ahead_y)
    ahead_x -= move_x << 6
    ahead_y -= move_y << 6
    columns, rows = (ahead_x + abs(dx)) >> 6, (ahead_y + abs(dy)) >> 6
    if unseen and columns <= 0 and rows <= 0:
        return
    stand(run, run.end_x + move_x * sx, run.end_y + move_y * sy)
    error = Error()
    error.columns, error.rows = columns, rows
    _set_equation(error, bx * sx, by * sy, abs(dx), abs(dy))
    _seed(error, ahead_x, ahead_y)
    run.count = _step(error, run.steps)
    run.end_x += (columns - error.columns) * sx
    run.end_y += (rows - error.rows) * sy
    if unseen:
        run.x += (run.steps[0] & ACROSS) * sx
        run.y += (run.steps[0] >> 1) * sy
        run.count -= 1
        for at in range(run.count):
            run.steps[at] = run.steps[at + 1]


def _set_equation(error: Error, bx: int, by: int, dx: int, dy: int) -> None:
    """The slopes at the piece's start, and the second differences. Within 1/32 px of a line, it is eq. 1."""
    curvature = bx * dy - by * dx
    size = max(dx, dy)
    if abs(curvature) <= 4 * size:
        error.by_x, error.by_y = dy << 12, dx << 12
        return
    ax, ay = dx - 2 * bx, dy - 2 * by
    gain = sign(curvature)
    largest = (ax * ax | ay * ay) >> 2 | ((abs(curvature) >> 9) + 1) * size
    shift = 0
    while largest >> shift >= 1 << 22:
        shift += 1
    while largest < 1 << 21:
        largest <<= 1
        gain <<= 1
    half = (1 << shift) >> 1
    error.xx = (ay * ay * gain + half) >> shift
    error.xy = (ax * ay * gain + half) >> shift
    error.yy = (ax * ax * gain + half) >> shift
    error.by_x = mul_shift(curvature * gain, by, shift + 5)
    error.by_y = mul_shift(curvature * gain, bx, shift + 5)


def _seed(error: Error, ahead_x: int, ahead_y: int) -> None:
    """Take the error to the first grid point past the start, and from there exactly to the diagonal pixel.

    So its rounding does not depend on which pixel the walk came by.
    """
    x, y = 64 - (ahead_x & 63), 64 - (ahead_y & 63)
    xx, xy, yy = error.xx, error.xy, error.yy
    by_x = error.by_x + ((xx + 32) >> 6) * x - ((xy + 32) >> 6) * y
    by_y = error.by_y - ((yy + 32) >> 6) * y + ((xy + 32) >> 6) * x
    value = ((error.by_y + by_y) >> 6) * y - ((error.by_x + by_x) >> 6) * x + (yy >> 2)
    by_x -= xx >> 1
    by_y += yy >> 1
    if ahead_x < 0:
        by_x += xx
        by_y += xy
        value -= 2 * by_x
    if ahead_y < 0:
        by_x -= xy
        by_y -= yy
        value += 2 * by_y
    error.value, error.by_x, error.by_y = value, by_x, by_y


@noinline
def _step(error: Error, steps: U8) -> int:
    """The pixel loop (3.3). The result is the count of steps.

    A negative slope means that a test looks beyond the parabola's other branch (3.2), and then the second
    difference tells the side. So flat curves need neither a finer raster nor a line to finish them.
    """
    value, by_x, by_y, xx, xy, yy = error.value, error.by_x, error.by_y, error.xx, error.xy, error.yy
    columns, rows = error.columns, error.rows
    lean = (yy - xx) >> 2
    count = 0
    step = DIAGONAL
    while columns > 0 or rows > 0:
        before = step
        if rows < 0 or (columns > 0 and (value - by_y if by_y >= 0 else yy) >= 0):
            step = ACROSS
        elif rows == 0 or (columns >= 0 and (value + by_x - lean if by_x >= 0 else xx) > 0):
            step = DIAGONAL
        else:
            step = DOWN
        if step & ACROSS:
            columns -= 1
            by_x += xx
            by_y += xy
            value -= 2 * by_x
        if step & DOWN:
            rows -= 1
            by_x -= xy
            by_y -= yy
            value += 2 * by_y
        # Two steps that form a corner become one, unless the radius is under 3 pixels.
        if before + step == DIAGONAL and by_x + by_y > 4 * abs(xx + yy):
            step = DIAGONAL
            count -= 1
        steps[count] = step
        count += 1
    error.columns, error.rows = columns, rows
    return count
