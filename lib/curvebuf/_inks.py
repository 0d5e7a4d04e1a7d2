"""Colours that are a driver's own: channels in other bits than the format's, or a palette.

Opaque shapes go straight to the buffer. The kernels come here for each pixel that must be mixed.
"""

from ._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Parts = tuple[int, int, int]

_RGB565 = const(1)
_MOST_KNOWN = const(128)
_BAYER = b"\x08\x88\x28\xa8\xc8\x48\xe8\x68\x38\xb8\x18\x98\xf8\x78\xd8\x58"

# For a palette that is still blank: a hexadecimal digit for each of red, green and blue.
_SIXTEEN = (0, 0xF0, 0xF00, 0x800, 0xF, 0xFF0, 0x555, 0xF0F, 0xFF, 0x80, 0xF80, 0x8, 0x88, 0x8F, 0xAAA, 0xFFF)


def _swap(value: int) -> int:
    return value >> 8 & 255 | (value & 255) << 8


class Inks:
    """To the kernels it stands for a driver, and to a gradient for a canvas with plain colours."""

    _inks = None
    is_565 = False
    is_grey = False  # from 0 for black, so that the kernels blend it themselves
    rgb: "Any"  # (r, g, b) -> the raw value
    parts: "Any"  # and back
    nearest: "Any"  # (r, g, b, threshold) -> the raw value. A threshold of 127 rounds, and others dither.

    def suit(self, width: int, height: int, format: int, swapped: bool, runs: "Any", pixel: "Any") -> None:
        """Mixed pixels go on to `runs`; or, if there is a buffer, to its `pixel`."""
        self.width, self.height, self._swapped = width, height, swapped
        self.format = format if self.is_grey else _RGB565
        self._direct = (
            not runs and format == _RGB565
        )  # so the kernels store a gradient's channels as they are
        self._runs, self._pixel = runs, pixel
        if runs:
            self.read, self.box = runs.read, runs.box

    def run(self, x: int, y: int, count: int, c: int) -> None:
        """As `Runs.run`, but a negative count is the opacity of one pixel."""
        if not self._runs:
            self._pixel(x, y, self._mix(self._pixel(x, y), c, -count, x, y))
            return
        if count < 0:
            old = self.read(x, y) if count > -255 else -1
            if old < 0 and count > -128:
                return
            count, c = 1, self._mix(old, c, -count, x, y)
        self._runs.run(x, y, count, c)

    def _mix(self, old: int, colour: int, opacity: int, x: int, y: int) -> int:
        """Blend over `old`, unless that is -1. A negative colour is the complement of an RGB565 one."""
        threshold = 127
        if colour < 0:
            colour = _swap(~colour) if self._swapped else ~colour
            r, g, b = (colour >> 11) * 255 // 31, (colour >> 5 & 63) * 255 // 63, (colour & 31) * 255 // 31
            if not self.is_565:
                threshold = _BAYER[(y & 3) << 2 | x & 3]
        elif old < 0 or old == colour:
            return colour
        else:
            r, g, b = self.parts(colour)
        if opacity < 255 and old >= 0:
            red, green, blue = self.parts(old)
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


class Channels(Inks):
    """Red, green and blue as fields of bits, known by the bits that each changes in black."""

    def __init__(self, black: int, red: int, green: int, blue: int, white: int, rgb: "Any" = None) -> None:
        self.rgb, self._black = rgb, black
        self._one = bool(red & green or green & blue or red & blue or red | green | blue != white)
        self._one = self._one or not (red and green and blue)
        self.is_grey = self._one and not black
        masks = (white,) * 3 if self._one else (red, green, blue)
        self._split = white < 65536 and any(mask & mask + (mask & -mask) for mask in masks)  # between bytes
        masks = tuple(_swap(mask) if self._split else mask for mask in masks)
        self._fields = [(mask & -mask, mask // (mask & -mask)) for mask in masks]  # the unit and the top
        self.is_565 = sorted(masks) == [31, 0x7E0, 0xF800] and masks[1] == 0x7E0

    def parts(self, raw: int) -> "Parts":
        raw = _swap(raw ^ self._black) if self._split else raw ^ self._black
        (red, reds), (green, greens), (blue, blues) = self._fields
        return (
            (raw // red & reds) * 255 // reds,
            (raw // green & greens) * 255 // greens,
            (raw // blue & blues) * 255 // blues,
        )

    def nearest(self, r: int, g: int, b: int, threshold: int) -> int:
        if self._one:
            r = g = b = (77 * r + 150 * g + 29 * b) >> 8
        (red, reds), (green, greens), (blue, blues) = self._fields
        raw = (r * reds + threshold) // 255 * red | (g * greens + threshold) // 255 * green
        raw |= (b * blues + threshold) // 255 * blue
        return (_swap(raw) if self._split else raw) ^ self._black


class Palette(Inks):
    """Indexes into a driver's `lut`, of two bytes each, low first; or greys, while its `greyscale()` says."""

    def __init__(self, driver: "Any", entries: Channels) -> None:
        self._driver, self._entries = driver, entries
        self._greyscale = getattr(driver, "greyscale", bool)
        self._lut: Any = None
        self._grey = False

    def _colours(self) -> "list[Parts]":
        """The program may change the palette at any time."""
        lut, grey = self._driver.lut, self._greyscale()
        if lut != self._lut or grey != self._grey:
            count = len(lut) // 2
            if not grey and bytes(lut) == bytes(lut[:2]) * count:
                for at, colour in enumerate(_SIXTEEN):
                    raw = self._entries.nearest(
                        (colour >> 8) * 17, (colour >> 4 & 15) * 17, colour % 16 * 17, 127
                    )
                    lut[2 * at], lut[2 * at + 1] = raw & 255, raw >> 8
            self._lut, self._grey = bytearray(lut), grey
            self._known: dict[int, int] = {}
            self._table = [
                (at * 255 // (count - 1),) * 3
                if grey
                else self._entries.parts(lut[2 * at] | lut[2 * at + 1] << 8)
                for at in range(count)
            ]
        return self._table

    def parts(self, raw: int) -> "Parts":
        colours = self._colours()
        return colours[raw % len(colours)]

    def rgb(self, r: int, g: int, b: int) -> int:
        """A wrong hue counts for more than a wrong brightness, so a white edge has only greys."""
        best = least = 1 << 29
        for at, (red, green, blue) in enumerate(self._colours()):
            red, green, blue = red - r, green - g, blue - b
            error = (red + green + blue) ** 2 + 4 * (
                (red - green) ** 2 + (green - blue) ** 2 + (blue - red) ** 2
            )
            if error < least:
                best, least = at, error
        return best

    def nearest(self, r: int, g: int, b: int, threshold: int) -> int:
        self._colours()
        lift = (threshold - 127) // (16 if self._grey else 4)
        key = (r + lift + 64) >> 3 << 12 | (g + lift + 64) >> 3 << 6 | (b + lift + 64) >> 3
        if key not in self._known:
            if len(self._known) == _MOST_KNOWN:
                self._known.clear()
            self._known[key] = self.rgb((key >> 12) * 8 - 60, (key >> 6 & 63) * 8 - 60, (key & 63) * 8 - 60)
        return self._known[key]
