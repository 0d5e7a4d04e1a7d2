"""A run: some of a hairline's pixels, in order. Every walk makes runs, and every painter reads them."""

from ..boxes import Box
from ..subset import Record, inline, u8

# The steps
ACROSS = 1
DOWN = 2
DIAGONAL = ACROSS | DOWN

MOST_STEPS = 408  # a quarter of a circle 511 pixels across, uncut, is 402 long


class Run(Record):
    """A first pixel and its steps. It never turns back in x or in y, so its ends say which way they go.

    It starts where the run before it ended, or on a neighbour. With no steps and different ends it is a
    *jump*, over a part of the curve that lies wholly to one side of the window.
    """

    x: int = 0
    y: int = 0
    end_x: int = 0
    end_y: int = 0
    count: int = 0
    pace: int = 0  # of a line: the length of a step, in Q12
    skipped: int = 0  # and of a jump

    def __init__(self) -> None:
        self.steps = u8(MOST_STEPS)


@inline
def sign(value: int) -> int:
    """-1 or 1."""
    return value >> 31 | 1


def stand(run: Run, x: int, y: int) -> None:
    """Make it a single pixel."""
    run.x = run.end_x = x
    run.y = run.end_y = y
    run.count = 0


def misses(run: Run, box: Box) -> bool:
    """Whether it lies wholly to one side of a box."""
    if max(run.x, run.end_x) < box.left or min(run.x, run.end_x) > box.right:
        return True
    return max(run.y, run.end_y) < box.top or min(run.y, run.end_y) > box.bottom
