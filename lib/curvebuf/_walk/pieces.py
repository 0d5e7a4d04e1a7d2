"""Takes pieces from the queue, cuts them at their turns (paper 3.6) and has each walked."""

from .._viper import const, micropython, ptr32
from .conic import walk as walk_piece

_RUN_END = const(15)
_POINT_X = const(18)
_POINT_Y = const(19)
_HEAD = const(20)
_TAIL = const(21)
_RUNS = const(32)
_QUEUE = const(128)
_STEPS = const(512)

# The piece for `conic.walk`, relative to the point reached, and the count of steps so far.
_CONTROL_X = const(1)
_CONTROL_Y = const(2)
_EXCESS = const(3)
_END_X = const(28)
_END_Y = const(29)
_COUNT = const(30)

_PIECE_STEPS = const(260)  # a piece spans at most 128 pixels each way


@micropython.viper
def walk(slots: object, steps: object, stepper: object) -> int:
    """Walk queued pieces until the batch is full. The result is 0 when none was left.

    A queued piece is a control point and an end in 1/64 px, and an excess. Only a parabola (excess 0) may
    turn. Its distances are under 2**15, so their products fit, and so do those with a t in 1/32768.
    """
    s = ptr32(slots)
    s[_RUN_END] = _RUNS
    s[_COUNT] = 0
    head = s[_HEAD]
    while head < s[_TAIL] and s[_RUN_END] < _QUEUE and s[_COUNT] <= _STEPS - _PIECE_STEPS:
        start_x = s[_POINT_X]
        start_y = s[_POINT_Y]
        bx = s[head] - start_x
        by = s[head + 1] - start_y
        dx = s[head + 2] - start_x
        dy = s[head + 3] - start_y
        excess = s[head + 4]

        # Cut at the first turn, and leave the rest of the piece in the queue.
        t = 32768
        along = 0
        if excess == 0:
            if bx * (dx - bx) < 0:
                t = (bx << 15) // (bx + bx - dx)
            if by * (dy - by) < 0:
                other = (by << 15) // (by + by - dy)
                if other < t:
                    t = other
                    along = 1
        if t < 32768:
            rest_x = bx + (((dx - bx) * t + 16384) >> 15)
            rest_y = by + (((dy - by) * t + 16384) >> 15)
            bx = (bx * t + 16384) >> 15
            by = (by * t + 16384) >> 15
            dx = bx + (((rest_x - bx) * t + 16384) >> 15)
            dy = by + (((rest_y - by) * t + 16384) >> 15)
            s[head] = start_x + rest_x
            s[head + 1] = start_y + rest_y
            s[head + along] = s[_POINT_X + along] + (dy if along else dx)
        else:
            head += 5

        s[_CONTROL_X] = bx
        s[_CONTROL_Y] = by
        s[_EXCESS] = excess
        s[_END_X] = dx
        s[_END_Y] = dy
        walk_piece(slots, steps, stepper)
    s[_HEAD] = head
    return s[_RUN_END] - _RUNS
