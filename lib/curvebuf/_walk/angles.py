"""Points at an angle."""

from math import cos, sin

from .._viper import micropython

_RADIAN = 0.017453292519943295


@micropython.native
def offset(r: float, angle: float) -> "tuple[int, int]":
    """r·(cos, sin) in 1/4096 px. Angles are taken from the nearest axis, for 24-bit floats' sake."""
    turns = int((angle + 45) // 90)
    angle = (angle - 90 * turns) * _RADIAN
    r *= 4096
    across, down = round(r * cos(angle)), round(r * sin(angle))
    if turns & 1:
        across, down = -down, across
    return (-across, -down) if turns & 2 else (across, down)
