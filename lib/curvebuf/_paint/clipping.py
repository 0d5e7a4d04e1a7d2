"""Cuts a run down to the window."""

from .._viper import const, micropython, ptr16, ptr32

_LEFT = const(4)
_TOP = const(5)
_RIGHT = const(6)
_BOTTOM = const(7)


@micropython.viper
def trim(s: ptr32, steps: ptr16, run: int) -> int:
    """Move both ends of a run inside the window. The result is 0 if none of it is inside.

    A run never turns back, so it enters the window at most once and leaves it at most once.
    """
    back = ((s[run + 5] - s[run + 4]) >> 31) & 1
    step = s[run + 4 + back]
    stop = s[run + 5 - back]
    back += back
    x = s[run + back]
    y = s[run + 1 + back]
    end_x = s[run + 2 - back]
    end_y = s[run + 3 - back]

    # Mirror the run and the window so that the run goes right and down.
    sx = (end_x - x) >> 31
    sy = (end_y - y) >> 31
    near_x = s[_LEFT + (sx & 2)] ^ sx
    near_y = s[_TOP + (sy & 2)] ^ sy
    far_x = s[_RIGHT - (sx & 2)] ^ sx
    far_y = s[_BOTTOM - (sy & 2)] ^ sy

    # How far each end has yet to move.
    x = near_x - (x ^ sx)
    y = near_y - (y ^ sy)
    end_x = (end_x ^ sx) - far_x
    end_y = (end_y ^ sy) - far_y
    if (end_x + far_x - near_x) >> 31 or (x + far_x - near_x) >> 31:
        return 0
    while ((0 - x) | (0 - y)) >> 31 and stop - step:
        code = steps[step]
        x -= code & 1
        y -= code >> 1
        step += 1
    while ((0 - end_x) | (0 - end_y)) >> 31 and stop - step:
        stop -= 1
        code = steps[stop]
        end_x -= code & 1
        end_y -= code >> 1
    if ((0 - x) | (0 - y) | (0 - end_x) | (0 - end_y)) >> 31:
        return 0
    s[run] = (near_x - x) ^ sx
    s[run + 1] = (near_y - y) ^ sy
    s[run + 2] = (far_x + end_x) ^ sx
    s[run + 3] = (far_y + end_y) ^ sy
    s[run + 4] = step
    s[run + 5] = stop
    return 1
