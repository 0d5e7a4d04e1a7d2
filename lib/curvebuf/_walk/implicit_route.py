"""Which way an implicit curve goes from its start to its end, found before anything is drawn.

A survey is the walk itself on the coarsest raster that is safe, so it takes few steps however long
the curve is. It leaves legs, between which lie the cusps and crossings. The polynomial has the start
pixel as its (0, 0), and lengths are those of implicit_algebra.
"""

from math import atan2, degrees, sqrt

from .._viper import const
from ..geometry._exact import bits
from .implicit_algebra import PIXEL, UNIT_BITS, exits, expanded, station
from .implicit_walker import AT_TARGET, ESCAPED, NARROWING, STUCK, Walker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .implicit_algebra import Exit, Rows, Station

    # From one station to another, and then the cusp or crossing to go through, if any.
    Leg = tuple[Station, Station, tuple[int, int] | None]

MAX_STEPS = const(400000)

# A curve is on a pixel if it meets this square, whose corners are 0.79 from its centre. The sizes are
# odd so as to keep off the round numbers where curves tend to turn.
_SQUARE = PIXEL * 557 // 1000
_SMALLER_SQUARE = PIXEL * 523 // 1000  # for when a cusp lies on the other's side
_ARRIVAL = PIXEL * 593 // 1000  # the square, and what a raster of level 5 may be out by
_AWAY = PIXEL * 693 // 1000
# A branch this near a pixel's centre goes through it: if that is a cusp or a crossing, and if not.
_POINT = PIXEL // 128 - 12345
_SPOT = PIXEL >> 17

# How a survey ends, besides ESCAPED and STUCK.
_ARRIVED = const(-1)
_CLOSED = const(-2)


class Route:
    """`legs` lead from the start pixel's square to the end's; for a loop, `closing` then cross the square."""

    def __init__(self, legs: "list[Leg]", closing: "list[Leg]", length: float, area: int) -> None:
        self.legs = legs
        self.closing = closing
        self.length = length
        self.area = area  # positive if clockwise

    def reverse(self) -> None:
        """Turn a loop round."""
        ring = self.legs + self.closing
        turned = [
            (_back(ring[k][1]), _back(ring[k][0]), ring[k - 1][2]) for k in range(len(ring) - 1, -1, -1)
        ]
        self.legs, self.closing = turned[len(self.closing) :], turned[: len(self.closing)]

    def beats(self, other: "Route") -> bool:
        """Whether this is the shorter, or as short and more clockwise."""
        if abs(self.length - other.length) > self.length / 1000 + 0.2:
            return self.length < other.length
        return self.area > other.area


def _back(at: "Station") -> "Station":
    return at[0], at[1], at[2], -at[3]


def find(rows: "Rows", start: "tuple[int, int]", end: "tuple[int, int]", heading: "float | None") -> Route:
    """The route from the pixel `start`, where the polynomial has its origin, to the pixel `end`."""
    goal = (end[0] - start[0]) * PIXEL, (end[1] - start[1]) * PIXEL
    closes = False
    for ways, radius in _attempts(rows, goal):
        if not ways:
            from .implicit_singular import is_speck

            if start == end and is_speck(rows, _SQUARE):
                return Route([], [], 0, 0)
            raise _off_curve("start (x0, y0)", start)
        for homes in _homes(rows, start, ways, heading):
            surveys = [_Survey(rows, start, home, goal, radius) for home in homes]
            route = _race(surveys) if start != end else _loop(surveys, heading is None)
            if route:
                return route
            for survey in surveys:
                if survey.outcome == STUCK:
                    raise _too_close(start, *survey.walker.here()[:2])
                closes = closes or survey.outcome == _CLOSED
    if not exits(rows, goal[0], goal[1], _SQUARE):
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


def _attempts(rows: "Rows", goal: "tuple[int, int]") -> "Iterator[tuple[list[Exit], int]]":
    """The ways out of the start to try, with how near the goal they must come.

    Where branches share a pixel, those that go through its very centre come first.
    """
    radius = _ARRIVAL
    if goal != (0, 0):
        local = expanded(rows, goal[0], goal[1])
        if not local[0][0] and len(exits(rows, goal[0], goal[1], _AWAY)) > 2:
            radius = _SPOT if local[0][1] or local[1][0] else _POINT
    if not rows[0][0] and (rows[0][1] or rows[1][0]):
        yield [(0, 0, 1), (0, 0, -1)], radius
    ways = exits(rows, 0, 0, _SQUARE)
    if not all(station(rows, *way) for way in ways):
        ways = exits(rows, 0, 0, _SMALLER_SQUARE) or ways
    if not (rows[0][0] or rows[0][1] or rows[1][0]) and len(ways) > 2:
        central = exits(rows, 0, 0, _POINT)
        if 0 < len(central) < len(ways):
            yield central, radius
    if radius != _ARRIVAL:
        yield ways, radius
    yield ways, _ARRIVAL


def _off_curve(name: str, pixel: "tuple[int, int]") -> ValueError:
    return ValueError("the %s = %s is not on the curve: f does not change sign in that pixel" % (name, pixel))


def _too_close(origin: "tuple[int, int]", x: int, y: int) -> ValueError:
    pixel = origin[0] + (x + PIXEL // 2) // PIXEL, origin[1] + (y + PIXEL // 2) // PIXEL
    cause = "its branches run too close together, or f has a repeated factor"
    return ValueError("the curve cannot be followed near %s: %s" % (pixel, cause))


def _homes(
    rows: "Rows", origin: "tuple[int, int]", ways: "list[Exit]", heading: "float | None"
) -> "list[list[Station]]":
    """Stations for the ways out: those that suit the heading best, then others that suit it roughly.

    Within each list, the branch that passes nearest to the pixel's centre is first.
    """
    rated = []
    for x, y, sense in ways:
        found = station(rows, x, y, sense)
        if not found:
            raise _too_close(origin, x, y)
        home, dx, dy = found
        turn = 0 if heading is None else abs((degrees(atan2(dy, dx)) - heading % 360 + 180) % 360 - 180)
        rated.append((abs(x * dy - y * dx) // (abs(dx) + abs(dy)), turn, home))
    best = min(turn for _, turn, _ in rated)
    rated.sort()
    return [
        [home for _, turn, home in rated if turn <= best + 10],
        [home for _, turn, home in rated if best + 10 < turn < 45],
    ]


def _race(surveys: "list[_Survey]") -> "Route | None":
    """The shortest route. The survey that has come least far goes on, so none goes far beyond that length."""
    best = None
    while True:
        going = [s for s in surveys if not s.outcome and (not best or s.length < best.length * 1.002 + 1)]
        if not going:
            return best
        survey = min(going, key=lambda s: s.length)
        survey.advance()
        if survey.outcome == _ARRIVED:
            route = Route(survey.legs, [], survey.length, survey.area)
            if not best or route.beats(best):
                best = route


def _loop(surveys: "list[_Survey]", either_way: bool) -> "Route | None":
    """The closed branch, clockwise if there is a choice; or else a leaf, which comes back and goes on."""
    closed = leaf = None
    for survey in surveys:
        while not survey.outcome:
            survey.advance()
        if survey.outcome == _CLOSED:
            closed = Route(survey.legs[: survey.returned], survey.legs[survey.returned :], 0, survey.area)
            if either_way and closed.area < 0:
                closed.reverse()
            if either_way or closed.area > 0:
                break
        elif survey.leaf and survey.outcome == ESCAPED and (not leaf or survey.leaf.beats(leaf)):
            leaf = survey.leaf
    return closed or leaf


class _Survey:
    """One way out of the start, followed until it arrives, closes, escapes or is stuck."""

    def __init__(
        self,
        rows: "Rows",
        origin: "tuple[int, int]",
        home: "Station",
        goal: "tuple[int, int]",
        radius: int,
    ) -> None:
        self.rows = rows
        self.home = self.departure = home
        self.goal = goal
        self.is_loop = goal == (0, 0)
        self.radius = radius
        self.legs: list[Leg] = []
        self.returned = 0  # the legs up to the latest return to the start pixel
        self.leaf: Route | None = None  # the route up to the first
        self.outcome = self.area = self.x = self.y = 0
        self.length = 0.0
        self.walker = Walker(rows, origin, True)
        self.walker.start(home)
        self.walker.aim_at(home, False)
        level = UNIT_BITS + 5 - bits(radius)
        self.walker.aim(1, goal[0], goal[1], radius, _AWAY, level, not self.is_loop)

    def advance(self) -> None:
        event, count, steps = self.walker.run()
        self._measure(count)
        if event == AT_TARGET:
            self.legs.append((self.departure, self.home, None))
            self.outcome = _CLOSED
            if self.is_loop and self.walker.disarm(1):  # Home is at the very edge of its square.
                self.returned = len(self.legs)
        elif event == AT_TARGET + 1:
            here = self.walker.here()
            self.legs.append((self.departure, here, None))
            self.departure = here
            self._arrive()
        elif event == NARROWING:
            self._pass_singular_point()
        elif event:
            self.outcome = event
        # A curve of degree 12 has at most 66 crossings, and goes through each twice.
        if not self.outcome and (steps > MAX_STEPS or len(self.legs) > 200):
            self.outcome = STUCK

    def _measure(self, count: int) -> None:
        """Add the samples to the length and, in 1/256 pixel, to twice the area swept about the start."""
        samples = self.walker.samples
        x, y = self.x, self.y
        for at in range(0, count, 3):
            dx, dy = (samples[at] >> 4) - x, (samples[at + 1] >> 4) - y
            if abs(dx) + abs(dy) > 100:
                self.length += sqrt(dx * dx + dy * dy) / 256
                self.area += x * dy - y * dx
                x += dx
                y += dy
        self.x, self.y = x, y

    def _arrive(self) -> None:
        dx, dy = (self.goal[0] >> 32) - self.x, (self.goal[1] >> 32) - self.y
        length = self.length + sqrt(dx * dx + dy * dy) / 256
        if self.is_loop:
            self.returned = len(self.legs)
            self.leaf = self.leaf or Route(self.legs[:], [], length, self.area)
        else:
            self.length = length
            self.outcome = _ARRIVED

    def _pass_singular_point(self) -> None:
        from .implicit_singular import jumps

        here = self.walker.here()
        for x, y, radius, way in jumps(self.rows, here):
            from_goal = max(abs(x - self.goal[0]), abs(y - self.goal[1])) - self.radius
            from_home = max(abs(x - self.home[0]), abs(y - self.home[1]))
            if 0 < from_goal < radius or from_home < radius + radius // 4:
                continue  # It would pass over a target.
            beyond = station(self.rows, *way)
            if beyond:
                self.legs.append((self.departure, here, (x, y)))
                self.departure = beyond[0]
                self.walker.start(beyond[0])
                if from_goal <= 0 and self.walker.disarm(1):
                    self._arrive()
                return
