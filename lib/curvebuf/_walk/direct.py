"""The cubic, walked directly on its implicit equation (paper 5.2 to 5.4, 5.8 to 5.11).

A row or a column meets the implicit curve up to three times, and the paper's walk is confused when two
of those branches come close. But the signs of the error's first and second derivatives tell the branches
apart (Thom's lemma). So the curve is cut wherever one of those signs changes, as well as at its turns,
and the walk then follows its own branch through loops, cusps and needles alike.

The equation and its differences are prepared in exact long ints; floats only choose where to cut.
"""

from array import array

from .._viper import const, micropython, ptr16, ptr32
from ..geometry import implicit_form, roots
from . import pieces

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Batches, Slots

    # A parameter in 1/2**24, its point in 1/64 px, and the Taylor terms at the pixel above and left of it.
    Knot = list

_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_PIXEL_X = const(16)
_PIXEL_Y = const(17)
_POINT_X = const(18)
_POINT_Y = const(19)
_HEAD = const(20)
_TAIL = const(21)
_END_X = const(28)
_END_Y = const(29)
_QUEUE = const(128)

_JUMP = const(1 << 16)
_OTHER = const(1 << 17)
_MARGIN = const(4)
_BITS_OF_T = const(24)

# The terms, as powers of x and y; `_step` reads them in this order, then four more slots.
_POWERS = ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (3, 0), (2, 1), (1, 2), (0, 3))
_LEAD_X = const(10)  # steps from the seed to the first diagonal pixel
_LEAD_Y = const(11)
_BEND_X = const(12)  # the signs of the second derivatives on this branch
_BEND_Y = const(13)

# A Taylor shift in x, then in y, as (term, the term that it gains a multiple of).
_SHIFT_X = ((3, 6), (1, 3), (0, 1), (3, 6), (1, 3), (3, 6), (4, 7), (2, 4), (4, 7), (5, 8))
_SHIFT_Y = ((5, 9), (2, 5), (0, 2), (5, 9), (2, 5), (5, 9), (4, 8), (1, 4), (4, 8), (3, 7))


@micropython.viper
def _past(value: int, first: int, second: int, third: int, bend: int) -> int:
    """Whether the point half a step back lies past the curve, from the backward differences along a line.

    The error grows along the line where it crosses our branch, and `bend` is the sign of its second
    derivative there. The highest derivative whose sign differs from the branch's decides.
    """
    size = third * ((third >> 31) | 1)
    if (second + (third >> 1)) * bend < -256 - (size >> 5):
        return int(third * bend < 0)
    if first - (third >> 5) - (third >> 7) - (third >> 9) < 0:
        return int(bend < 0)
    return int(value - (first >> 1) - (second >> 3) - (third >> 4) > 0)


@micropython.viper
def _step(s: ptr32, steps: ptr16, terms: ptr32, columns: int, rows: int, count: int) -> int:
    """Walk one piece with the ten running differences of 5.4; the error grows downwards and to the left.

    The terms are scaled so that none is over 2**23 at either end of the piece, and a piece is kept so short
    that they change little on the way; the differences are at most six times the terms.
    """
    xxx = 6 * terms[6]
    xxy = 2 * terms[7]
    xyy = 2 * terms[8]
    yyy = 6 * terms[9]
    xx = 2 * terms[3] - xxx
    yy = 2 * terms[5] - yyy
    xy = terms[4] - terms[7] - terms[8]
    by_x = terms[1] - terms[3] + terms[6]
    by_y = terms[2] - terms[5] + terms[9]
    error = terms[0]
    lead_x = terms[_LEAD_X]
    lead_y = terms[_LEAD_Y]
    code = 3
    while lead_x + lead_y or (columns & rows) >= 0:
        if lead_x:
            lead_x -= 1
            move = 1
        elif lead_y:
            lead_y -= 1
            move = 2
        else:
            move = 0
            if rows < 0:
                move = 1
            elif columns >= -1:
                move = int(_past(0 - error, 0 - by_x, 0 - xx, 0 - xxx, terms[_BEND_X])) ^ 1
            if columns < 0 or move == 0:
                move += 2
            elif rows >= -1:
                move = 3 - 2 * int(_past(error, by_y, yy, yyy, terms[_BEND_Y]))
            columns -= move & 1
            rows -= move >> 1
            # Two steps that form a corner become one, unless the radius is under 3 pixels.
            if code + move == 3 and (by_y - by_x) >> 2 > (xx + yy) * (((xx + yy) >> 31) | 1):
                code = 3
                count -= 1
            else:
                code = move
            steps[count] = code
            count += 1
        if move & 1:
            xx += xxx
            by_x += xx
            error += by_x
            xy += xxy
            by_y += xy
            yy += xyy
        if move & 2:
            yy += yyy
            by_y += yy
            error += by_y
            xy += xyy
            by_x += xy
            xx += xxy
    s[_END_X] = columns
    s[_END_Y] = rows
    return count


def _sign(value: int) -> int:
    return -1 if value < 0 else 1


def _roots(coefficients: "list[int]") -> "list[int]":
    """The roots between 0 and 1, in 1/2**24."""
    if not any(coefficients[1:]):
        return []
    return [int(t * (1 << _BITS_OF_T)) for t in roots(coefficients) if 0 < t < 1]


def _value(coefficients: "list[int]", t: int) -> int:
    """A polynomial at t in 1/2**24, times 2**24 for each degree."""
    total = 0
    for power, coefficient in enumerate(reversed(coefficients)):
        total = total * t + (coefficient << (_BITS_OF_T * power))
    return total


class Cubic:
    """One cubic, moved so that it starts at the origin."""

    def __init__(self, points: "list[int]") -> None:
        self.origin = x0, y0 = points[0], points[1]
        self.points = [(points[at] - x0, points[at + 1] - y0) for at in (0, 2, 4, 6)]
        self.x, self.y = x, y = [
            [0, 3 * b, 3 * (c - 2 * b), d + 3 * (b - c)] for _, b, c, d in zip(*self.points)
        ]
        self.cross = ab, ac, _ = [x[i] * y[j] - x[j] * y[i] for i, j in ((3, 2), (3, 1), (2, 1))]
        # Otherwise it is exactly a quadratic (eq. 29) or a line, and has no cubic equation.
        self.is_cubic = bool(ab or ac)

    def _prepare(self) -> "list[int]":
        """Find the equation and what its derivatives do along the curve. The result is where to cut."""
        form = implicit_form(self.points)
        self.terms = f = [form.get(powers, 0) for powers in _POWERS]
        ab, ac, bc = self.cross
        # The gradient is the normal times a multiple of this polynomial, whose roots are the crossing (5.5).
        self.grade = [ac * ac - ab * bc, ab * ac, ab * ab]
        self.side = _sign(f[9] * self.x[3] - f[6] * self.y[3])
        self.bend_x = [3 * f[6] * x + f[7] * y for x, y in zip(self.x, self.y)]
        self.bend_y = [f[8] * x + 3 * f[9] * y for x, y in zip(self.x, self.y)]
        self.bend_x[0], self.bend_y[0] = f[3], f[5]
        cuts = {0, 1 << _BITS_OF_T}
        for polynomial in (self.grade, self.bend_x, self.bend_y):
            cuts.update(_roots(polynomial))
        for _, b, c, d in (self.x, self.y):
            cuts.update(_roots([b, 2 * c, 3 * d]))
        return sorted(cuts)

    def _knot(self, t: int) -> "Knot":
        shift = 3 * _BITS_OF_T - 7
        return [t, ((_value(self.x, t) >> shift) + 1) >> 1, ((_value(self.y, t) >> shift) + 1) >> 1, None]

    def _seed(self, knot: "Knot") -> "list[int]":
        if knot[3] is None:
            knot[3] = terms = self.terms[:]
            for distance, plan in ((knot[1] >> 6, _SHIFT_X), (knot[2] >> 6, _SHIFT_Y)):
                for term, source in plan:
                    terms[term] += distance * terms[source]
        return knot[3]

    def _scale(self, start: "Knot", end: "Knot", size: int) -> int:
        """The divisor that brings a piece's terms into range, or 0 if the piece is too long for 32 bits.

        Rounding the terms moves the error by up to 2·size³. That must be small beside the gradient; or,
        where branches all but coincide, beside the higher terms, which it is within 12 pixels.
        """
        if size > 64:
            return 0
        seeds = self._seed(start), self._seed(end)
        low, high = sorted(max(map(abs, seed)) for seed in seeds)
        scale = (high >> 23) + 1
        if size <= 2 or (size <= 12 and high <= 4 * low):
            return scale
        slope = min(
            abs(seed[1]) + abs(seed[2]) - 2 * (abs(seed[3]) + abs(seed[4]) + abs(seed[5])) for seed in seeds
        )
        return (
            scale
            if high <= 4 * low and 2 * slope > low and (scale == 1 or slope > scale * 16 * size**3)
            else 0
        )

    def batches(self, s: "Slots", steps: "Slots") -> "Batches":
        x0, y0 = self.origin
        s[_PIXEL_X], s[_PIXEL_Y], s[_POINT_X], s[_POINT_Y] = x0, y0, x0 << 6, y0 << 6
        self.s, self.steps = s, steps
        cuts = self._prepare()
        start = self._knot(0)
        for cut in cuts[1:]:
            middle = (start[0] + cut) // 2
            self.signs = [_sign(_value(each, middle)) for each in (self.grade, self.bend_x, self.bend_y)]
            ahead = [self._knot(cut)]
            while ahead:
                end = ahead[-1]
                left, right = sorted((start[1] >> 6, end[1] >> 6))
                top, bottom = sorted((start[2] >> 6, end[2] >> 6))
                kind = _JUMP
                if (
                    s[_LEFT] - _MARGIN <= right + x0
                    and left + x0 < s[_RIGHT] + _MARGIN
                    and s[_TOP] - _MARGIN <= bottom + y0
                    and top + y0 < s[_BOTTOM] + _MARGIN
                ):
                    kind = _OTHER
                    self.start, self.scale = start, self._scale(start, end, max(right - left, bottom - top))
                    if not self.scale:
                        ahead.append(self._knot((start[0] + end[0]) // 2))
                        continue
                s[_QUEUE] = s[_QUEUE + 2] = end[1] + (x0 << 6)
                s[_QUEUE + 1] = s[_QUEUE + 3] = end[2] + (y0 << 6)
                s[_QUEUE + 4], s[_HEAD], s[_TAIL] = kind, _QUEUE, _QUEUE + 5
                if pieces.walk(s, steps, self._stepper):
                    yield
                start = ahead.pop()

    def _stepper(self, x: int, y: int, sx: int, sy: int, columns: int, rows: int, count: int) -> int:
        """Called by `conic.walk`, with the pixel and the direction in which the piece sets out."""
        grade, bend_x, bend_y = self.signs
        side = self.side * grade * sx * sy
        scale, half = self.scale, self.scale // 2
        terms = array("i")
        for term, (i, j) in zip(self.start[3], _POWERS):
            terms.append((term + half) // scale * side * (sx if i & 1 else 1) * (sy if j & 1 else 1))
        terms.append((x - self.origin[0] - (self.start[1] >> 6)) * sx + 1)
        terms.append((y - self.origin[1] - (self.start[2] >> 6)) * sy + 1)
        terms.append(-side * bend_x)
        terms.append(side * bend_y)
        return _step(self.s, self.steps, terms, columns, rows, count)
