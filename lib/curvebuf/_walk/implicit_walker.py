"""The walk along f(x, y) = 0 (paper 8.1), on a raster that is as fine as the curve needs (3.4).

Each step goes one cell along the axis that the curve follows more nearly, then along the other to
the raster point with the least error. Both directions come from the signs of the first differences,
so a turn needs no cut. A step is taken only where the higher differences are small beside the first,
which means that no other branch is within some cells; otherwise the cell is halved. It is doubled
again as soon as it can be.

The cell is 2**-level pixels. A position is whole pixels and 26 bits of fraction. The walk reports
samples: points of the curve in 1/4096 pixel, which fit since no coordinate passes 2**17.
"""

from array import array

from .._viper import const, micropython, ptr32
from .implicit_algebra import differences
from .implicit_table import allocate, double, halve, load, move, weigh

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .implicit_algebra import Rows, Station

# Why Walker.run returned.
WALKING = const(0)
AT_TARGET = const(1)  # and 2, for the second target
NARROWING = const(3)  # the raster had to get finer yet: a cusp or a crossing may be ahead
ESCAPED = const(4)
STUCK = const(5)

# The walker's state. Slots that come in twos are for x and y.
_LEVEL = const(0)
_ACROSS = const(1)  # the axis on which the error is corrected; steps go along the other
_SENSE = const(2)  # 1 to go along (-df/dy, df/dx), -1 to go against it
_WHOLE = const(3)
_PART = const(5)
_OFFSET = const(7)  # from the raster point across to the curve, in 1/256 cell
_COUNT = const(8)  # ints in the samples
_STEPS = const(9)
_COARSEST = const(10)
_FINEST = const(11)
_ALARM = const(12)  # the level at which to report NARROWING
_FIRST_ALARM = const(13)
_LOW = const(14)  # the walk has escaped beyond these
_HIGH = const(16)
_TARGETS = const(18)
_SLOTS = const(34)

# A target: a square, at _WHOLE and _PART as above, that the walk must not step over.
_RADIUS = const(0)  # 0: no target
_REARM = const(1)  # it counts once the walk has been this far from it
_ARMED = const(2)
_NEEDS = const(7)  # the level at which to approach it
_TARGET_SIZE = const(8)

# What the targets ask for, besides AT_TARGET.
_REFINE = const(-2)
_HOLD = const(-1)

# Of implicit_table.
_BEND = const(4)
_COARSE_BEND = const(5)
_VALUE = const(6)
_TOP = const(4)

_FRACTION = const(26)
_PART_MASK = const(0x3FFFFFF)
_SPARE = const(14)  # the bits by which implicit_algebra is finer
_BATCH = const(96)  # ints: 32 samples of x, y and whether the step's own coordinate is a whole pixel
_SURVEY_FINEST = const(24)


class Walker:
    """A walk along one polynomial's curve.

    A survey takes cells of up to 256 pixels and reports NARROWING; otherwise they are one pixel at
    most. `origin` is where the polynomial's (0, 0) lies on the screen.
    """

    def __init__(self, rows: "Rows", origin: "tuple[int, int]", survey: bool) -> None:
        self.rows = rows
        self.table = allocate(rows)
        self.samples = array("i", (0 for _ in range(_BATCH)))
        s = self.state = array("i", (0 for _ in range(_SLOTS)))
        s[_COARSEST], s[_FINEST], s[_FIRST_ALARM] = (-8, _SURVEY_FINEST, 5) if survey else (0, _FRACTION, 99)
        reach = 32768 if survey else 40000
        for axis in 0, 1:
            s[_LOW + axis], s[_HIGH + axis] = -reach - origin[axis], reach - origin[axis]

    def start(self, station: "Station") -> None:
        x, y, level, sense = station
        shift = _FRACTION + _SPARE - level
        x, y = (x + (1 << shift - 1)) >> shift, (y + (1 << shift - 1)) >> shift
        exact = differences(self.rows, x, y, level)
        load(self.table, exact)
        s = self.state
        s[_LEVEL], s[_SENSE], s[_ALARM] = level, sense, s[_FIRST_ALARM]
        s[_ACROSS] = int(abs(exact[1][0]) > abs(exact[0][1]))
        self._place(0, x << _FRACTION - level, y << _FRACTION - level)

    def aim(self, index: int, x: int, y: int, radius: int, rearm: int, level: int, armed: bool) -> None:
        """Make target 0 or 1 the square of `radius` about (x, y)."""
        at = _TARGETS + index * _TARGET_SIZE
        s = self.state
        s[at + _RADIUS], s[at + _REARM] = radius >> _SPARE, rearm >> _SPARE
        s[at + _ARMED], s[at + _NEEDS] = int(armed), level
        self._place(at, x >> _SPARE, y >> _SPARE)

    def aim_at(self, station: "Station", armed: bool) -> None:
        """Make target 0 a station, which no other branch comes near."""
        x, y, level, _ = station
        cell = 1 << _FRACTION + _SPARE - level
        self.aim(0, x, y, 2 * cell, 6 * cell, level, armed)

    def disarm(self, index: int) -> bool:
        """Count a target as reached. Returns whether it was waiting to be."""
        at = _TARGETS + index * _TARGET_SIZE + _ARMED
        armed, self.state[at] = self.state[at], 0
        return bool(armed)

    def run(self) -> "tuple[int, int, int]":
        """Walk on a little. Returns why it stopped, how many ints `samples` holds, and the steps so far."""
        event = _walk(self.state, self.table, self.samples)
        return event, self.state[_COUNT], self.state[_STEPS]

    def here(self) -> "Station":
        s = self.state
        point = [((s[_WHOLE + axis] << _FRACTION) + s[_PART + axis]) << _SPARE for axis in (0, 1)]
        point[s[_ACROSS]] += s[_OFFSET] << _FRACTION + _SPARE - 8 - s[_LEVEL]
        return point[0], point[1], min(s[_LEVEL] + 2, _FRACTION), s[_SENSE]

    def _place(self, at: int, x: int, y: int) -> None:
        for axis, value in (0, x), (1, y):
            self.state[at + _WHOLE + axis] = value >> _FRACTION
            self.state[at + _PART + axis] = value & _PART_MASK


@micropython.viper
def _step(s: ptr32, t: ptr32, axis: int, sign: int) -> int:
    """Move the table and the position by one cell."""
    move(t, axis, sign)
    if s[_LEVEL] > 0:
        part = s[_PART + axis] + (sign << (_FRACTION - s[_LEVEL]))
        s[_PART + axis] = part & _PART_MASK
        s[_WHOLE + axis] += part >> _FRACTION
    else:
        s[_WHOLE + axis] += sign << (0 - s[_LEVEL])
    return 0


@micropython.viper
def _settle(s: ptr32, t: ptr32) -> int:
    """Move across until the curve is within 5/8 of a cell, and find _OFFSET.

    The offset comes from halving the cell eight times on the parabola through the errors here and at
    the next point: the error half way is their mean, less 1/8 of the second difference.
    """
    axis = s[_ACROSS]
    first = t[t[_VALUE] + axis]
    second = t[first + axis]
    moves = 0
    while True:
        near = t[t[_VALUE] + _TOP]
        curve = t[second + _TOP] - t[t[second + axis] + _TOP]
        far = near + t[first + _TOP]
        sign = 1
        if (near ^ (t[first + _TOP] - (curve >> 1))) >= 0:
            far = near - t[first + _TOP] + curve
            sign = -1
        if near < 0:
            near = 0 - near
            far = 0 - far
            curve = 0 - curve
        if near + far <= (near - far) >> 2 or moves == 3:
            break
        _step(s, t, axis, sign)
        moves += 1
    offset = 0
    bit = sign << 7
    curve >>= 3
    moves = 8
    while moves:
        middle = ((near + far) >> 1) - curve
        if middle < 0:
            far = middle
        else:
            near = middle
            offset += bit
        curve >>= 2
        bit >>= 1
        moves -= 1
    s[_OFFSET] = offset
    return 0


@micropython.viper
def _watch(s: ptr32) -> int:
    """What the targets ask for: _REFINE, _HOLD, AT_TARGET + the index of one, or nothing.

    A target within three cells needs a finer raster, and one within eight forbids a coarser one.
    Fractions are only looked at within 8 pixels, where a distance has 30 bits.
    """
    asked = 0
    level = s[_LEVEL]
    at = _TARGETS
    event = AT_TARGET
    while at < _SLOTS and s[at + _RADIUS]:
        dx = s[_WHOLE] - s[at + _WHOLE]
        dy = s[_WHOLE + 1] - s[at + _WHOLE + 1]
        near = (dx ^ dx >> 31) | (dy ^ dy >> 31) < 8 and level >= 0
        if near:
            dx = (dx << _FRACTION) + s[_PART] - s[at + _PART]
            dy = (dy << _FRACTION) + s[_PART + 1] - s[at + _PART + 1]
        gap = (dx ^ dx >> 31) - (dx >> 31)
        dy = (dy ^ dy >> 31) - (dy >> 31)
        if dy > gap:
            gap = dy
        if not near or gap > s[at + _REARM]:
            s[at + _ARMED] = 1
        cells = 8
        if near:
            gap -= s[at + _RADIUS]
            if gap <= 0 and level >= s[at + _NEEDS] and s[at + _ARMED]:
                return event
            cells = gap >> (_FRACTION - level)
        elif level <= 0:
            cells = (gap - 2) >> (0 - level)
        if cells < 3 and level < s[at + _NEEDS]:
            return _REFINE
        if cells < 8 and level <= s[at + _NEEDS]:
            asked = _HOLD
        at += _TARGET_SIZE
        event += 1
    return asked


@micropython.viper
def _coarsen(s: ptr32, t: ptr32) -> int:
    """Double the cell, if the walk is at an even place along its axis. Returns whether it did."""
    at = _WHOLE
    bit = 0 - s[_LEVEL]
    if bit < 0:
        at = _PART
        bit += _FRACTION
    if s[at + 1 - s[_ACROSS]] >> bit & 1:
        return 0
    if s[at + s[_ACROSS]] >> bit & 1:
        _step(s, t, s[_ACROSS], s[_OFFSET] >> 31 | 1)
    double(t)
    s[_LEVEL] -= 1
    if s[_ALARM] > s[_LEVEL] + 2 and s[_LEVEL] + 2 >= s[_FIRST_ALARM]:
        s[_ALARM] = s[_LEVEL] + 2
    return 1


@micropython.viper
def _sample(s: ptr32, out: ptr32) -> int:
    """Report the curve's point here (on a fine raster, every 1/16 pixel). Returns 1 on escaping."""
    across = s[_ACROSS]
    along = s[_PART + 1 - across]
    if along & (_PART_MASK >> 4):
        return 0
    at = s[_COUNT]
    s[_COUNT] = at + 3
    out[at] = (s[_WHOLE] << 12) + (s[_PART] >> (_FRACTION - 12))
    out[at + 1] = (s[_WHOLE + 1] << 12) + (s[_PART + 1] >> (_FRACTION - 12))
    out[at + 2] = int(along == 0)
    if s[_LEVEL] < 4:
        out[at + across] += s[_OFFSET] << (4 - s[_LEVEL])
    else:
        out[at + across] += s[_OFFSET] >> (s[_LEVEL] - 4)
    x = out[at] >> 12
    y = out[at + 1] >> 12
    return int(x < s[_LOW] or x > s[_HIGH] or y < s[_LOW + 1] or y > s[_HIGH + 1])


@micropython.viper
def _walk(s: ptr32, t: ptr32, out: ptr32) -> int:
    """Walk until something happens, the samples are full, or 512 steps are taken."""
    s[_COUNT] = 0
    stop = s[_STEPS] + 512
    may_coarsen = 0
    alarmed = 0
    while s[_COUNT] < _BATCH and s[_STEPS] < stop:
        _settle(s, t)
        weigh(t)
        at = t[t[_VALUE]]
        dx = t[at + _TOP] - (t[t[at] + _TOP] >> 1)
        at = t[t[_VALUE] + 1]
        dy = t[at + _TOP] - (t[t[at + 1] + _TOP] >> 1)
        slope = dx ^ dx >> 31
        other = dy ^ dy >> 31
        if s[_ACROSS]:
            other = slope
            slope = dy ^ dy >> 31
        turning = other > slope + (slope >> 6)
        if turning:
            slope = other

        asked = _REFINE
        # On whole pixels twice as much is asked, so that one step never goes far across.
        if t[_BEND] < slope >> int(s[_LEVEL] < 1):
            asked = int(_watch(s))
        elif s[_LEVEL] >= s[_FINEST]:
            return STUCK
        elif s[_LEVEL] + 1 >= s[_ALARM]:
            alarmed = 1
        if asked == _REFINE:
            halve(t)
            s[_LEVEL] += 1
            may_coarsen = 0
            continue
        if turning:
            s[_ACROSS] ^= 1
            _settle(s, t)
        if may_coarsen and not asked and s[_LEVEL] > s[_COARSEST]:
            may_coarsen = 0
            if t[_COARSE_BEND] < (slope - (slope >> 2)) >> int(s[_LEVEL] < 2) and int(_coarsen(s, t)):
                continue

        if int(_sample(s, out)):
            return ESCAPED
        if asked > 0:
            s[_TARGETS + _ARMED + ((asked - AT_TARGET) << 3)] = 0
            return asked
        if alarmed:
            s[_ALARM] = s[_LEVEL] + 1
            return NARROWING
        if s[_ACROSS]:
            _step(s, t, 0, ((0 - dy) ^ s[_SENSE]) >> 31 | 1)
        else:
            _step(s, t, 1, (dx ^ s[_SENSE]) >> 31 | 1)
        s[_STEPS] += 1
        may_coarsen = 1
    return WALKING
