"""The line (paper 1.6, 1.7). Only the part that can be seen is walked, with the whole line's error.

Eq. 1 is e = (y - y0)·dx - (x - x0)·dy. The longer axis steps every time, which leaves one of the paper's two
tests. `error` is e counted up from the half-way mark behind, so it stays from 0 to `major`.
"""

from ..fixed import square_root
from ..segments import PART
from ..subset import U8, fast, mul_div, wrapping_mul_add
from .runs import ACROSS, DIAGONAL, DOWN, MOST_STEPS, sign, stand
from .walker import NOTHING, STRAIGHT, Line, Walker


def start_line(walker: Walker) -> None:
    """Set out along a segment whose ends are whole pixels."""
    path, line = walker.path, walker.line
    curve = path.curve
    stand(walker.run, curve.x0 >> 12, curve.y0 >> 12)
    walker.doing = STRAIGHT
    if path.verb == PART:
        numbers = path.numbers
        line.major, line.minor, line.error, line.pace = numbers[2], numbers[3], numbers[4], numbers[5]
        return
    dx, dy = abs(curve.x3 - curve.x0) >> 12, abs(curve.y3 - curve.y0) >> 12
    line.major, line.minor = max(dx, dy, 1), min(dx, dy)
    line.error = line.major >> 1
    if walker.command.dashes:
        slope = mul_div(line.minor, 1 << 14, line.major)
        line.pace = (square_root((1 << 28) + slope * slope) + 2) >> 2


def walk_line(walker: Walker) -> None:
    """Make the next run: a jump to the last pixel before the window, some steps, or a jump to the end."""
    run, line, box = walker.run, walker.line, walker.visible
    x, y = run.end_x, run.end_y
    dx, dy = (walker.path.curve.x3 >> 12) - x, (walker.path.curve.y3 >> 12) - y
    left = max(abs(dx), abs(dy))
    enter_x, leave_x = _crossing(line, dx, left, box.left - x, box.right - x)
    enter_y, leave_y = _crossing(line, dy, left, box.top - y, box.bottom - y)
    before, within = max(enter_x, enter_y) - 1, min(leave_x, leave_y, left, MOST_STEPS)
    steep = abs(dy) > abs(dx)
    stand(run, x, y)
    run.pace = line.pace
    if before <= 0 and within:
        along = run.count = within
        aside = _step(line, run.steps, along, DOWN if steep else ACROSS)
    else:
        along = before if before > 0 else left
        aside, line.error = _divide(along, line.minor, line.error, line.major)
        run.skipped = along * line.pace
    run.end_x += (aside if steep else along) * sign(dx)
    run.end_y += (along if steep else aside) * sign(dy)
    if along == left:
        walker.doing = NOTHING


@fast
def _step(line: Line, steps: U8, count: int, straight: int) -> int:
    """The pixel loop. The result is how far it went along the shorter axis."""
    error, major, minor = line.error - line.major, line.major, line.minor
    aside = 0
    for at in range(count):
        error += minor
        if error >= 0:
            error -= major
            aside += 1
            steps[at] = DIAGONAL
        else:
            steps[at] = straight
    line.error = error + major
    return aside


def _crossing(line: Line, travel: int, left: int, low: int, high: int) -> tuple[int, int]:
    """After how many steps one coordinate is from `low` to `high` away, and after how many it is past."""
    if travel < 0:
        travel, low, high = -travel, -high, -low
    return _steps_to(line, low, travel, left), _steps_to(line, high + 1, travel, left)


def _steps_to(line: Line, distance: int, travel: int, left: int) -> int:
    """The steps to cover a distance along an axis that has `travel` to go in `left` steps; more if never."""
    if distance <= 0:
        return 0
    if distance > travel:
        return left + 1
    if travel == left:
        return distance
    steps, _ = _divide(distance, line.major, line.minor - 1 - line.error, line.minor)
    return steps


def _divide(a: int, b: int, offset: int, divisor: int) -> tuple[int, int]:
    """divmod(a·b + offset, divisor), where the product needs more than 32 bits."""
    quotient = mul_div(a, b, divisor)
    rest = wrapping_mul_add(a, b, wrapping_mul_add(quotient, -divisor, offset))
    more = rest // divisor
    return quotient + more, rest - more * divisor
