"""Lines of any length: only the part inside the window is walked, with the whole line's error term."""

from .._viper import const
from . import one_run
from .line import walk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import Batches, Slots

_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_REST = const(28)
_MAJOR = const(29)
_MINOR = const(30)

_LONGEST = const(512)
_RECORD = const(-1)
_RESUME = const(-2)
_RECORDED = const(1)
_FAR = const(1 << 17)
_FINEST = const(1 << 29)


class Segment:
    """A line whose pixel after i steps lies (i·minor + major // 2) // major across its longer axis."""

    def __init__(self, x0: int, y0: int, x1: int, y1: int) -> None:
        self.start = x0, y0
        self.signs = -1 if x1 < x0 else 1, -1 if y1 < y0 else 1
        self.axis = 1 if abs(y1 - y0) > abs(x1 - x0) else 0
        self.length = max(abs(x1 - x0), abs(y1 - y0))
        self.major = self.length or 1
        self.minor = min(abs(x1 - x0), abs(y1 - y0))

    def pixel(self, step: int) -> "tuple[int, int]":
        across = (step * self.minor + self.major // 2) // self.major
        x, y = (across, step) if self.axis else (step, across)
        return self.start[0] + self.signs[0] * x, self.start[1] + self.signs[1] * y

    def _reaches(self, axis: int, distance: int) -> int:
        """The first step at which the line has come `distance` along an axis; past the end if never."""
        if distance <= 0:
            return 0
        if axis != self.axis:
            if not self.minor:
                return self.length + 1
            distance = -((self.major // 2 - distance * self.major) // self.minor)
        return min(distance, self.length + 1)

    def within(self, s: "Slots") -> "tuple[int, int]":
        """The first step that is not short of the window, and the first that is beyond it."""
        first, stop = 0, self.length + 1
        for axis in (0, 1):
            near, far = s[_LEFT + axis] - self.start[axis], s[_RIGHT + axis] - self.start[axis]
            if self.signs[axis] < 0:
                near, far = -far, -near
            first = max(first, self._reaches(axis, near))
            stop = min(stop, self._reaches(axis, far + 1))
        return first, stop

    def resume(self, s: "Slots", steps: "Slots", step: int, last: int, x: int = 0, y: int = 0) -> int:
        """Walk one run from `step` towards `last`, relative to (x, y), and return where it ends.

        A slope too fine for 32 bits is replaced by its best fraction p/q. The scaled error then drifts by
        less than one unit in 2**29 steps, and the run ends before the drift would change its floor.
        """
        p, q = _best_fraction(self.minor, self.major)
        error, fraction = divmod((step * self.minor + self.major // 2) % self.major * q, self.major)
        count = min(last - step, _LONGEST)
        drift = self.minor * q - p * self.major
        if drift:
            count = min(count, (self.major - 1 - fraction) // drift if drift > 0 else fraction // -drift)
        s[_REST], s[_MAJOR], s[_MINOR] = q - 1 - error, q, p
        (x0, y0), (x1, y1) = self.pixel(step), self.pixel(step + count)
        walk(steps, x0 - x, s, None, y0 - y, x1 - x, y1 - y, _RESUME)
        return step + count


def _best_fraction(top: int, bottom: int) -> "tuple[int, int]":
    """The last convergent of top / bottom whose denominator is at most 2**29."""
    if bottom <= _FINEST:
        return top, bottom
    p, q, p_before, q_before = 1, 0, 0, 1
    while bottom:
        term, rest = divmod(top, bottom)
        if term * q + q_before > _FINEST:
            break
        p, q, p_before, q_before = term * p + p_before, term * q + q_before, p, q
        top, bottom = bottom, rest
    return p, q


def _jump(s: "Slots", start: "tuple[int, int]", end: "tuple[int, int]") -> None:
    x0, y0, x1, y1 = [max(-_FAR, min(value, _FAR)) for value in start + end]
    one_run(s, x0, y0, x1, y1, 0)


def batches(s: "Slots", steps: "Slots", x0: int, y0: int, x1: int, y1: int) -> "Batches":
    """The line's runs inside the window, between jumps over the rest."""
    if not (abs(x0) | abs(y0) | abs(x1) | abs(y1)) >> 17:
        if walk(steps, x0, s, None, y0, x1, y1, _RECORD) == _RECORDED:
            yield
            return
    line = Segment(x0, y0, x1, y1)
    step, stop = line.within(s)
    if step:
        _jump(s, line.start, line.pixel(step - 1))
        yield
    while step < stop:
        step = line.resume(s, steps, step, stop - 1) + 1
        yield
    if step <= line.length:
        _jump(s, line.pixel(step), (x1, y1))
        yield
