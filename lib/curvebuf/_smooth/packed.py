"""Paints spans in the formats that have several pixels in a byte."""

from .._viper import const, micropython, ptr8, ptr32

# As in scratch.py.
_SPAN = const(17)
_COLOUR = const(20)
_SHADED = const(21)
_LAYOUT = const(27)
_PITCH = const(28)
_BUFFER_X = const(29)
_BUFFER_Y = const(30)
_SPANS = const(290)

_MONO_VLSB = const(0)
_GS4_HMSB = const(2)
_MONO_HLSB = const(3)
_GS2_HMSB = const(5)


@micropython.viper
def paint(s: ptr32, pixels: ptr8) -> int:
    """Blend as GS8 does. With one bit, that is a threshold at one half."""
    layout = s[_LAYOUT]
    depth = 0  # a pixel has 1 << depth bits
    flip = 0  # reverses the order of the pixels in a byte
    if layout == _GS4_HMSB:
        depth = 2
        flip = 4
    elif layout == _GS2_HMSB:
        depth = 1
    elif layout == _MONO_HLSB:
        flip = 7
    bits = 1 << depth
    white = (1 << bits) - 1
    colour = s[_COLOUR] & white
    if depth == 0 and s[_COLOUR]:
        colour = 1
    span = _SPANS
    while span < s[_SPAN]:
        x = s[span] - s[_BUFFER_X]
        y = s[span + 1] - s[_BUFFER_Y]
        count = s[span + 2]
        opacity = s[span + 3]
        span += 4
        if s[_SHADED]:
            colour = opacity >> 8
            opacity &= 255
        if depth == 0:
            if opacity < 128:
                continue
            opacity = 255
        if layout == _MONO_VLSB:
            at = (y >> 3) * s[_PITCH] + x
            end = at + count
            ink = colour << (y & 7)
            keep = 255 - (1 << (y & 7))
            while end - at:
                pixels[at] = pixels[at] & keep | ink
                at += 1
            continue
        at = (y * s[_PITCH] + x) << depth  # in bits
        end = at + (count << depth)
        while end - at:
            if opacity == 255 and (at & 7) == 0:
                ink = colour * (255 // white)
                while end - at >= 8:
                    pixels[at >> 3] = ink
                    at += 8
                if at == end:
                    break
            shift = (at & 7) ^ flip
            old = pixels[at >> 3]
            change = ((colour - (old >> shift & white)) * opacity * 257 + 32768) >> 16
            pixels[at >> 3] = old + (change << shift)
            at += bits
    return 0
