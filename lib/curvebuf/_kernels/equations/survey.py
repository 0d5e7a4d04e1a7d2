"""Follows a branch of f(x, y) = 0 on the coarsest raster that is safe (paper 8.1, 3.4).

Each step goes a cell along the axis that the curve follows more nearly. Both directions come from the signs
of the slopes, so a turn needs no cut. The cell is halved where the higher differences show another branch or
a sharp bend, or where a target is near, and doubled again as soon as it can be.

The points that a survey leaves are either close enough to be joined by chords, or over SHORT apart with
nothing but a steady stretch of the curve between them.
"""

from ..boxes import set_box
from ..fixed import PIXEL
from ..subset import I32, Object, Record, new, records
from .differences import FRACTION, PART, Table, bend, error, in_q12, seat, slope, steepness, step
from .pen import Pen, bring, flush, follow, line_to, put_down, visit

# Why a survey pauses
WALKING = 0
AT_HOME = 1
AT_GOAL = 2
NARROWING = 3  # the raster had to get finer yet: a cusp or a crossing may be ahead
ESCAPED = 4
STUCK = 5

FINEST = 24
COARSE = -3  # the level after whole pixels: its shortest step is over SHORT
COARSEST = -8
ALARMING = 5
SHORT = 5 * PIXEL // 2


class Target(Record):
    """A square that a survey must not step over. Lengths are Q26."""

    radius: int = 0
    away: int = 0  # it counts once the survey has been this far from its centre
    armed: bool = False
    level: int = 0  # at which to approach it
    place: I32 = None


class Survey(Record):
    table: Table  # which several surveys may share
    sense: int = 0  # 1 to go along (-df/dy, df/dx), -1 to go against it
    point: I32 = None  # the place that it has reached, in an array that Python reads
    level: int = 0
    alarm: int = 0  # the level at which to report NARROWING
    steps: int = 0
    calm: int = 0  # the cell does not grow before this step
    room: int = 0  # cells to the nearest target that cares

    def __init__(self) -> None:
        self.targets = records(Target, 2)
        self.pen = Pen()


def probe(table: Table, place: I32, level: int) -> Object:
    """(level, f, df/dx, df/dy) at a place, two levels finer than the first from `level` on that is safe."""
    while level <= FINEST:
        seat(table, place, level)
        if bend(table, 2) < steepness(table):
            break
        level += 1
    seat(table, place, min(level + 2, FRACTION))
    return level + 2, error(table), slope(table, 0), slope(table, 1)


def new_survey(table: Table, points: Object, x: int, y: int) -> Object:
    """A survey from the point (x, y), in Q12, that adds the x and y of those after it to `points`."""
    handle = new(Survey)
    survey: Survey = handle
    survey.table = table
    pen = survey.pen
    pen.out, pen.sag, pen.longest = points, PIXEL // 256, SHORT
    put_down(pen, x, y)
    return handle


def aim(survey: Survey, event: int, place: I32, radius: int, away: int, level: int) -> None:
    """Set the target for AT_HOME or AT_GOAL."""
    target = survey.targets[event - AT_HOME]
    target.place = place
    target.radius, target.away, target.level, target.armed = radius, away, level, not away


def disarm(survey: Survey) -> bool:
    """Count the goal as reached, and say whether it was waiting to be."""
    goal = survey.targets[AT_GOAL - AT_HOME]
    armed, goal.armed = goal.armed, False
    return armed


def jump(survey: Survey, place: I32, level: int, sense: int) -> None:
    """Go on from another point of the curve."""
    survey.point = place
    survey.level, survey.sense, survey.alarm = level, sense, ALARMING
    line_to(survey.pen, in_q12(place, 0), in_q12(place, 1))
    flush(survey.pen)


def advance(survey: Survey) -> Object:
    """Walk on a little. Gives why it paused, its level, and so far its steps and its length in Q8."""
    seat(survey.table, survey.point, survey.level)
    stop = survey.steps + 32 + (survey.steps >> 3)
    event = WALKING
    while survey.steps < stop and not event:
        event = _take_step(survey)
    flush(survey.pen)
    return event, survey.level, survey.steps, survey.pen.length


def _take_step(survey: Survey) -> int:
    """Change the cell, or go one further. From whole pixels up, twice as much margin is asked."""
    table, level, point = survey.table, survey.level, survey.point
    if max(abs(point[0]), abs(point[1])) > 32768:
        return ESCAPED
    safe = bend(table, 2) < steepness(table) >> (level < 1)
    if not safe and level >= FINEST:
        return STUCK
    event = _watch(survey) if safe else WALKING
    if event:
        return event
    if not safe or survey.room < 0:
        _change_level(survey, 0 if level == COARSE else level + 1)
        survey.calm = survey.steps + (4 if survey.level else 8)
        if not safe and survey.level >= survey.alarm:
            survey.alarm = survey.level + 1
            return NARROWING
        return WALKING

    dx, dy = slope(table, 0), slope(table, 1)
    growth = 1 if level else -COARSE
    if level > COARSEST and survey.steps >= survey.calm and survey.room >= 4 << growth:
        survey.calm = survey.steps + 2
        if bend(table, 2 << growth) < 3 * max(abs(dx), abs(dy)) >> 2 + (level < 2):
            _change_level(survey, level - growth)
            survey.alarm = max(ALARMING, min(survey.alarm, level + 1))
            return WALKING
    along = int(abs(dx) > abs(dy))
    step(table, along, (dx if along else -dy) * survey.sense >> 31 | 1, point)
    line_to(survey.pen, in_q12(point, 0), in_q12(point, 1))
    survey.steps += 1
    return WALKING


def _change_level(survey: Survey, level: int) -> None:
    survey.level = level
    seat(survey.table, survey.point, level)


def _watch(survey: Survey) -> int:
    """The event of a target that is reached. Otherwise find the room: -1 if the cell is too large."""
    level, point = survey.level, survey.point
    survey.room = PIXEL
    for event in range(AT_HOME, AT_GOAL + 1):
        target = survey.targets[event - AT_HOME]
        gap = max(abs(point[0] - target.place[0]), abs(point[1] - target.place[1]))
        if gap > 12 or level < 0:
            target.armed = True
            cells = (gap - 2) >> max(-level, 0)
        else:
            gap = max(_apart(point, target.place, 0), _apart(point, target.place, 1))
            target.armed = target.armed or gap > target.away
            if gap <= target.radius and target.armed and level >= target.level:
                target.armed = False
                return event
            cells = (gap - target.radius) >> FRACTION - level
        if level <= target.level:
            survey.room = min(survey.room, -1 if cells < 3 and level < target.level else max(cells, 0))
    return WALKING


def _apart(a: I32, b: I32, axis: int) -> int:
    return abs(((a[axis] - b[axis]) << FRACTION) + a[PART + axis] - b[PART + axis])


def retrace(table: Table, points: I32, count: int, out: Object, ends: I32, is_hairline: bool) -> None:
    """Draw along the first `count` ints of a survey's points, into a list.

    That gains the steps between the pixels x0, y0 and x1, y1 in `ends`, which become the box around them;
    or the corners, after the first, of a polyline within 1/32 pixel of the curve.
    """
    pen = Pen()
    pen.out = out
    if is_hairline:
        put_down(pen, ends[0] << 12, ends[1] << 12)
        set_box(pen.box, ends[0], ends[1], ends[0], ends[1])
        pen.x, pen.y = points[0], points[1]
    else:
        pen.sag, pen.longest = PIXEL // 40, 5 * PIXEL
        put_down(pen, points[0], points[1])
    for at in range(2, count, 2):
        x, y = points[at], points[at + 1]
        if max(abs(x - points[at - 2]), abs(y - points[at - 1])) > SHORT:
            bring(table, pen, True)
            follow(table, pen, x, y)
        else:
            line_to(pen, x, y)
    if is_hairline:
        visit(pen, ends[2] << 12, ends[3] << 12)
        ends[0], ends[1], ends[2], ends[3] = pen.box.left, pen.box.top, pen.box.right, pen.box.bottom
    flush(pen)
