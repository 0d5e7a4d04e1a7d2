"""Arcs of circles and ellipses as cubics, without floating point."""

from .._viper import const, micropython, ptr32

# As in scratch.py.
_CUBIC = const(3)
_ONWARD = const(7)
_CENTRE = const(0)
_AXES = const(2)
_ANGLE = const(6)
_SWEEP = const(7)
_AT_ANGLE = const(8)

_RIGHT_ANGLE = const(94371840)


@micropython.viper
def _locate(out: ptr32, angle: int) -> int:
    """Set _AT_ANGLE for a positive angle.

    The sine and cosine of what is left after whole quadrants are Taylor series in Q28, summed term by term.
    Factors are split at bit 14, and since none passes 2**28 every partial product fits.
    """
    quadrant = (angle + (_RIGHT_ANGLE >> 1)) // _RIGHT_ANGLE
    angle -= quadrant * _RIGHT_ANGLE
    sign = (angle >> 31) | 1
    angle *= sign
    # Q20 degrees to Q28 radians: times 4.46804289
    angle = (angle << 2) + (angle >> 14) * 7668 + (((angle & 16383) * 7668 + (angle >> 14) * 6793) >> 14)
    cosine = 0x10000000
    sine = 0
    term = angle
    n = 1
    while term:
        if n & 1:
            sine += term * (1 - (n & 2))
        else:
            cosine += term * (1 - (n & 2))
        n += 1
        low = (term >> 14) * (angle & 16383) + (term & 16383) * (angle >> 14)
        term = ((term >> 14) * (angle >> 14) + (low >> 14)) // n
    sine *= sign
    while quadrant & 3:
        term = sine
        sine = cosine
        cosine = 0 - term
        quadrant -= 1
    at = 0
    while at < 4:
        u = out[_AXES + (at & 1)]
        v = out[_AXES + 2 + (at & 1)]
        low = (u >> 14) * (cosine & 16383) + (u & 16383) * (cosine >> 14)
        low += (v >> 14) * (sine & 16383) + (v & 16383) * (sine >> 14)
        out[_AT_ANGLE + at] = (u >> 14) * (cosine >> 14) + (v >> 14) * (sine >> 14) + ((low + 8192) >> 14)
        if at == 1:
            term = sine
            sine = cosine
            cosine = 0 - term
        at += 1
    out[_AT_ANGLE] = out[_AT_ANGLE] + out[_CENTRE]
    out[_AT_ANGLE + 1] = out[_AT_ANGLE + 1] + out[_CENTRE + 1]
    return 0


@micropython.viper
def arc(out: ptr32, at: int, verb: int) -> int:
    """From index `at`, write `verb` to the arc's start, then at most 17 cubics. Returns the next index.

    A cubic with handles 4/3 tan(t / 4) long strays r t⁶ / 55296 from an arc of t radians, so the largest
    step keeps that under 1/200 pixel. Steps end on its multiples, which makes the extremes exact,
    unless that would leave one too short to show its direction.
    _ANGLE is from 0 to 360 degrees, and _SWEEP from -360 to 360.
    """
    size = 0
    slot = _AXES
    while slot < _ANGLE:
        size |= out[slot] ^ (out[slot] >> 31)
        slot += 1
    step = _RIGHT_ANGLE
    if size >> 16:
        step >>= 2 if size >> 22 else 1
    angle = out[_ANGLE] + 4 * _RIGHT_ANGLE
    end = angle + out[_SWEEP]
    _locate(out, angle)
    out[at] = verb
    out[at + 1] = out[_AT_ANGLE]
    out[at + 2] = out[_AT_ANGLE + 1]
    at += 3
    verb = _CUBIC
    while angle != end:
        sign = end - angle >> 31 | 1
        turn = step - (angle * sign + (step >> 4)) % step + (step >> 4)
        turn = end - angle if (end - angle) * sign < turn + (step >> 4) else turn * sign
        angle += turn
        # A third of the turn in Q28 radians, times 1 + t²/48 + t⁴/1920.
        handle = turn + (turn >> 14) * 8017 + (((turn & 16383) * 8017 + (turn >> 14) * 7726) >> 14)
        square = (handle >> 13) * (handle >> 13) >> 12
        square = (3 * square >> 4) + ((square >> 4) * (square >> 4) >> 10) * 45 // 1024
        handle += (handle >> 14) * square >> 4
        out[at] = verb
        verb = _ONWARD
        slot = at + 1
        while slot < at + 5:
            axis = (slot - at - 1) & 1
            if slot == at + 3:
                _locate(out, angle)
                handle = 0 - handle
            speed = out[_AT_ANGLE + 2 + axis]
            low = (speed >> 14) * (handle & 16383) + (speed & 16383) * (handle >> 14)
            out[slot] = out[_AT_ANGLE + axis] + (speed >> 14) * (handle >> 14) + ((low + 8192) >> 14)
            slot += 1
        out[at + 5] = out[_AT_ANGLE]
        out[at + 6] = out[_AT_ANGLE + 1]
        at += 7
    return at
