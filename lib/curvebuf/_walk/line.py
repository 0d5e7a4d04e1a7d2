"""The line (paper 1.6, 1.7)."""

from .._viper import const, micropython, ptr16, ptr32

_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_STRIDE = const(9)
_ORIGIN_X = const(10)
_ORIGIN_Y = const(11)
_WATCHED = const(14)
_RUN_END = const(15)
_WORDS = const(23)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_REST = const(28)
_MAJOR = const(29)
_MINOR = const(30)
_RUNS = const(32)

_LONGEST = const(512)
_RESUME = const(-2)
_DONE = const(0)
_RECORDED = const(1)
_TOO_LONG = const(2)
_TO_REPORT = const(3)


@micropython.viper
def walk(out: ptr16, at: int, s: ptr32, pixels: object, y0: int, x1: int, y1: int, c: int) -> int:
    """Walk a line of at most 512 steps.

    The error is eq. 1, e = (y - y0)·dx - (x - x0)·dy. The longer axis steps every time, so one test is
    left. `rest` is the error counted down to the half-way mark, and stays from 0 to major.

    The loop stores one 16-bit word for each step. Usually that is the step's code, into `out`. But when
    `pixels` is an RGB565 buffer, the line is inside the window and `c` is not negative, the same loop
    stores the colour at the pixel itself, and the result is _DONE, or _TO_REPORT with its box. With `c` =
    _RESUME, the error term comes from `s`.
    """
    x0 = at  # it arrives in the register that the loop needs for its address
    major = x1 - x0
    minor = y1 - y0
    straight = 1
    across = s[_STRIDE]
    if major < 0:
        major = 0 - major
        straight = -1
    if minor < 0:
        minor = 0 - minor
        across = 0 - across
    diagonal = straight + across
    along = 1
    if minor > major:
        rest = major
        major = minor
        minor = rest
        straight = across
        along = 2
    rest = (major - 1) >> 1
    count = major

    left = s[_LEFT]
    top = s[_TOP]
    right = s[_RIGHT]
    bottom = s[_BOTTOM]
    outside = (x0 - left) | (x1 - left) | (right - x0) | (right - x1)
    outside |= (y0 - top) | (y1 - top) | (bottom - y0) | (bottom - y1)
    if (outside | c | (s[_WORDS] - 1)) >= 0:
        result = _DONE
        if s[_WATCHED]:
            result = _TO_REPORT
            s[_BOX_LEFT] = x0 if x0 < x1 else x1
            s[_BOX_RIGHT] = x0 + x1 - s[_BOX_LEFT]
            s[_BOX_TOP] = y0 if y0 < y1 else y1
            s[_BOX_BOTTOM] = y0 + y1 - s[_BOX_TOP]
        out = ptr16(pixels)
        at += (y0 - s[_ORIGIN_Y]) * s[_STRIDE] - s[_ORIGIN_X]
        out[at] = c
        along = c
        both = c
    elif c >= 0 and (((y0 - top) & (y1 - top)) | ((bottom - y0) & (bottom - y1))) >> 31:
        return _DONE
    elif count > _LONGEST:
        return _TOO_LONG
    else:
        if c == _RESUME:
            rest = s[_REST]
            major = s[_MAJOR]
            minor = s[_MINOR]
        result = _RECORDED
        straight = 1
        diagonal = 1
        both = 3
        s[_RUNS] = x0
        s[_RUNS + 1] = y0
        s[_RUNS + 2] = x1
        s[_RUNS + 3] = y1
        s[_RUNS + 4] = 0
        s[_RUNS + 5] = count
        s[_RUN_END] = _RUNS + 6
        at = -1

    major -= minor
    while count:
        if rest < minor:
            rest += major
            at += diagonal
            out[at] = both
        else:
            rest -= minor
            at += straight
            out[at] = along
        count -= 1
    return result
