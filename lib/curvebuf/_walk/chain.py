"""Walks curves whose control points lie between pixels, alone or joined end to end.

A chain is a count of links and a function `push(s, index)`, which puts a link on the stack in 1/4096 px
and returns the function that cuts it. No list is made, because on a board with a large framebuffer one
allocation can take as long as walking a whole curve.
"""

from array import array

from .. import _later
from .._viper import const, micropython, ptr32
from . import pieces

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from . import Batches, Slots

    Cut = Callable[[Slots], int]

_LEFT = const(4)
_RUN_END = const(15)
_PIXEL_X = const(16)
_POINT_X = const(18)
_DEPTH = const(22)
_RUNS = const(32)
_STACK = const(188)
_DEGREE = const(572)
_SAVED = const(573)
_LINKS = const(577)
_ALL_SLOTS = const(604)

_ONE = const(1 << 28)  # a conic's end weights

_cut_rational = _later(globals(), "_cut_rational", "_walk.rational", "cut")


def make_room(s: "Slots") -> None:
    """Give `s` the slots that chains use."""
    if len(s) < _ALL_SLOTS:
        s.extend(array("i", bytearray(4 * (_ALL_SLOTS - len(s)))))


@micropython.viper
def set_conic(s: ptr32, index: int, control_x: int, control_y: int, weight: int, x: int, y: int) -> int:
    """Set a link of the chain of conics, which starts where the one before ends. Link -1 is the start."""
    at = _LINKS + 5 * index
    if index >= 0:
        s[at + 2] = control_x
        s[at + 3] = control_y
        s[at + 4] = weight
    s[at + 5] = x
    s[at + 6] = y
    return 0


@micropython.viper
def _stack_conic(s: ptr32, index: int) -> int:
    at = _LINKS + 5 * index
    top = _STACK
    s[top] = s[at]
    s[top + 1] = s[at + 1]
    s[top + 2] = _ONE
    s[top + 3] = s[at + 2]
    s[top + 4] = s[at + 3]
    s[top + 5] = s[at + 4]
    s[top + 6] = s[at + 5]
    s[top + 7] = s[at + 6]
    s[top + 8] = _ONE
    s[_DEGREE] = 2
    s[_DEPTH] = top
    return 0


def push_conic(s: "Slots", index: int) -> "Cut":
    _stack_conic(s, index)
    return _cut_rational


def push_rational(s: "Slots", index: int) -> "Cut":
    """For a single rational curve that is on the stack already."""
    s[_DEPTH] = _STACK
    return _cut_rational


@micropython.viper
def _stand(s: ptr32, source: int, shift: int) -> int:
    """Make a batch of the pixel nearest to the point in two slots, which has `shift` bits of fraction."""
    axis = 0
    while axis < 2:
        value = s[source + axis]
        if shift == 12:
            value = (value + 32) >> 6
            s[_POINT_X + axis] = value
        if shift:
            value = (value + 32) >> 6
        s[_PIXEL_X + axis] = value
        s[_RUNS + axis] = value
        s[_RUNS + 2 + axis] = value
        s[_RUNS + 4 + axis] = 0
        axis += 1
    s[_RUN_END] = _RUNS + 6
    return 0


@micropython.viper
def _swap_window(s: ptr32, aim: int) -> int:
    """Exchange the window with the saved one; which, with `aim`, is first made the stacked link's start."""
    side = 0
    while side < 4:
        other = s[_STACK + (side & 1)] >> 12 if aim else s[_SAVED + side]
        s[_SAVED + side] = s[_LEFT + side]
        s[_LEFT + side] = other
        side += 1
    return 0


def _lead_in(s: "Slots", steps: "Slots", push: "Callable[[Slots, int], Cut]") -> None:
    """Walk the last pixels of the first link unseen, in a window of their own."""
    push(s, 1)
    _swap_window(s, 1)
    try:
        cut = push(s, 0)
        _stand(s, _STACK, 12)
        while cut(s):
            while pieces.walk(s, steps, None):
                pass
    finally:
        _swap_window(s, 0)


def walk(
    s: "Slots", steps: "Slots", push: "Callable[[Slots, int], Cut]", count: int, loop: bool
) -> "Batches":
    """From the pixel nearest to the chain's start to the one nearest to its end.

    Rounding the start of a `loop` would leave a blemish where it closes. So a loop starts at the end of its
    first link, on the pixel at which it will arrive.
    """
    if loop:
        _lead_in(s, steps, push)
        _stand(s, _PIXEL_X, 0)
        yield
    for index in range(count):
        cut = push(s, (index + loop) % count)
        if not (index or loop):
            _stand(s, _STACK, 12)
            yield
        while cut(s):
            while pieces.walk(s, steps, None):
                yield
    if not loop:
        _stand(s, _POINT_X, 6)
        yield
