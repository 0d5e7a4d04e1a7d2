"""Colours that are a driver's own, and not the format's.

Opaque shapes go straight to the buffer. The kernels come here for each pixel that must be mixed.
"""

from ._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Parts = tuple[int, int, int]

_RGB565 = const(1)
_MOST_BLENDS = const(96)
ROUND = const(127)  # the threshold that does not dither
_BAYER = b"\x08\x88\x28\xa8\xc8\x48\xe8\x68\x38\xb8\x18\x98\xf8\x78\xd8\x58"


def _swap(value: int) -> int:
    return value >> 8 & 255 | (value & 255) << 8


def _from_565(colour: int) -> "Parts":
    return (colour >> 11) * 255 // 31, (colour >> 5 & 63) * 255 // 63, (colour & 31) * 255 // 31


class Inks:
    """To the kernels it stands for a driver, and to a gradient for a canvas with plain colours."""

    _inks = None
    is_565 = False
    is_grey = False  # from 0 for black, so that the kernels blend it themselves
    rgb: "Any"  # (r, g, b) -> the raw value
    parts: "Any"  # and back
    nearest: "Any"  # (r, g, b, threshold) -> the raw value

    def serve(self, width: int, height: int, format: int, swapped: bool, runs: "Any", pixel: "Any") -> None:
        """Mixed pixels go on to `runs`; or, if there is a buffer, to its `pixel`."""
        self.width, self.height, self._swapped = width, height, swapped
        self.format = format if self.is_grey else _RGB565
        self._runs, self._pixel = runs, runs.read if runs else pixel
        self._dither = bytes((ROUND,)) * 16 if self.is_565 else _BAYER
        self._blends: dict[int, int] = {}
        # In such a buffer, the kernels store a gradient's channels as they are.
        self._direct = not runs and format == _RGB565
        if runs:
            self.read, self.box = runs.read, runs.box

    def run(self, x: int, y: int, count: int, c: int) -> None:
        """As `Runs.run`, but a negative count is the opacity of one pixel."""
        if count == -255 and c < 0:
            c = self.convert(_swap(~c) if self._swapped else ~c, self._dither[(y & 3) << 2 | x & 3])
        elif count < 0:
            c = self._mix(x, y, c, -count)
            if c < 0:
                return
        if self._runs:
            self._runs.run(x, y, 1 if count < 0 else count, c)
        else:
            self._pixel(x, y, c)

    def convert(self, colour: int, threshold: int) -> int:
        """The raw value for an RGB565 colour."""
        r, g, b = _from_565(colour)
        return self.nearest(r, g, b, threshold)

    def _mix(self, x: int, y: int, c: int, opacity: int) -> int:
        """What a pixel becomes, or -1 if it stays. A negative colour is the complement of an RGB565 one."""
        old = self._pixel(x, y)
        if c < 0:
            c, threshold = _swap(~c) if self._swapped else ~c, self._dither[(y & 3) << 2 | x & 3]
            if old >= 0:
                return self._blend(old, _from_565(c), opacity, threshold)
            return self.convert(c, threshold) if opacity > 127 else -1
        if old < 0 or old == c:
            return c if opacity > 127 else -1
        if (old | c) >> 8:
            return self._blend(old, self.parts(c), opacity, ROUND)
        return self._blend_bytes(old << 13 | c << 5 | opacity >> 3)

    def _blend_bytes(self, key: int) -> int:
        """Most edges lie on a plain ground, so there are few blends to remember."""
        if key not in self._blends:
            if len(self._blends) == _MOST_BLENDS:
                self._blends.clear()
            self._blends[key] = self._blend(
                key >> 13, self.parts(key >> 5 & 255), (key & 31) * 255 // 31, ROUND
            )
        return self._blends[key]

    def _blend(self, old: int, colour: "Parts", opacity: int, threshold: int) -> int:
        (r, g, b), (red, green, blue) = colour, self.parts(old)
        r = red + ((r - red) * opacity + 127) // 255
        g = green + ((g - green) * opacity + 127) // 255
        b = blue + ((b - blue) * opacity + 127) // 255
        return self.nearest(r, g, b, threshold)

    def _words(self, gradient: "Any", transform: "Any") -> "Any":
        """A gradient's words, with its stops as the kernels should see them."""
        stops = gradient._stops
        gradient._stops = [(offset, self._stop(colour), alpha) for offset, colour, alpha in stops]
        gradient._made_for = 0
        try:
            return gradient._words(self, transform)
        finally:
            gradient._stops, gradient._made_for = stops, 0

    def _stop(self, colour: "Any") -> "Any":
        if isinstance(colour, int):
            return colour if self._direct or self.is_grey else self.parts(colour)
        return self.rgb(*colour) if self._direct else colour


def _has_a_gap(mask: int) -> bool:
    return mask & (mask + (mask & -mask)) != 0


def _field(mask: int) -> "tuple[int, int]":
    """The worth of its lowest bit, and its highest level."""
    unit = mask & -mask
    return unit, mask // unit


class Channels(Inks):
    """Red, green and blue as fields of bits; or one field of grey, if they share their bits.

    `masks` are black, and the bits that red, green, blue and white change in it.
    """

    def __init__(self, masks: "Any", rgb: "Any" = None) -> None:
        self.rgb = rgb
        self._black, red, green, blue, white = masks
        self._coloured = min(red, green, blue) > 0 and red + green + blue == red | green | blue == white
        self.is_grey = not self._coloured and not self._black
        fields = [red, green, blue] if self._coloured else [white] * 3
        self._split = white < 65536 and any(_has_a_gap(mask) for mask in fields)  # between swapped bytes
        if self._split:
            fields = [_swap(mask) for mask in fields]
        self._fields = [_field(mask) for mask in fields]
        self.is_565 = fields in ([0xF800, 0x7E0, 0x1F], [0x1F, 0x7E0, 0xF800])

    def parts(self, raw: int) -> "Parts":
        raw = _swap(raw ^ self._black) if self._split else raw ^ self._black
        (red, reds), (green, greens), (blue, blues) = self._fields
        return (
            (raw // red & reds) * 255 // reds,
            (raw // green & greens) * 255 // greens,
            (raw // blue & blues) * 255 // blues,
        )

    def nearest(self, r: int, g: int, b: int, threshold: int) -> int:
        if not self._coloured:
            r = g = b = (77 * r + 150 * g + 29 * b) >> 8
        (red, reds), (green, greens), (blue, blues) = self._fields
        raw = (r * reds + threshold) // 255 * red | (g * greens + threshold) // 255 * green
        raw |= (b * blues + threshold) // 255 * blue
        return (_swap(raw) if self._split else raw) ^ self._black

    def convert(self, colour: int, threshold: int) -> int:
        """Every pixel of a picture comes here, so it does as `nearest` does with no tuple."""
        if not self._coloured:
            return Inks.convert(self, colour, threshold)
        red, green, blue = self._fields
        raw = ((colour >> 11) * red[1] * 255 // 31 + threshold) // 255 * red[0]
        raw |= ((colour >> 5 & 63) * green[1] * 255 // 63 + threshold) // 255 * green[0]
        raw |= ((colour & 31) * blue[1] * 255 // 31 + threshold) // 255 * blue[0]
        return (_swap(raw) if self._split else raw) ^ self._black
