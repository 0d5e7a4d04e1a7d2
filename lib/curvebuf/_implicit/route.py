"""Which way an implicit curve goes from its start to its end, found before anything is drawn.

Each way out of the start is surveyed. Lengths are ints of 2**-40 pixel. A *way* is a point of
the curve and the sense in which to leave it; a *station* also has the level of a raster that is safe there.
"""

from array import array
from math import atan2, degrees

from .._compat import const
from .._kernels.rare import new_table, set_term, stride
from .survey import CLOSED, STUCK, Survey, in_q12, loop, place, race

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .singular import Algebra

    Pair = tuple[int, int]
    Terms = dict[Pair, int]
    Way = tuple[int, int, int]
    Station = tuple[int, int, int, int]

_FINEST = const(26)
_ALONE = const(3)  # what `probe` gives at the centre of a pixel that no other branch is near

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

    def probe(self, x: int, y: int, least: int) -> "tuple[int, int, int, int]":
        """Two more than the first safe level from `least` on, or 0 for none; and there f and its slopes."""
        here = place(x, y)
        for level in range(least + 2, _FINEST + 1):
            if stride(self.table, here, level - 2, 0, 0, (0, 0), 0)[0]:
                break
        else:
            level = 0
        return (level,) + stride(self.table, here, level or _FINEST, 0, 0, (0, 0), 0)[3:6]

    def foot(self, pixel: "Pair") -> "tuple[Pair | None, int]":
        """The curve's point nearest to a pixel's centre, if it is clear which, and the level safe there."""
        x, y = centre = pixel[0] << 40, pixel[1] << 40
        level, f, fx, fy = self.probe(x, y, 1)
        safe = level
        if not f:
            return centre, safe
        if level != _ALONE or abs(f) > 4 * (abs(fx) + abs(fy)):
            return None, safe
        for _ in range(2):  # Newton's method
            scale = (f << 60 - (level or _FINEST)) // (fx * fx + fy * fy or 1)
            x, y = x - (scale * fx >> 20), y - (scale * fy >> 20)
            level, f, fx, fy = self.probe(x, y, 10)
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
            goal = (
                radius,
                _AWAY if start == end else 0,
                5 if radius == _ARRIVAL else 12 if radius == _POINT else 22,
            )
            for homes in self._homes(start, ways, heading):
                surveys = [Survey(self, home, end, goal) for home in homes]
                best = loop(surveys) if start == end else race(surveys)
                if best and start == end and best.outcome == CLOSED:
                    return best.points, best.returned
                if best:
                    points = in_q12(first[0]) + best.points[: best.arrived] + in_q12(last[0])
                    return points, len(points)
                for survey in surveys:
                    if survey.outcome == STUCK:
                        raise _too_close(*survey.here())
                    closes = closes or survey.outcome == CLOSED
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
        if start != end and last[0] and last[1] != _ALONE and len(self.exits(end, _AWAY)) > 2:
            radius = _SPOT if last[1] else _POINT
        foot, level = first
        if foot and level:
            ways = [foot + (1,), foot + (-1,)]
            yield ways, radius
        if not foot or level != _ALONE:
            ways = self.exits(start, _SQUARE)
            if not all(self.probe(x, y, 2)[0] for x, y, _ in ways):
                ways = self.exits(start, _SMALLER_SQUARE) or ways
            if foot and not level and len(ways) > 2:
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
            level, _, fx, fy = self.probe(x, y, 2)
            if not level:
                raise _too_close(x, y)
            angle = degrees(atan2(sense * fx, -sense * fy))
            turn = 0 if heading is None else abs((angle - heading % 360 + 180) % 360 - 180)
            aside = abs((x - (start[0] << 40)) * fx + (y - (start[1] << 40)) * fy) // (abs(fx) + abs(fy))
            rated.append((aside >> 34, sense != self.clockwise, turn, (x, y, level, sense)))
        rated.sort()
        best = min(way[2] for way in rated) + 10
        return [[way[3] for way in rated if way[2] <= best], [way[3] for way in rated if best < way[2] < 45]]


def _off_curve(name: str, pixel: "Pair") -> ValueError:
    return ValueError("the %s = %s is not on the curve: f does not change sign in that pixel" % (name, pixel))


def _too_close(x: int, y: int) -> ValueError:
    pixel = ((x >> 39) + 1) >> 1, ((y >> 39) + 1) >> 1
    cause = "its branches run too close together, or f has a repeated factor"
    return ValueError("the curve cannot be followed near %s: %s" % (pixel, cause))
