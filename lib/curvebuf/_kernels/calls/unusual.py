"""Writes the paths and pens that many programs never need."""

from ..._check import finite, mistyped, weight
from ..commands import HAIRLINE, ROUND, SKEWED, Command, put
from ..curves import WEIGHT
from ..dashes import period
from ..fixed import QUARTER_TURN, TURN, direction, fraction, length, times
from ..segments import LINE, MOVE
from ..stage import Stage
from ..subset import Object
from .numbers import read_angles, scaled
from .paths import coordinate, put_step
from .rounds import close_shape, keeps_order, put_arc, put_ellipse, put_oval


def read_weight(stage: Stage, value: Object, name: str) -> int:
    result = scaled(stage, value, 21)
    if not WEIGHT // 512 <= result <= WEIGHT * 128:
        result = scaled(stage, float(weight(value, name)), 21)
    return scaled(stage, value, 22) if 0 < result < WEIGHT else 2 * result


def put_quadrants(stage: Stage, x: int, y: int, rx: int, ry: int, filled: bool, m: Object) -> None:
    """Neighbouring quadrants make one arc, or when filled one slice. framebuf's bits run anticlockwise."""
    if not isinstance(m, int):
        raise mistyped(m, "m", "an int")
    mask: int = m & 15
    if mask == 15:
        put_ellipse(stage, x, y, rx, 0, 0, ry, filled)
        return
    for after in range(4):
        first = after + 1 & 3
        if mask & 8 >> first and not mask & 8 >> (first - 1 & 3):
            count = 1
            while mask & 8 >> (first + count & 3):
                count += 1
            if filled:
                put_step(stage, MOVE, x, y)
            put_oval(stage, LINE if filled else MOVE, x, y, rx, 0, 0, ry, first | count << 2)
            if filled:
                close_shape(stage, True, False, ROUND)


def put_turned(stage: Stage, x: int, y: int, rx: int, ry: int, angle: Object, filled: bool) -> None:
    turn, _ = read_angles(stage, finite(angle, "angle"), angle)
    if stage.commands.spare.kind == HAIRLINE and (rx == ry or turn % QUARTER_TURN == 0):
        if turn // QUARTER_TURN & 1:
            rx, ry = ry, rx
        turn = 0
    cos, sin = direction(turn)
    put_ellipse(stage, x, y, times(rx, cos), times(rx, sin), times(-ry, sin), times(ry, cos), filled)


def put_leaning(
    stage: Stage, x0: Object, y0: Object, x1: Object, y1: Object, zd: Object, filled: bool
) -> None:
    """Eq. 17: the ellipse touches the right side zd / xd below the middle; the other radius is upright."""
    left, top = coordinate(stage, x0, "x0"), coordinate(stage, y0, "y0")
    right, bottom = coordinate(stage, x1, "x1"), coordinate(stage, y1, "y1")
    xd, yd = abs(right - left) >> 1, abs(bottom - top) >> 1
    drop, rise = 0, yd
    if zd != 0:
        from ..._far import leaning

        drop, rise = leaning(x0, y0, x1, y1, zd, yd)
    put_ellipse(stage, (left + right) >> 1, (top + bottom) >> 1, xd, drop, 0, rise, filled)


def put_pie(stage: Stage, x: int, y: int, r: int, start: Object, end: Object, filled: bool) -> None:
    """A whole turn is the circle."""
    first, sweep = read_angles(stage, start, end)
    if abs(sweep) == TURN:
        put_ellipse(stage, x, y, r, 0, 0, r, filled)
        return
    if filled and sweep < 0 and not keeps_order(stage):
        first, sweep = first + sweep, -sweep
    put_step(stage, MOVE, x, y)
    put_arc(stage, LINE, x, y, r, first, sweep)
    close_shape(stage, filled, False, ROUND)


def put_far_line(stage: Stage, x0: Object, y0: Object, x1: Object, y1: Object) -> None:
    """The part of a line that is in range, which starts that much further into its dashes."""
    from ..._far import hairline, line

    command = stage.commands.spare
    repeat = period(stage.commands.words, command) or 1
    skipped, words = (hairline if command.kind == HAIRLINE else line)(repeat, x0, y0, x1, y1)
    command.dash_offset = (command.dash_offset + int(skipped)) % repeat
    for word in words:
        put(stage.commands, word)


def set_pen(stage: Stage, command: Command) -> int:
    """How much the transform stretches a stroke, in the units of its entries."""
    matrix = stage.matrix
    a, b, c, d = matrix.a, matrix.b, matrix.c, matrix.d
    stretch = max(length(a, b), length(c, d), 1)
    if min(abs(a - d) + abs(b + c), abs(a + d) + abs(b - c)) > stretch >> 14:
        command.flags |= SKEWED
        _put_share(stage, a, stretch)
        _put_share(stage, b, stretch)
        _put_share(stage, c, stretch)
        _put_share(stage, d, stretch)
        command.geometry = command.end
    return stretch


def _put_share(stage: Stage, part: int, whole: int) -> None:
    put(stage.commands, fraction(part, whole) - fraction(-part, whole))
