"""From the samples of a walk to a thin chain of pixels.

The pixels to keep are the nearest ones in each column (each row, where the curve is steep). Others
that the curve passes through are dropped, and so are L-shaped corners, unless that would leave a gap
or leave some sample uncovered, as at the tip of a cusp.

Three pixels are in hand: the last one _SENT, the one _HELD back in case it is a corner, and the one
that the samples are _IN. Samples are in 1/4096 pixel and under 2**29, so their differences fit.
"""

from array import array

from .._viper import const, micropython, ptr32

# A pixel in hand: x and y, then the box around the samples since then that it does not cover.
_SENT = const(0)
_HELD = const(6)
_LEFT = const(2)
_UPPER = const(3)
_RIGHT = const(4)  # less than _LEFT while the box is empty
_LOWER = const(5)
_PIXEL_SIZE = const(6)

_IN = const(12)
_NEAREST = const(14)  # whether that pixel is the nearest of its column or row
_LAST = const(15)  # the sample before
_COUNT = const(17)  # ints of output
_OUT = const(18)  # room for two pixels for each of a batch of 32 samples, and the last two
_SLOTS = const(154)

_COVER = const(4000)  # a pixel covers the samples this near; the contract allows 4505
_HALF = const(2080)  # rounds, with ties kept clear of the samples' own error


class Chain:
    """Pixels from (0, 0) on. Each call leaves new ones as x, y pairs in `slots`, and returns their places."""

    def __init__(self) -> None:
        self.slots = array("i", (0 for _ in range(_SLOTS)))
        self.slots[_SENT + _RIGHT] = self.slots[_HELD + _RIGHT] = -1

    def feed(self, samples: "array[int]", count: int) -> range:
        _feed(self.slots, samples, count)
        return range(_OUT, _OUT + self.slots[_COUNT], 2)

    def finish(self, x: int, y: int) -> range:
        """End on the pixel (x, y), which is left to the caller to draw."""
        s = self.slots
        _feed(s, array("i", (x << 12, y << 12, 1)), 3)
        _keep(s)
        return range(_OUT, _OUT + s[_COUNT], 2)


@micropython.viper
def _covers(dx: int, dy: int) -> int:
    """Whether a vector is within _COVER, by a 16-sided measure that is at most 4% over its length."""
    dx ^= dx >> 31
    dy ^= dy >> 31
    if dx < dy:
        dx, dy = dy, dx
    return int(dx + (dy >> 2) <= _COVER and dx - (dx >> 3) + (dy >> 1) + (dy >> 4) <= _COVER)


@micropython.viper
def _relieves(s: ptr32, at: int, x: int, y: int) -> int:
    """Whether the pixel (x, y) touches the one at `at`, and covers all that it has left uncovered."""
    if x > s[at] + 1 or x < s[at] - 1 or y > s[at + 1] + 1 or y < s[at + 1] - 1:
        return 0
    if s[at + _RIGHT] < s[at + _LEFT]:
        return 1
    dx = (x << 12) - s[at + _LEFT]
    dy = (y << 12) - s[at + _UPPER]
    if s[at + _RIGHT] - (x << 12) > dx:
        dx = s[at + _RIGHT] - (x << 12)
    if s[at + _LOWER] - (y << 12) > dy:
        dy = s[at + _LOWER] - (y << 12)
    return int(_covers(dx, dy))


@micropython.viper
def _keep(s: ptr32) -> int:
    """Hold the pixel that the samples are in. The one held before is sent, unless it is a needless corner."""
    x = s[_IN]
    y = s[_IN + 1]
    if x == s[_HELD] and y == s[_HELD + 1]:
        return 0
    first = s[_HELD] == s[_SENT] and s[_HELD + 1] == s[_SENT + 1]
    if first or (x == s[_SENT] and y == s[_SENT + 1]) or not int(_relieves(s, _SENT, x, y)):
        at = _OUT + s[_COUNT]
        s[at] = s[_HELD]
        s[at + 1] = s[_HELD + 1]
        s[_COUNT] += 2
        at = _PIXEL_SIZE
        while at:
            at -= 1
            s[_SENT + at] = s[_HELD + at]
    s[_HELD] = x
    s[_HELD + 1] = y
    s[_HELD + _LEFT] = 0
    s[_HELD + _RIGHT] = -1
    return 0


@micropython.viper
def _visit(s: ptr32, x: int, y: int, nearest: int) -> int:
    """Take a sample that is in the same pixel as the one before, or in a neighbour."""
    column = (x + _HALF) >> 12
    row = (y + _HALF) >> 12
    if column != s[_IN] or row != s[_IN + 1]:
        if s[_NEAREST] or not int(_relieves(s, _HELD, column, row)):
            _keep(s)
        s[_IN] = column
        s[_IN + 1] = row
        s[_NEAREST] = 0
    s[_NEAREST] |= nearest
    s[_LAST] = x
    s[_LAST + 1] = y
    at = _SENT
    while at <= _HELD:
        if not int(_covers(x - (s[at] << 12), y - (s[at + 1] << 12))):
            empty = s[at + _RIGHT] < s[at + _LEFT]
            if empty or x < s[at + _LEFT]:
                s[at + _LEFT] = x
            if empty or x > s[at + _RIGHT]:
                s[at + _RIGHT] = x
            if empty or y < s[at + _UPPER]:
                s[at + _UPPER] = y
            if empty or y > s[at + _LOWER]:
                s[at + _LOWER] = y
        at += _PIXEL_SIZE
    return 0


@micropython.viper
def _feed(s: ptr32, samples: ptr32, count: int) -> int:
    """Take a batch of samples. Where two are more than a pixel apart, the point half way goes between."""
    s[_COUNT] = 0
    at = 0
    while at < count:
        x = samples[at]
        y = samples[at + 1]
        dx = ((x + _HALF) >> 12) - s[_IN]
        dy = ((y + _HALF) >> 12) - s[_IN + 1]
        if dx > 1 or dx < -1 or dy > 1 or dy < -1:
            _visit(s, (x + s[_LAST]) >> 1, (y + s[_LAST + 1]) >> 1, 0)
        _visit(s, x, y, samples[at + 2])
        at += 3
    return 0
