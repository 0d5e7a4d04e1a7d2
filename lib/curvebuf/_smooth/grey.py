"""Paints spans in GS8."""

from .._viper import const, micropython, ptr8, ptr32

# As in scratch.py.
_SPAN = const(17)
_COLOUR = const(20)
_SHADED = const(21)
_PITCH = const(28)
_BUFFER_X = const(29)
_BUFFER_Y = const(30)
_SPANS = const(290)


@micropython.viper
def paint(s: ptr32, pixels: ptr8) -> int:
    """new = old + (colour - old) * opacity / 255, rounded; times 257 / 65536 is that division."""
    span = _SPANS
    colour = s[_COLOUR] & 255
    while span < s[_SPAN]:
        at = (s[span + 1] - s[_BUFFER_Y]) * s[_PITCH] + s[span] - s[_BUFFER_X]
        end = at + s[span + 2]
        opacity = s[span + 3]
        span += 4
        if s[_SHADED]:
            colour = opacity >> 8
            opacity &= 255
        if opacity - 255:
            opacity *= 257
            while end - at:
                old = pixels[at]
                pixels[at] = old + (((colour - old) * opacity + 32768) >> 16)
                at += 1
        else:
            while end - at:
                pixels[at] = colour
                at += 1
    return 0
