"""Paints spans in RGB565, in either byte order."""

# mypy: allow-untyped-defs, allow-incomplete-defs
# (Viper has no annotation but `object` for the objects that it calls and indexes.)

from .._viper import const, micropython, ptr16, ptr32

# As in scratch.py.
_SPAN = const(17)
_COLOUR = const(20)
_SHADED = const(21)
_PITCH = const(28)
_BUFFER_X = const(29)
_BUFFER_Y = const(30)
_SWAPPED = const(31)
_SPANS = const(290)


@micropython.viper
def paint(s: ptr32, buffer) -> int:
    """new = old + (colour - old) * opacity, with a 6-bit opacity so that red and blue share one product."""
    pixels = ptr16(buffer)
    raw = s[_COLOUR] & 65535
    swap = s[_SWAPPED] << 3
    origin = s[_BUFFER_Y] * s[_PITCH] + s[_BUFFER_X]
    span = _SPANS
    while s[_SPAN] - span:
        at = s[span + 1] * s[_PITCH] + s[span] - origin
        end = at + s[span + 2]
        part = s[span + 3]
        span += 4
        if s[_SHADED]:
            raw = part >> 8
        part = (part & 255) + 2 >> 2
        if part - 64:
            colour = raw >> swap | raw << swap
            while end - at:
                old = pixels[at]
                old = old >> swap | old << swap
                new = old & 0xF81F
                old &= 0x7E0
                new = (((colour & 0xF81F) - new) * part + 0x10020 >> 6) + new & 0xF81F
                new = ((((colour & 0x7E0) - old) * part + 0x400 >> 6) + old & 0x7E0) | new
                pixels[at] = (new << swap | new >> swap) & 65535
                at += 1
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
