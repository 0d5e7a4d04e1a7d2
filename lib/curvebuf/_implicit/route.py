"""Which way an implicit curve goes from its start to its end, found before anything is drawn.

Each way out of the start is surveyed by the kernels. Lengths are ints of 2**-40 pixel. A *way* is a point of
the curve and the sense in which to leave it; a *station* also has the level of a raster that is safe there.
"""

from array import array
from math import atan2, degrees

from .._compat import const
from .._kernels.rare import (
    AT_GOAL,
    AT_HOME,
    ESCAPED,
    NARROWING,
    STUCK,
    advance,
    aim,
    disarm,
    jump,
    new_survey,
    new_table,
    probe,
    set_term,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .singular import Algebra

    Pair = tuple[int, int]
    Terms = dict[Pair, int]
    Way = tuple[int, int, int]
    Station = tuple[int, int, int, int]

MAX_STEPS = const(400000)
_MAX_JUMPS = const(200)  # a curve of degree 12 has at most 66 crossings, and goes through each twice
_FINEST = const(26)

# Half the sides of squares about a pixel's centre, in Q26. They are odd so as to keep off the round numbers
# where curves tend to turn.
_SQUARE = const(37379637)  # 0.557: a curve that meets this one is on the pixel
_SMALLER_SQUARE = const(35097935)  # 0.523: for when a cusp lies on the other's side
_ARRIVAL = const(39795556)  # 0.593: the square, and what a raster of level 5 may be out by
_AWAY = const(46506442)  # 0.693
_POINT = const(524287)  # 1/128: a branch this near goes through the centre, if that is a cusp or a crossing
_SPOT = const(512)  # and if it is not


class Curve:
    """A polynomial, and its table of differences."""

    _algebra: "Algebra | None" = None

    def __init__(self, terms: "Terms", degree: int, bits: int) -> None:
        self.terms = terms
        self.table = new_table(degree, bits, _FINEST)
        for (i, j), value in terms.items():
            set_term(self.table, i, j, value)
        # The sense that goes clockwise round an oval, if f has this sign outside it.
        self.clockwise = -1 if terms.get((degree, 0), 0) < 0 else 1

    def algebra(self) -> "Algebra":
        """What cusps, crossings and crowded pixels need, and other curves never load."""
        if not self._algebra:
            from .singular import Algebra

            self._algebra = Algebra(self.terms)
        return self._algebra

    def exits(self, pixel: "Pair", radius: int) -> "list[Way]":
        return self.algebra().exits(pixel[0] << 40, pixel[1] << 40, radius << 14)

    def foot(self, pixel: "Pair") -> "tuple[Pair | None, int]":
        """The curve's point nearest to a pixel's centre, if it is clear which, and the level safe there."""
        x, y = centre = pixel[0] << 40, pixel[1] << 40
        level, f, fx, fy = probe(self.table, _place(x, y), 1)
        safe = level
        if not f:
            return centre, safe
        if level > 3 or abs(f) > 4 * (abs(fx) + abs(fy)):
            return None, safe
        for _ in range(2):  # Newton's method
            scale = (f << 60 - level) // (fx * fx + fy * fy)
            x, y = x - (scale * fx >> 20), y - (scale * fy >> 20)
            level, f, fx, fy = probe(self.table, _place(x, y), 10)
        return (x, y) if max(abs(x - centre[0]), abs(y - centre[1])) < _SQUARE << 14 else None, safe

    def route(self, start: "Pair", end: "Pair", heading: "float | None") -> "tuple[array[int], int]":
        """The x and y of points along the branch, in Q12, and how many of those ints a hairline needs."""
        first = self.foot(start)
        last = first if start == end else self.foot(end)
        closes = False
        for ways, radius in self._attempts(start, end, first, last):
            if not ways:
                if start == end and self.algebra().is_speck(start[0] << 40, start[1] << 40, _SQUARE << 14):
                    return array("i", (start[0] << 12, start[1] << 12)), 2
                raise _off_curve("start (x0, y0)", start)
            for homes in self._homes(start, ways, heading):
                surveys = [_Survey(self, home, start, end, radius) for home in homes]
                best = _loop(surveys) if start == end else _race(surveys)
                if best and start == end and best.outcome == AT_HOME:
                    return best.points, best.returned
                if best:
                    points = _in_q12(first[0]) + best.points[: best.arrived] + _in_q12(last[0])
                    return points, len(points)
                for survey in surveys:
                    if survey.outcome == STUCK:
                        raise _too_close(*survey.here())
                    closes = closes or survey.outcome == AT_HOME
        if not self.exits(end, _SQUARE):
            raise _off_curve("end (x1, y1)", end)
        raise ValueError(
            "the branch from %s%s never %s: it %s"
            % (
                start,
                "" if heading is None else " with heading %s" % heading,
                "comes back" if start == end else "reaches %s" % (end,),
                "closes first" if closes else "runs past 32767",
            )
        )

    def _attempts(
        self, start: "Pair", end: "Pair", first: "tuple[Pair | None, int]", last: "tuple[Pair | None, int]"
    ) -> "Iterator[tuple[list[Way], int]]":
        """The ways out of the start to try, with how near the end they must come.

        Where branches share a pixel, those that go through its very centre come first.
        """
        radius = _ARRIVAL
        if start != end and last[0] and last[1] > 3 and len(self.exits(end, _AWAY)) > 2:
            radius = _POINT if last[1] > _FINEST else _SPOT
        foot, level = first
        if foot and level <= _FINEST:
            ways = [foot + (1,), foot + (-1,)]
            yield ways, radius
        if not foot or level > 3:
            ways = self.exits(start, _SQUARE)
            if any(probe(self.table, _place(x, y), 2)[0] > _FINEST for x, y, _ in ways):
                ways = self.exits(start, _SMALLER_SQUARE) or ways
            if foot and level > _FINEST and len(ways) > 2:
                central = self.exits(start, _POINT)
                if 0 < len(central) < len(ways):
                    yield central, radius
            yield ways, radius
        if radius != _ARRIVAL:
            yield ways, _ARRIVAL

    def _homes(self, start: "Pair", ways: "list[Way]", heading: "float | None") -> "list[list[Station]]":
        """Stations for the ways out: those that suit the heading best, then others that suit it roughly.

        Within each list, the branch that passes nearest to the pixel's centre is first.
        """
        rated = []
        for x, y, sense in ways:
            level, _, fx, fy = probe(self.table, _place(x, y), 2)
            if level > _FINEST:
                raise _too_close(x, y)
            angle = degrees(atan2(sense * fx, -sense * fy))
            turn = 0 if heading is None else abs((angle - heading % 360 + 180) % 360 - 180)
            aside = abs((x - (start[0] << 40)) * fx + (y - (start[1] << 40)) * fy) // (abs(fx) + abs(fy))
            rated.append((aside >> 34, sense != self.clockwise, turn, (x, y, level, sense)))
        rated.sort()
        best = min(way[2] for way in rated) + 10
        return [[way[3] for way in rated if way[2] <= best], [way[3] for way in rated if best < way[2] < 45]]


class _Survey:
    """One way out of the start, followed until it arrives, closes, escapes or is stuck."""

    def __init__(self, curve: Curve, home: "Station", start: "Pair", end: "Pair", radius: int) -> None:
        x, y, level, sense = self.home = home
        self.curve, self.end, self.radius, self.is_loop = curve, end, radius, start == end
        self.points = _in_q12((x, y))
        self.outcome = self.length = self.jumps = 0
        self.arrived = 0  # how many of the points' ints lead to the end pixel
        self.returned = 2  # and to the last time that a loop came there
        self.distance = 0  # to the end pixel's centre, in Q8
        self.state = state = new_survey(curve.table, self.points, *self.points)
        self._jump(x, y, level, sense)
        aim(state, AT_HOME, _place(x, y), 2 << 26 - level, 6 << 26 - level, level)
        needed = 5 if radius == _ARRIVAL else 12 if radius == _POINT else 22
        aim(state, AT_GOAL, array("i", end + (0, 0)), radius, _AWAY if self.is_loop else 0, needed)

    def _jump(self, x: int, y: int, level: int, sense: int) -> None:
        self.place, self.sense = _place(x, y), sense
        jump(self.state, self.place, level, sense)

    def here(self) -> "Pair":
        x, y, x_part, y_part = self.place
        return ((x << 26) + x_part) << 14, ((y << 26) + y_part) << 14

    def advance(self) -> None:
        event, level, steps, self.length = advance(self.state)
        if event == AT_GOAL:
            self._arrive()
        elif event == NARROWING:
            self._pass_singular_point(self.here() + (level + 2, self.sense))
        elif event:
            self.outcome = event
            if event == AT_HOME and disarm(self.state):  # Home is at the very edge of its square.
                self.returned = len(self.points)
        if not self.outcome and (steps > MAX_STEPS or self.jumps > _MAX_JUMPS):
            self.outcome = STUCK

    def _arrive(self) -> None:
        self.returned = len(self.points)
        if not self.arrived:
            dx, dy = (self.points[-2] >> 4) - (self.end[0] << 8), (self.points[-1] >> 4) - (self.end[1] << 8)
            self.arrived, self.distance = self.returned, self.length + int((dx * dx + dy * dy) ** 0.5)
        if not self.is_loop:
            self.outcome = AT_GOAL

    def _pass_singular_point(self, station: "Station") -> None:
        for x, y, radius, (u, v, sense) in self.curve.algebra().jumps(station):
            from_goal = max(abs(x - (self.end[0] << 40)), abs(y - (self.end[1] << 40))) - (self.radius << 14)
            from_home = max(abs(x - self.home[0]), abs(y - self.home[1]))
            if 0 < from_goal < radius or from_home < radius + radius // 4:
                continue  # It would pass over a target.
            level = probe(self.curve.table, _place(u, v), 2)[0]
            if level <= _FINEST:
                self.jumps += 1
                self._jump(x, y, level, sense)
                if from_goal <= 0 and disarm(self.state):
                    self._arrive()
                self._jump(u, v, level, sense)
                return

    def area(self, count: int) -> int:
        """Twice the area of the polygon of the first points, which is positive if they go clockwise."""
        points = self.points
        x = points[0]
        return sum(
            (points[at] + points[at - 2] - 2 * x >> 4) * (points[at + 1] - points[at - 1] >> 4)
            for at in range(2, count, 2)
        ) + (points[count - 2] - x >> 4) * (points[1] - points[count - 1] >> 4)

    def beats(self, other: "_Survey | None") -> bool:
        """Whether this arrives sooner, or as soon and more clockwise."""
        if not other or abs(self.distance - other.distance) > self.distance // 1000 + 50:
            return not other or self.distance < other.distance
        return self.area(self.arrived) > other.area(other.arrived)


def _race(surveys: "list[_Survey]") -> "_Survey | None":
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


def _loop(surveys: "list[_Survey]") -> "_Survey | None":
    """The closed branch, clockwise if there is a choice; or else a leaf, which comes back and goes on."""
    closed = leaf = None
    for survey in surveys:
        while not survey.outcome:
            survey.advance()
        if survey.outcome == AT_HOME:
            if survey is surveys[-1] and not closed or survey.area(len(survey.points)) > 0:
                return survey
            closed = closed or survey
        elif survey.arrived and survey.outcome == ESCAPED and survey.beats(leaf):
            leaf = survey
    return closed or leaf


def _place(x: int, y: int) -> "array[int]":
    """A point as the kernels take it: whole pixels, and fractions in Q26."""
    return array("i", (x >> 40, y >> 40, x >> 14 & 0x3FFFFFF, y >> 14 & 0x3FFFFFF))


def _in_q12(point: "Pair | None") -> "array[int]":
    return array("i", (point[0] >> 28, point[1] >> 28) if point else ())


def _off_curve(name: str, pixel: "Pair") -> ValueError:
    return ValueError("the %s = %s is not on the curve: f does not change sign in that pixel" % (name, pixel))


def _too_close(x: int, y: int) -> ValueError:
    pixel = ((x >> 39) + 1) >> 1, ((y >> 39) + 1) >> 1
    cause = "its branches run too close together, or f has a repeated factor"
    return ValueError("the curve cannot be followed near %s: %s" % (pixel, cause))
