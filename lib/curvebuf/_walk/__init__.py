"""The walks: which pixels a hairline has, in order. Nothing here knows about buffers or colours.

A walk hands over its pixels as a *batch* of *runs*. A run never turns back in x or in y. It is a
first pixel, a last pixel and a stretch of step codes: 1 moves in x, 2 in y and 3 in both. A run with
no steps and different ends is a *jump*: a part of the curve that lies outside the window and was not
walked. Painters, dashes, fills and `trace` all read these batches.

Every kernel works on two arrays, made once for each canvas or trace. `steps` holds the step codes,
and `s` the slots below. `const` is inlined only within a module, so each module repeats the names
that it needs, and a test keeps their values equal.

    0        _BITS               bits in a pixel
    1 to 3                       passing values: a piece's control point, or the painter's moves
    4 to 7   _LEFT ... _BOTTOM   the window, inclusive; a walk may skip what lies outside it
    8 to 14  _FORMAT ...         the buffer's layout and the colour; see `_surface`
    15       _RUN_END            the index after the batch's last run
    16, 17   _PIXEL_X, _PIXEL_Y  the pixel that the curve walk has reached
    18, 19   _POINT_X, _POINT_Y  the point of the curve that it has reached, in 1/64 px
    20, 21   _HEAD, _TAIL        the pieces that wait in the queue
    22       _DEPTH              the index of the stack's top entry
    23       _WORDS              1 if the line may store straight into an RGB565 buffer
    24 to 27 _BOX_LEFT ...       the area last painted: left, right, top, bottom
    28 to 30 _REST ...           passing values: a piece's end, or the error of a line taken up part-way
    31       _FLIP               what turns a bit address into a shift, in the packed formats
    32       _RUNS               16 runs: x, y, last x, last y, first step, end of steps
    128      _QUEUE              12 conic pieces: control x, y, end x, y, excess
    188      _STACK              14 cubics that wait to be cut; once `chain` has made room, 32 rational ones
    572      _DEGREE             of those rational curves
    573      _SAVED              the window, while `chain` uses another
    577      _LINKS              a chain of up to 5 conics: x, y, then control x, y, weight, end x, y for each

A run whose steps end before they start is read backwards.
"""

from array import array

from .._viper import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    Slots = array[int]
    Batches = Iterator[None]

_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_RUN_END = const(15)
_RUNS = const(32)
_SLOTS = const(300)
_STEPS = const(512)
_FAR = const(1 << 17)


def equip(s: "Slots") -> "Slots":
    """Give `s` all its slots, and return a new `steps`."""
    s.extend(array("i", bytearray(4 * (_SLOTS - len(s)))))
    return array("H", bytearray(2 * _STEPS))


def unlimit(s: "Slots") -> None:
    """Open the window to hold any curve."""
    s[_LEFT] = s[_TOP] = -_FAR
    s[_RIGHT] = s[_BOTTOM] = _FAR


def one_run(s: "Slots", x0: int, y0: int, x1: int, y1: int, count: int) -> None:
    """Make the batch a single run of the first `count` steps."""
    s[_RUNS] = x0
    s[_RUNS + 1] = y0
    s[_RUNS + 2] = x1
    s[_RUNS + 3] = y1
    s[_RUNS + 4] = 0
    s[_RUNS + 5] = count
    s[_RUN_END] = _RUNS + 6
