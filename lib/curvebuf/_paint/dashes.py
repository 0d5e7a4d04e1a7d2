"""Cuts a hairline's runs into dashes. The dashes are pixels of the undashed curve."""

from array import array

from .._viper import const, micropython, ptr16, ptr32
from .._walk.lines import ends
from .._walk.segment import batches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    from .._walk import Batches, Slots

_RUN_END = const(15)
_RUNS = const(32)
_QUEUE = const(128)

# The dasher's own slots. Lengths are in 1/4096 px.
_INDEX = const(0)  # the pattern's entry that is in force; even ones are drawn
_REMAINS = const(1)  # how much of that entry is left at the pixel reached
_ENTRIES = const(2)
_PACE = const(3)  # the length of one step
_BLOCK = const(4)  # the steps for which that holds
_SEEN = const(5)  # 1 once the present run's first pixel is dealt with
_LAST_X = const(6)  # the last pixel of the run before
_LAST_Y = const(7)
_RUN = const(8)  # what is left of the run being cut
_PATTERN = const(14)

_UNIT = const(4096)


@micropython.viper
def _cut(s: ptr32, steps: ptr16, d: ptr32) -> int:
    """Make a batch of the next dashes in the run. The result is 1 if some of the run is still left.

    A staircase is longer than its curve, so length is measured along chords of up to 12 steps. Entries
    are under 2**27, and the pattern is at least 1/16 px long, which bounds the inner loop.
    """
    x = d[_RUN]
    y = d[_RUN + 1]
    sx = ((d[_RUN + 2] - x) >> 31) | 1
    sy = ((d[_RUN + 3] - y) >> 31) | 1
    at = d[_RUN + 4]
    stop = d[_RUN + 5]
    back = (stop - at) >> 31
    index = d[_INDEX]
    remains = d[_REMAINS]
    run = _RUNS
    drawing = 0
    more = 1
    while True:
        if d[_SEEN] == 0:
            d[_SEEN] = 1
            if x != d[_LAST_X] or y != d[_LAST_Y]:
                remains -= _UNIT
        elif at == stop:
            more = 0
            break
        elif run == _QUEUE and drawing == 0:
            break
        else:
            if d[_BLOCK] == 0:
                count = (stop - at) * (back | 1)
                count = 8 if count > 12 else count
                across = 0
                down = 0
                ahead = 0
                while ahead < count:
                    code = steps[at + back + ahead * (back | 1)]
                    across += code & 1
                    down += code >> 1
                    ahead += 1
                square = (across * across + down * down) << 20
                root = count * 1229
                root = (root + square // root) >> 1
                d[_PACE] = 2 * (root + square // root) // count
                d[_BLOCK] = count
            d[_BLOCK] -= 1
            code = steps[at + back]
            at += back | 1
            x += (code & 1) * sx
            y += (code >> 1) * sy
            remains -= d[_PACE]
        # A dash too short to hold a pixel's centre still gets the pixel after it.
        skipped = 0
        fresh = 0
        while remains <= 0:
            skipped |= fresh & (index ^ 1)
            fresh = 1
            index += 1
            if index == d[_ENTRIES]:
                index = 0
            remains += d[_PATTERN + index]
        if (skipped | (index ^ 1)) & 1:
            if drawing == 0:
                s[run] = x
                s[run + 1] = y
                s[run + 4] = at
                run += 6
                drawing = 1
            s[run - 4] = x
            s[run - 3] = y
            s[run - 1] = at
        else:
            drawing = 0
    d[_RUN] = x
    d[_RUN + 1] = y
    d[_RUN + 4] = at
    d[_LAST_X] = x
    d[_LAST_Y] = y
    d[_INDEX] = index
    d[_REMAINS] = remains
    s[_RUN_END] = run
    return more


class Dasher:
    """A dash pattern, with SVG's meaning: lengths drawn and left out by turns, begun `offset` in."""

    def __init__(self, dash: "Sequence[float]", offset: float) -> None:
        self.dash, self.given_offset = dash[:], offset
        lengths = [round(length * _UNIT) for length in dash] * (1 + len(dash) % 2)
        self.period = sum(lengths)
        self.is_solid = self.period < _UNIT // 16
        self.offset = 0 if self.is_solid else round(offset % (self.period / _UNIT) * _UNIT)
        self.d = array("i", [0] * _PATTERN + lengths)
        self.d[_ENTRIES] = len(lengths)

    def _seek(self, distance: int, stride: int, x: int, y: int) -> None:
        """Stand on pixel (x, y), `distance` along the curve, having come from `stride` before it."""
        d = self.d
        d[_LAST_X], d[_LAST_Y] = x, y
        before = (self.offset + distance - stride) % self.period
        index = 0
        while before >= d[_PATTERN + index]:
            before -= d[_PATTERN + index]
            index += 1
        d[_INDEX], d[_REMAINS] = index, d[_PATTERN + index] - before - stride

    def _run(self, s: "Slots", steps: "Slots", run: "Slots", block: int) -> "Batches":
        d = self.d
        d[_RUN : _RUN + 6] = run
        d[_SEEN], d[_BLOCK] = 0, block
        more = 1
        while more:
            more = _cut(s, steps, d)
            yield

    def curve(self, s: "Slots", steps: "Slots", walk: "Iterable[None]") -> "Batches":
        """The dashes of a curve, which must be walked from its start with no jumps."""
        started = False
        for _ in walk:
            runs = s[_RUNS : s[_RUN_END]]
            for at in range(0, len(runs), 6):
                if not started:
                    started = True
                    self._seek(0, 1, runs[0], runs[1])
                yield from self._run(s, steps, runs[at : at + 6], 0)

    def line(self, s: "Slots", steps: "Slots", geometry: "Any") -> "Batches":
        """The dashes of a line. Its steps are all of one length, so what is out of sight costs nothing."""
        x0, y0, x1, y1 = ends(geometry)
        major, minor = max(abs(x1 - x0), abs(y1 - y0), 1), min(abs(x1 - x0), abs(y1 - y0))
        square, root = (1 << 28) + ((minor << 14) // major) ** 2, 20000
        for _ in range(3):
            root = (root + square // root) >> 1
        self.d[_PACE] = pace = (root + 2) >> 2
        for _ in batches(s, steps, x0, y0, x1, y1):
            x, y = s[_RUNS], s[_RUNS + 1]
            if s[_RUNS + 5] or (x == s[_RUNS + 2] and y == s[_RUNS + 3]):
                # Arrive from the pixel before, so that a short dash between the two is not lost.
                step = max(abs(x - x0), abs(y - y0))
                self._seek(step * pace, pace if step else 1, x, y)
                yield from self._run(s, steps, s[_RUNS : _RUNS + 6], len(steps))
