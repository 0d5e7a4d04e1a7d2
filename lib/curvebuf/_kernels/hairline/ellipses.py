"""Circles, upright ellipses and their arcs (paper 2).

One quadrant is walked, from the right tip to the bottom, and the others are its mirror images. The grid is
of half pixels, so that an ellipse may be an even number of pixels across (2.4).

The error is eq. 2 times a scale: e = (b²x² + a²y² - a²b²)·scale / ab. Up to 511 pixels across the scale is
ab, which is exact, and within a pixel of the curve no term exceeds 12·511³ < 2**31. For a larger circle it is
1, which is exact too. For any other ellipse it is 2**26 over the longer radius, and rounding moves the curve
by at most 1/50 px in a run. Runs end at fixed angles, and each takes its error afresh from the equation.
"""

from ..fixed import HALF_PIXEL, QUARTER_TURN, TURN, direction, times
from ..segments import ARC
from ..subset import U8, mul_div, wrapping_mul_add
from .runs import ACROSS, DIAGONAL, DOWN, misses
from .walker import ANYWHERE, NEAR, NOTHING, ROUND, Quadrant, Walker, pixel_beside

WIDEST = 511  # the largest diameter whose quadrant is one run


def start_arc(walker: Walker) -> None:
    """Set out along a segment of an upright ellipse, which keeps to one quadrant."""
    path, arc = walker.path, walker.quadrant
    numbers = path.numbers
    circular = path.verb == ARC
    arc.a, arc.b = numbers[2] >> 11, numbers[2 if circular else 5] >> 11
    arc.reach = ANYWHERE if abs(numbers[4 if circular else 7]) == TURN else NEAR
    goal = numbers[3 if circular else 6] + path.swept
    angle = goal - path.turn
    quarters = min(angle, goal) // QUARTER_TURN
    axis = (quarters + 1 & -2) * QUARTER_TURN
    arc.angle, arc.goal = abs(angle - axis), abs(goal - axis)
    arc.mirror_x, arc.mirror_y = 1 - (quarters + 1 & 2), 1 - (quarters & 2)
    if path.swept == path.turn:
        arc.count = 0
    _go_to(walker, arc.angle, arc.reach)
    walker.doing = ROUND


def walk_arc(walker: Walker) -> None:
    """Make the next run: the longest jump that halving the quadrant allows, or else some steps.

    The mirror image of the last run has its steps, backwards.
    """
    run, arc = walker.run, walker.quadrant
    x, y, angle = arc.x, arc.y, arc.angle
    cut, size = QUARTER_TURN, max(arc.a, arc.b)
    while True:
        if arc.goal > angle:
            arc.angle = min(arc.goal, angle + cut - angle % cut)
        else:
            arc.angle = max(arc.goal, angle - cut + -angle % cut)
        _go_to(walker, arc.angle, arc.reach if arc.angle == arc.goal else ANYWHERE)
        if misses(run, walker.window):
            break
        if size <= WIDEST:
            mirrored = arc.count > 0 and arc.x == arc.last_x and arc.y == arc.last_y
            run.count = arc.count if mirrored else _walk_from(arc, run.steps, x, y)
            if mirrored or arc.angle < angle:
                _reverse(run.steps, run.count)
            break
        cut >>= 1
        size >>= 1
    arc.last_x, arc.last_y, arc.count = x, y, run.count
    if arc.angle == arc.goal:
        walker.doing = NOTHING


def _go_to(walker: Walker, angle: int, reach: int) -> None:
    """End the run on the ellipse's pixel at an angle."""
    arc, centre = walker.quadrant, walker.path.numbers
    a, b = arc.a * HALF_PIXEL, arc.b * HALF_PIXEL
    cos, sin = direction(angle)
    across, down = max(times(a, cos) - (a & HALF_PIXEL), 0), max(times(b, sin) - (b & HALF_PIXEL), 0)
    x, y = pixel_beside(across, down, times(b, cos), times(a, sin), reach)
    x, y = 2 * x + (arc.a & 1), 2 * y + (arc.b & 1)
    if x == y and a == b and reach == ANYWHERE and _is_false_corner(x, arc.a):
        if sin > cos:
            x -= 2
        else:
            y -= 2
    arc.x, arc.y = x, y
    walker.run.end_x = ((centre[0] >> 11) + x * arc.mirror_x) >> 1
    walker.run.end_y = ((centre[1] >> 11) + y * arc.mirror_y) >> 1


def _is_false_corner(x: int, radius: int) -> bool:
    """Whether a circle has the pixels on both sides of its diagonal's (x, x), which it leaves out (2.3)."""
    return x > 1 and wrapping_mul_add(x - 2, x - 2, wrapping_mul_add(x + 1 - radius, x + 1 + radius, 0)) > 0


def _walk_from(arc: Quadrant, steps: U8, x: int, y: int) -> int:
    """Walk left and down, between (x, y) and the pixel reached. The result is the count of steps."""
    a, b = max(arc.a, 1), max(arc.b, 1)
    scale = a * b if max(a, b) <= WIDEST else 1 if a == b else (1 << 26) // max(a, b)
    bb, aa = scale * b // a, scale * a // b
    next_x, next_y = max(x, arc.x) - 2, min(y, arc.y) + 2
    slope_x, slope_y = mul_div(next_x, scale * b, a), mul_div(next_y, scale * a, b)
    error = wrapping_mul_add(next_x, slope_x, wrapping_mul_add(scale * b, -a, 0))
    error = wrapping_mul_add(next_y, slope_y, error)
    return _step(
        steps, abs(arc.x - x) >> 1, abs(arc.y - y) >> 1, error, 2 * slope_x + bb, 2 * slope_y - aa, aa, bb
    )


def _step(steps: U8, columns: int, rows: int, error: int, by_x: int, by_y: int, aa: int, bb: int) -> int:
    """The pixel loop (2.2).

    `error` is e at the next diagonal pixel, and `by_x` and `by_y` take it half a pixel back, to where the
    two tests look. An axis that has arrived stops, which finishes the tips of flat ellipses, and two steps
    that would form a corner become one (2.3).
    """
    count = 0
    step = DIAGONAL
    while columns or rows:
        before = step
        step = ACROSS if columns and (error + by_x > 0 or not rows) else 0
        if rows and (error - by_y < 0 or not step):
            step += DOWN
            rows -= 1
            error += 2 * by_y + 6 * aa
            by_y += 4 * aa
        if step & ACROSS:
            columns -= 1
            error -= 2 * by_x - 6 * bb
            by_x -= 4 * bb
        if before + step == DIAGONAL:
            step = DIAGONAL
            count -= 1
        steps[count] = step
        count += 1
    return count


def _reverse(steps: U8, count: int) -> None:
    for at in range(count >> 1):
        steps[at], steps[count - 1 - at] = steps[count - 1 - at], steps[at]
