"""Cuts segments into dashes for the stroker.

A segment is halved until its length is known, and from there on halves share their parent's length.
So skipping what cannot show leaves the pattern exactly where drawing it would have.
"""

from array import array

from .._viper import const, micropython, ptr32
from .exact import reserve
from .fragments import draw, halve, length
from .joins import wind_up
from .stroke import cap, cap_start, stroke

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in scratch.py.
_MOVE = const(0)
_LINE = const(1)
_CUBIC = const(3)
_CLOSE = const(4)
_ONWARD = const(7)
_SIZE = const(32)
_X = const(9)
_Y = const(10)
_STATE = const(24)
_EMPTY = const(0)
_DOT = const(1)
_DOWN = const(2)
_VERB = const(25)
_P1 = const(26)
_P2 = const(28)
_TO = const(30)
_START = const(49)
_GUIDED = const(55)
_NEAR = const(56)
_CAP = const(61)
_DASH = const(85)
_REMAINING = const(86)
_LEADING = const(87)
_KEPT = const(88)
_HERE = const(92)
_GUIDE = const(81)
_DASHES = const(320)

# A pattern is an array of these, in Q12, and then the lengths.
_PERIOD = const(0)  # 0 if it is too long to fit
_FIRST = const(1)  # the index and the remaining length with which each subpath starts
_FIRST_REMAINING = const(2)
_END_INDEX = const(3)
_LENGTHS = const(4)

# A record of the stack holds a piece's last three points, and its length or one of these.
_UNKNOWN = const(-1)
_SHARED = const(-2)  # to be measured, and taken from the length in the record below
_DEEPEST = const(19 * 7)
_SMALL = const(0x10000)  # no piece that is cut into dashes is larger


@micropython.viper
def _swap(s: ptr32) -> int:
    at = 0
    while at < 4:
        value = s[_KEPT + at]
        s[_KEPT + at] = s[_START + at]
        s[_START + at] = value
        at += 1
    return 0


@micropython.viper
def _lift(s: ptr32) -> int:
    """End the dash being drawn. The start of the leading one waits, in case the subpath closes."""
    leading = s[_LEADING]
    s[_LEADING] = leading & 2
    if s[_STATE] >= _DOWN:
        wind_up(s, _MOVE)
        cap(s, s[_CAP])
        if leading == 1:
            s[_LEADING] = 2
            _swap(s)
        else:
            cap_start(s)
    s[_STATE] = _EMPTY
    return 0


@micropython.viper
def _advance(s: ptr32, pattern: ptr32, at: int, verb: int) -> int:
    """Go along the piece in a record, drawing its dashes with `verb`, or nothing if that is _MOVE."""
    whole = s[at + 6]
    done = 0
    if verb == _MOVE:
        _lift(s)
        if pattern[_PERIOD] and whole > s[_REMAINING]:
            whole = s[_REMAINING] + (whole - s[_REMAINING]) % pattern[_PERIOD]
    while done < whole:
        step = whole - done
        if step > s[_REMAINING]:
            step = s[_REMAINING]
        inked = verb != _MOVE and (s[_DASH] & 1) == 0
        if inked and (step | s[_CAP]) != 0:
            draw(s, at, verb, (done << 14) // whole, ((done + step) << 14) // whole)
        done += step
        s[_REMAINING] -= step
        if s[_REMAINING] == 0:
            if inked:
                _lift(s)
            s[_DASH] += 1
            if s[_DASH] == pattern[_END_INDEX]:
                s[_DASH] = _LENGTHS
            s[_REMAINING] = pattern[s[_DASH]]
    return 0


@micropython.viper
def _segment(s: ptr32, pattern: ptr32) -> int:
    """Dash the segment in hand, in pieces along which the parameter keeps pace with the length.

    A nearly straight cubic's length is the mean of its chord's and its control polygon's. Pieces are
    measured only under 2**27, so that sum fits. One is skipped only if its neighbours cannot show either.
    """
    verb = s[_VERB]
    bottom = s[_SIZE] - _DASHES
    at = 0
    while at < 2:
        chord = s[_TO + at] - s[_HERE + at]
        if verb == _LINE:
            s[_P1 + at] = s[_HERE + at] + chord // 3
            s[_P2 + at] = s[_TO + at] - chord // 3
        s[_GUIDE + at] = chord
        s[bottom + at] = s[_P1 + at]
        s[bottom + 2 + at] = s[_P2 + at]
        s[bottom + 4 + at] = s[_TO + at]
        at += 1
    at = bottom
    s[at + 6] = _UNKNOWN
    while at >= bottom:
        size = 0
        hidden = 0
        axis = 0
        while axis < 2:
            low = s[_HERE + axis]
            high = low
            slot = at + axis
            while slot < at + 6:
                if s[slot] < low:
                    low = s[slot]
                if s[slot] > high:
                    high = s[slot]
                slot += 2
            size |= high - low
            hidden |= (high + _SMALL - s[_NEAR + axis]) | (s[_NEAR + 2 + axis] + _SMALL - low)
            axis += 1
        steady = 0
        if size >> 27 == 0 and (s[at + 6] < 0 or (hidden >= 0 and size < _SMALL)):
            chord = int(length(s, _HERE, at + 4))
            polygon = chord
            steady = 1
            if verb != _LINE:
                a = int(length(s, _HERE, at))
                b = int(length(s, at, at + 2))
                c = int(length(s, at + 2, at + 4))
                polygon = a + b + c
                if (a - c + 256) >> 9 or (a + c - b - b + 512) >> 10:
                    steady = 0
            if s[at + 6] == _SHARED:
                chord = (polygon + chord + 1) >> 1
                s[at + 6] = chord if chord < s[at - 1] else s[at - 1]
                s[at - 1] -= s[at + 6]
            elif s[at + 6] < 0 and (polygon - chord <= (polygon >> 7) + 4 or at - bottom == _DEEPEST):
                s[at + 6] = (polygon + chord + 1) >> 1
        if s[at + 6] >= 0 and (hidden < 0 or at - bottom == _DEEPEST or (steady != 0 and size < _SMALL)):
            _advance(s, pattern, at, _MOVE if hidden < 0 else verb)
            if verb == _CUBIC and s[at + 6] > 0:
                verb = _ONWARD
            s[_HERE] = s[at + 4]
            s[_HERE + 1] = s[at + 5]
            at -= 7
        else:
            halve(s, at)
            s[at + 13] = _UNKNOWN if s[at + 6] < 0 else _SHARED
            at += 7
    return 0


@micropython.viper
def _take(s: ptr32, pattern: ptr32) -> int:
    """Dash a segment, or end the subpath. If that closes in a dash and began in one, the two are joined."""
    if s[_VERB] & 3:
        if s[_LEADING] == 1 and s[_STATE] == _EMPTY:
            s[_STATE] = _DOT
        return int(_segment(s, pattern))
    x = s[_TO]
    y = s[_TO + 1]
    if s[_STATE] < _DOWN or s[_LEADING] == 0:
        s[_VERB] = _MOVE
    if s[_VERB] == _CLOSE and s[_LEADING] == 2:
        _swap(s)
    stroke(s)
    if s[_LEADING] == 2:
        _swap(s)
        cap_start(s)
    s[_X] = s[_HERE] = x
    s[_Y] = s[_HERE + 1] = y
    s[_DASH] = pattern[_FIRST]
    s[_REMAINING] = pattern[_FIRST_REMAINING]
    s[_LEADING] = pattern[_FIRST] & 1 ^ 1
    s[_GUIDED] = 1
    reserve(s)
    return 0


def apply(pen: "Any", style: "Any", scale: float, unit: float) -> None:
    """Make a pen dashed. One of the path's units is at most `scale` pixels, and measures `unit`.

    A pattern too fine to see is drawn solid, and as pale as its dashes would be.
    """
    dash, offset = style[5:7]
    dash = tuple(dash) * (1 + len(dash) % 2)
    period = sum(dash)
    if period * scale < 0.25 or period * unit * 64 < len(dash):
        if period and pen.mode and style[2] == "butt":
            pen.alpha = round(pen.alpha * sum(dash[at] for at in range(0, len(dash), 2)) / period)
        return
    lengths = [min(round(value * unit * 4096), 0x20000000) for value in dash]
    ints = array(
        "i", [sum(lengths) if sum(lengths) < 0x40000000 else 0, 0, 0, _LENGTHS + len(dash)] + lengths
    )
    phase = round(offset % period * unit * 4096) % sum(lengths)
    index = 0
    while phase and phase >= lengths[index]:
        phase -= lengths[index]
        index += 1
    ints[_FIRST], ints[_FIRST_REMAINING] = _LENGTHS + index, lengths[index] - phase

    pen.take = lambda s: _take(s, ints)
