"""The line (paper 1.6, 1.7). Only the part that can be seen is walked, with the whole line's error.

Eq. 1 is e = (y - y0)·dx - (x - x0)·dy. The longer axis steps every time, which leaves one of the paper's two
tests. `error` is e counted up from the half-way mark behind, so it stays from 0 to `major`.
"""

from ..fixed import square_root
from ..segments import PART
from ..subset import U8, mul_div, noinline, wrapping_mul_add
from .runs import ACROSS, DIAGONAL, DOWN, misses, sign
from .walker import NOTHING, STRAIGHT, Line, Walker

LONGEST = 255  # steps in a run


def start_line(walker: Walker) -> None:
    """Set out along a segment whose ends are whole pixels."""
    path, line = walker.path, walker.line
    curve = path.curve
    walker.run.end_x, walker.run.end_y = curve.x0 >> 12, curve.y0 >> 12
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
    """Make the next run: the longest jump that halving what is left allows, or else some steps."""
    run, line = walker.run, walker.line
    dx, dy = (walker.path.curve.x3 >> 12) - run.x, (walker.path.curve.y3 >> 12) - run.y
    steep = abs(dy) > abs(dx)
    along = left = max(abs(dx), abs(dy))
    while True:
        aside = mul_div(along, line.minor, line.major)
        error = wrapping_mul_add(along, line.minor, wrapping_mul_add(aside, -line.major, line.error))
        if error >= line.major:
            error -= line.major
            aside += 1
        run.end_x = run.x + (aside if steep else along) * sign(dx)
        run.end_y = run.y + (along if steep else aside) * sign(dy)
        if misses(run, walker.visible):
            run.skipped = along * line.pace
            break
        if along <= LONGEST:
            run.count = along
            _step(line, run.steps, along, DOWN if steep else ACROSS)
            break
        along >>= 1
    line.error, run.pace = error, line.pace
    if along == left:
        walker.doing = NOTHING


@noinline
def _step(line: Line, steps: U8, count: int, straight: int) -> None:
    """The pixel loop."""
    error, major, minor = line.error, line.major, line.minor
    for at in range(count):
        error += minor
        if error >= major:
            error -= major
            steps[at] = DIAGONAL
        else:
            steps[at] = straight
