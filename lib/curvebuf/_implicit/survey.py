"""Follows the ways out of a start on the coarsest raster that is safe, to see which arrives (paper 8.1, 3.4).

The cell is 2**-level pixels. It is halved where the higher differences show another branch or a sharp bend,
or where a target is near, and doubled again as soon as it can be.
"""

from array import array

from .._compat import const
from .._kernels.rare import stride

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .route import Curve, Pair, Station

MAX_STEPS = 400000
_MAX_JUMPS = const(200)  # a curve of degree 12 has at most 66 crossings, and goes through each twice

# Levels
_COARSEST = const(-8)
_COARSE = const(-3)  # the next after whole pixels, so that the kernels can tell long steps from chords
_ALARMING = const(5)  # a raster that must be this fine may have a cusp or a crossing ahead
_FINEST = const(24)

# How a survey ends
_ARRIVED = const(1)
_ESCAPED = const(2)
CLOSED = const(3)
STUCK = const(4)

_FAR = const(1000)  # cells


class _Target:
    """A square, to be approached at some level. It counts once a survey has been `away`. Lengths are Q26."""

    def __init__(self, x: int, y: int, radius: int, away: int, level: int) -> None:
        self.place, self.radius, self.away, self.level = place(x, y), radius, away, level
        self.armed = not away

    def room(self, here: "array[int]", level: int, heading_x: int, heading_y: int) -> "int | None":
        """The cells between a survey and the square: -1 if it is there, and None if it is leaving."""
        at = self.place
        dx, dy = here[0] - at[0], here[1] - at[1]
        gap = max(abs(dx), abs(dy))
        if gap > 12:
            self.armed = True
            cells = gap - 2 >> max(-level, 0)
        else:
            dx, dy = (dx << 26) + here[2] - at[2], (dy << 26) + here[3] - at[3]
            gap = max(abs(dx), abs(dy))
            self.armed = self.armed or gap > self.away
            if gap <= self.radius and self.armed and level >= self.level:
                return -1
            cells = max(gap - self.radius, 0) >> min(26 - level, 30)
        behind = cells < 8 and (cells or gap > 2 * self.radius) and dx * heading_x + dy * heading_y > 0
        return None if behind or not self.armed else cells


class Survey:
    """One way out of the start, followed until it arrives, closes, escapes or is stuck."""

    def __init__(self, curve: "Curve", home: "Station", end: "Pair", goal: "tuple[int, int, int]") -> None:
        """`goal` is the radius, the `away` and the level of the end's target. Only a loop has to go away."""
        x, y, level, _ = self.home = home
        self.curve, self.end = curve, end
        self.door = _Target(x, y, 2 << 26 - level, 6 << 26 - level, level)
        self.goal = _Target(end[0] << 40, end[1] << 40, *goal)
        self.points = array("i")  # x and y, in Q12
        self.outcome = self.steps = self.jumps = 0
        self.arrived = 0  # how many of those ints lead to the end pixel
        self.returned = 2  # and to the last time that a loop came there
        self.length = self.distance = 0  # in Q8: so far, and as far as the end pixel's centre
        self._go_on_from(*home)

    def _go_on_from(self, x: int, y: int, level: int, sense: int) -> None:
        self.place, self.level, self.sense = place(x, y), level, sense
        self.alarm, self.count = _ALARMING, 0
        self.points.extend(in_q12((x, y)))

    def here(self) -> "Pair":
        x, y, x_part, y_part = self.place
        return ((x << 26) + x_part) << 14, ((y << 26) + y_part) << 14

    def advance(self) -> None:
        """Take some steps, and choose the level and the number of the next."""
        level, sense, here = self.level, self.sense, self.place
        growth = 1 if level else -_COARSE
        safe, left, length, _, fx, fy, bend = stride(
            self.curve.table, here, level, sense, self.count, self.points, 2 << growth
        )
        taken = self.count - left
        self.steps += taken
        self.length += length
        self.count = 0
        finer = 0 if level == _COARSE else level + 1
        if max(abs(here[0]), abs(here[1])) > 32768:
            self.outcome = _ESCAPED
        elif self.steps > MAX_STEPS or self.jumps > _MAX_JUMPS or (not safe and level >= _FINEST):
            self.outcome = STUCK
        elif not safe:
            self.level = finer
            if finer >= self.alarm:
                self.alarm = finer + 1
                self._pass_singular_point()
        else:
            roomy = taken and level > _COARSEST and bend < 3 * max(abs(fx), abs(fy)) >> 2 + (level < 2)
            self._steer(-sense * fy, sense * fx, finer, level - growth if roomy else level)

    def _steer(self, dx: int, dy: int, finer: int, coarser: int) -> None:
        """Keep from stepping over a target. A step is at most 13/8 cells, and three cannot turn back."""
        level = self.level
        room, most = _FAR, 4 if level < 0 else min(8 + (self.steps >> 3), 256)
        for target in self.door, self.goal:
            cells = target.room(self.place, level, dx, dy)
            if cells is None:
                most = min(most, 3)
            elif cells < 0:
                self._reach(target)
                return
            elif cells < 3 and level < target.level:
                self.level, self.count = finer, cells & 2
                return
            elif level <= target.level:
                room = min(room, cells)
            else:
                most = min(most, (cells + (1 << level - target.level)) // 2)
        if room >= 4 << level - coarser > 4:
            self.level, self.alarm = coarser, max(_ALARMING, min(self.alarm, level + 1))
            room >>= level - coarser
            most = 2
        self.count = max(1, min(most, room * 5 // 8))

    def _reach(self, target: _Target) -> None:
        if self.goal.armed:  # Home may be at the very edge of the end's square.
            self.returned = len(self.points)
        target.armed = False
        if target is self.door:
            self.outcome = CLOSED
        elif not self.arrived:
            dx, dy = (self.points[-2] >> 4) - (self.end[0] << 8), (self.points[-1] >> 4) - (self.end[1] << 8)
            self.arrived, self.distance = self.returned, self.length + int((dx * dx + dy * dy) ** 0.5)
            self.outcome = 0 if target.away else _ARRIVED

    def _pass_singular_point(self) -> None:
        goal, station = self.goal, self.here() + (self.level + 2, self.sense)
        for x, y, radius, (u, v, sense) in self.curve.algebra().jumps(station):
            from_goal = max(abs(x - (self.end[0] << 40)), abs(y - (self.end[1] << 40))) - (goal.radius << 14)
            from_home = max(abs(x - self.home[0]), abs(y - self.home[1]))
            if 0 < from_goal < radius or from_home < radius + radius // 4:
                continue  # It would pass over a target.
            level = self.curve.probe(u, v, 2)[0]
            if level:
                self.jumps += 1
                self.length += radius >> 31
                self.points.extend(in_q12((x, y)))
                if from_goal <= 0 and goal.armed:
                    self._reach(goal)
                self._go_on_from(u, v, level, sense)
                return

    def area(self, count: int) -> int:
        """Twice the area of the polygon of the first points, which is positive if they go clockwise."""
        points = self.points
        x = points[0]
        return sum(
            (points[at] + points[at - 2] - 2 * x >> 4) * (points[at + 1] - points[at - 1] >> 4)
            for at in range(2, count, 2)
        ) + (points[count - 2] - x >> 4) * (points[1] - points[count - 1] >> 4)

    def beats(self, other: "Survey | None") -> bool:
        """Whether this arrives sooner, or as soon and more clockwise."""
        if not other or abs(self.distance - other.distance) > self.distance // 1000 + 50:
            return not other or self.distance < other.distance
        return self.area(self.arrived) > other.area(other.arrived)


def race(surveys: "list[Survey]") -> "Survey | None":
    """The shortest way. The survey that has come least far goes on, so none goes far beyond that length."""
    best = None
    while True:
        going = [s for s in surveys if not s.outcome and (not best or s.length < best.distance * 1.002 + 256)]
        if not going:
            return best
        survey = min(going, key=lambda s: s.length)
        survey.advance()
        if survey.arrived and survey.beats(best):
            best = survey


def loop(surveys: "list[Survey]") -> "Survey | None":
    """The closed branch, clockwise if there is a choice; or else a leaf, which comes back and goes on."""
    closed = leaf = None
    for survey in surveys:
        while not survey.outcome:
            survey.advance()
        if survey.outcome == CLOSED:
            if survey is surveys[-1] and not closed or survey.area(len(survey.points)) > 0:
                return survey
            closed = closed or survey
        elif survey.arrived and survey.outcome == _ESCAPED and survey.beats(leaf):
            leaf = survey
    return closed or leaf


def place(x: int, y: int) -> "array[int]":
    """A point as the kernels take it: whole pixels, and fractions in Q26."""
    return array("i", (x >> 40, y >> 40, x >> 14 & 0x3FFFFFF, y >> 14 & 0x3FFFFFF))


def in_q12(point: "Pair | None") -> "array[int]":
    return array("i", (point[0] >> 28, point[1] >> 28) if point else ())
