"""What to do when a shape's chains do not fit in the scratch array."""

from .._viper import const
from .engine import draw, make, spare

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_TOP = const(5)
_BOTTOM = const(7)
_FORMAT = const(8)
_FREE = const(3)
_CLEAN = const(33)
_COUNT = const(35)
_LAPS = const(36)
_FULL = const(96)
_DASHES = const(320)

_ONE_SHAPE = const(160)  # the longest stream of a single shape
_ROOMY = const(4000)  # the largest array that is kept for the next drawing


def overflow(s: "Any", canvas: "Any", bounds: "Any", job: "tuple[Any, ...]") -> None:
    """A long path gets a larger array. A simple shape, or one too long for the heap, is drawn in halves."""
    top, bottom = bounds[_TOP], bounds[_BOTTOM]
    points = s[_CLEAN] if s[_LAPS] else s[_FREE]
    size = s[_FREE] + s[_LAPS] * (s[_FULL] - points) + s[_COUNT] + _DASHES + 200
    cramped = not s[_COUNT]
    spare.append(s)
    if cramped or top >= bottom or s[_LAPS] > 1 or job[3] or job[7] and job[7].dashed or job[2] > _ONE_SHAPE:
        try:
            spare.append(make(size + 1000 * cramped))
        except MemoryError:
            if cramped or top >= bottom:
                raise
        else:
            draw(canvas, bounds, *job)
            spare.pop(-2 if cramped or size <= _ROOMY else -1)
            return
    half = bounds[: _FORMAT + 5]
    for half[_TOP], half[_BOTTOM] in ((top, top + bottom >> 1), ((top + bottom >> 1) + 1, bottom)):
        draw(canvas, half, *job)
