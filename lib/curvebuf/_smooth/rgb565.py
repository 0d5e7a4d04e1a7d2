"""Paints spans in RGB565, in either byte order."""

from .._viper import const, micropython, ptr16, ptr32

# As in scratch.py.
_SPAN = const(98)
_COLOUR = const(110)
_SHADED = const(111)
_PITCH = const(113)
_BUFFER_X = const(114)
_BUFFER_Y = const(115)
_SWAPPED = const(116)
_SPANS = const(382)


@micropython.viper
def paint(s: ptr32, buffer) -> int:
    """new = old + (colour - old) * opacity, with red and blue in one multiplication, 16 bits apart."""
    pixels = ptr16(buffer)
    span = _SPANS
    raw = -1
    wanted = s[_COLOUR] & 65535
    swapped = s[_SWAPPED]
    origin = s[_BUFFER_Y] * s[_PITCH] + s[_BUFFER_X]
    red_blue = 0
    green = 0
    while span < s[_SPAN]:
        at = s[span + 1] * s[_PITCH] + s[span] - origin
        end = at + s[span + 2]
        opacity = s[span + 3]
        span += 4
        if s[_SHADED]:
            wanted = opacity >> 8
            opacity &= 255
        if wanted - raw:
            raw = wanted
            old = (raw >> 8 | (raw & 255) << 8) if swapped else raw
            red_blue = (old >> 11) << 16 | old & 31
            green = old & 0x7E0
        if opacity - 255:
            opacity += opacity >> 7
            rest = 256 - opacity
            while True:
                old = pixels[at]
                if swapped:
                    old = old >> 8 | (old & 255) << 8
                new = ((old >> 11) << 16 | old & 31) * rest + red_blue * opacity + 0x800080
                old = ((old & 0x7E0) * rest + green * opacity + 0x1000) >> 8 & 0x7E0
                new = (new >> 24) << 11 | old | new >> 8 & 31
                if swapped:
                    new = new >> 8 | (new & 255) << 8
                pixels[at] = new
                at += 1
                if at == end:
                    break
        else:
            while (end - at) & 3:
                pixels[at] = raw
                at += 1
            while end - at:
                pixels[at] = raw
                pixels[at + 1] = raw
                pixels[at + 2] = raw
                pixels[at + 3] = raw
                at += 4
    return 0
