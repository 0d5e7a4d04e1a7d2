"""Batches read out as single pixels."""

from .._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from . import Slots

_RUN_END = const(15)
_RUNS = const(32)


def of_batch(s: "Slots", steps: "Slots") -> "Iterator[tuple[int, int]]":
    """Each run's pixels, the first included; of a jump, only the first."""
    for run in range(_RUNS, s[_RUN_END], 6):
        x, y, last_x, last_y, first, stop = s[run : run + 6]
        sx, sy = -1 if last_x < x else 1, -1 if last_y < y else 1
        yield x, y
        for at in range(first, stop) if first <= stop else range(first - 1, stop - 1, -1):
            code = steps[at]
            if code & 1:
                x += sx
            if code & 2:
                y += sy
            yield x, y
