"""A command's path, read one segment at a time. Hairlines, outlines and bounds all read it here.

A path is verbs, each followed by its numbers. Above its four bits, a verb's word counts its repeats.
"""

from .boxes import Box, include
from .commands import HAIRLINE, MITER, SKEWED, SQUARE, STROKE, Command
from .curves import WEIGHT, Curve, include_curve, raise_conic, set_ends
from .fixed import QUARTER_TURN, direction, times
from .subset import I32, Byte, Record, mul_shift, view

MOVE = 0  # x, y
LINE = 1  # x, y
QUAD = 2  # two points
CUBIC = 3  # three points
CLOSE = 4
CONIC = 5  # two points, weight
RATIONAL = 6  # three points, two weights
ARC = 7  # centre, radius, start, sweep
OVAL = 8  # centre, radii at 0 and at 90 degrees as vectors, start, sweep: a circle's arc under any transform
QUAD_SPLINE = 9  # a corner for each repeat, and two more
CUBIC_SPLINE = 10  # and three more
PART = 11  # of a hairline's line from far away: x, y, then the walk's major, minor, error and pace

# A segment's kind is MOVE, LINE, CLOSE, ARC or one of these.
CURVE = 12
END = 13

EIGHTH_TURN = QUARTER_TURN >> 1


class Segments(Record):
    """A reader, and the segment that it has reached. Every kind has its ends in `curve`.

    Arcs are cut at each eighth of a turn, so that the rest of one stays the same when an end moves. A
    hairline walks quadrants instead, and an upright oval is an ARC to it.
    """

    kind: Byte = 0
    verb: Byte = 0
    hairline: bool = False
    words: I32 = None
    at: int = 0
    end: int = 0
    repeats: int = 0
    start_x: int = 0  # of the subpath
    start_y: int = 0
    numbers: I32 = None  # the verb's own
    swept: int = 0  # how far an arc has come
    turn: int = 0  # and this segment's part in that
    cos0: int = 0  # from the centre to its ends
    sin0: int = 0
    cos1: int = 0
    sin1: int = 0

    def __init__(self) -> None:
        self.curve = Curve()


def open_path(path: Segments, words: I32, command: Command) -> None:
    path.words = words
    path.at = command.geometry
    path.end = command.end
    path.repeats = 0
    path.hairline = command.kind == HAIRLINE


def next_verb(path: Segments) -> int:
    """The verb of the segment after this one, or END."""
    return path.verb if path.repeats else path.words[path.at] & 15 if path.at < path.end else END


def next_segment(path: Segments) -> int:
    """Move on to the next segment, and give its kind."""
    if not path.repeats:
        if path.at >= path.end:
            path.kind = END
            return END
        path.verb = path.words[path.at] & 15
        path.repeats = (path.words[path.at] >> 4) + 1
        path.at += 1
        path.swept = 0
    path.numbers = numbers = view(path.words, path.at)
    verb = path.verb
    if verb <= LINE or verb == PART:
        path.kind = min(verb, LINE)
        set_ends(path.curve, numbers[0], numbers[1])
        if verb == MOVE:
            path.start_x, path.start_y = numbers[0], numbers[1]
        move_on(path, 6 if verb == PART else 2)
    elif verb == CLOSE:
        path.kind = CLOSE
        set_ends(path.curve, path.start_x, path.start_y)
        move_on(path, 0)
    else:
        path.kind = ARC if verb == ARC else CURVE
        if verb < ARC:
            _read_bezier(path, numbers)
        elif verb <= OVAL:
            _read_round(path, numbers)
        else:
            from .splining import read_spline

            read_spline(path, numbers)
    return path.kind


def move_on(path: Segments, count: int) -> None:
    path.at += count
    path.repeats -= 1


def _read_bezier(path: Segments, numbers: I32) -> None:
    curve = path.curve
    if path.verb in (QUAD, CONIC):
        set_ends(curve, numbers[2], numbers[3])
        raise_conic(curve, numbers[0], numbers[1], WEIGHT if path.verb == QUAD else numbers[4])
        move_on(path, 4 if path.verb == QUAD else 5)
        return
    set_ends(curve, numbers[4], numbers[5])
    curve.x1, curve.y1, curve.x2, curve.y2 = numbers[0], numbers[1], numbers[2], numbers[3]
    if path.verb == RATIONAL:
        curve.w1, curve.w2 = numbers[6], numbers[7]
    move_on(path, 6 if path.verb == CUBIC else 8)


def _read_round(path: Segments, numbers: I32) -> None:
    """The next eighth of an arc or an oval. A vast oval goes in halves of that, which cubics still follow."""
    size = 5 if path.verb == ARC else 8
    angle, rest = numbers[size - 2] + path.swept, numbers[size - 1] - path.swept
    cut = EIGHTH_TURN
    if path.hairline and (path.verb == ARC or not (numbers[3] or numbers[4])):
        path.kind = ARC
        cut = QUARTER_TURN
    elif path.verb == OVAL and (abs(numbers[2]) | abs(numbers[3]) | abs(numbers[4]) | abs(numbers[5])) >> 23:
        cut >>= 1
    if path.swept:
        path.cos0, path.sin0 = path.cos1, path.sin1
    else:
        path.cos0, path.sin0 = direction(angle)
    path.turn = min(rest, cut - angle % cut) if rest >= 0 else -min(-rest, cut - -angle % cut)
    path.swept += path.turn
    path.cos1, path.sin1 = direction(angle + path.turn)
    x, y = round_point(path.verb, numbers, path.cos1, path.sin1)
    set_ends(path.curve, x, y)
    if path.kind == CURVE:
        _oval_handles(path, numbers)
    if path.turn == rest:
        move_on(path, size)


def round_point(verb: int, numbers: I32, cos: int, sin: int) -> tuple[int, int]:
    """The point of an arc or an oval at an angle."""
    if verb == ARC:
        return numbers[0] + times(numbers[2], cos), numbers[1] + times(numbers[2], sin)
    x, y = _oval_radius(numbers, cos, sin)
    return numbers[0] + x, numbers[1] + y


def _oval_radius(numbers: I32, cos: int, sin: int) -> tuple[int, int]:
    return times(numbers[2], cos) + times(numbers[4], sin), times(numbers[3], cos) + times(numbers[5], sin)


def _oval_handles(path: Segments, numbers: I32) -> None:
    """An oval's pieces are all alike, and a cubic follows one with handles of 4/3 tan(turn / 4) radii."""
    handle = 284774038 if path.turn == EIGHTH_TURN else 141005785
    curve = path.curve
    x, y = _oval_radius(numbers, times(-path.sin0, handle), times(path.cos0, handle))
    curve.x1, curve.y1 = curve.x0 + x, curve.y0 + y
    x, y = _oval_radius(numbers, times(-path.sin1, handle), times(path.cos1, handle))
    curve.x2, curve.y2 = curve.x3 - x, curve.y3 - y


def include_segment(box: Box, path: Segments) -> None:
    """Grow a box to hold the present segment."""
    curve = path.curve
    if path.kind == CURVE:
        include_curve(box, curve)
    elif path.kind != MOVE:
        include(box, curve.x0, curve.y0)
        include(box, curve.x3, curve.y3)


def reach(command: Command) -> int:
    """How far from its path a command's stroke can get, in x or in y."""
    if not command.flags & STROKE:
        return 0
    radius = command.radius
    if command.flags & SKEWED:
        radius += radius >> 1
    most = radius + (radius >> 1) if command.cap == SQUARE else radius
    return max(most, mul_shift(radius, command.miter_limit, 12)) if command.join == MITER else most
