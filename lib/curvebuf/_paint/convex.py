"""Finds the rows of a convex shape from the batches of its outline."""

from .._viper import const, micropython, ptr16, ptr32

_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)
_RUN_END = const(15)
_BOX_LEFT = const(24)
_BOX_RIGHT = const(25)
_BOX_TOP = const(26)
_BOX_BOTTOM = const(27)
_RUNS = const(32)

_NOWHERE = const(1 << 20)


@micropython.viper
def gather(s: ptr32, steps: ptr16, rows: ptr32, fresh: int) -> int:
    """Widen each row of the window to hold the batch's pixels. With `fresh` set, the rows start empty.

    Row y keeps its least x in rows[2·(y - top)] and its greatest in the next slot. A jump lies wholly
    beside, above or below the window, so any x of it will do for all its rows.
    """
    top = s[_TOP]
    size = 2 * (s[_BOTTOM] - top)
    if fresh:
        at = 0
        while at <= size:
            rows[at] = _NOWHERE
            rows[at + 1] = 0 - _NOWHERE
            at += 2
    run = _RUNS
    while run < s[_RUN_END]:
        back = ((s[run + 5] - s[run + 4]) >> 31) & 1
        step = s[run + 4 + back]
        stop = s[run + 5 - back]
        back += back
        x = s[run + back]
        at = 2 * (s[run + 1 + back] - top)
        end = 2 * (s[run + 3 - back] - top)
        sx = ((s[run + 2 - back] - x) >> 31) | 1
        down = 2 * (((end - at) >> 31) | 1)
        run += 6
        if (at & end) >> 31 or ((size - at) & (size - end)) >> 31:
            continue
        if step == stop:
            at = 0 if at < 0 else size if at > size else at
            end = 0 if end < 0 else size if end > size else end
        while True:
            if (at | (size - at)) >> 31 == 0:
                if x < rows[at]:
                    rows[at] = x
                if x > rows[at + 1]:
                    rows[at + 1] = x
            if stop - step:
                x += (steps[step] & 1) * sx
                at += (steps[step] >> 1) * down
                step += 1
            elif at - end:
                at += down
            else:
                break
    return 0


@micropython.viper
def trim(s: ptr32, rows: ptr32) -> int:
    """Clip the rows to the window. If any is left, the result is 1 and the box holds them all."""
    left = _NOWHERE
    right = 0 - _NOWHERE
    y = s[_TOP]
    at = 0
    while y <= s[_BOTTOM]:
        low = rows[at]
        high = rows[at + 1]
        if low < s[_LEFT]:
            low = s[_LEFT]
            rows[at] = low
        if high > s[_RIGHT]:
            high = s[_RIGHT]
            rows[at + 1] = high
        if low <= high:
            if left == _NOWHERE:
                s[_BOX_TOP] = y
            s[_BOX_BOTTOM] = y
            if low < left:
                left = low
            if high > right:
                right = high
        y += 1
        at += 2
    s[_BOX_LEFT] = left
    s[_BOX_RIGHT] = right
    return int(left != _NOWHERE)
