"""Drivers whose pixels are indexes into a few colours."""

from ._compat import const
from ._inks import ROUND, Inks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._inks import Channels

    Parts = tuple[int, int, int]

_UNKNOWN = const(255)
_TURNS = b"\0\2\1\3"  # by the quarter of its threshold, so that two colours alternate as a checkerboard
_SIXTEEN = "000 0F0 F00 800 00F FF0 555 F0F 0FF 080 F80 008 088 08F AAA FFF"  # for a table that is blank


def _from_digits(colour: int) -> "Parts":
    """From a hexadecimal digit for each of red, green and blue."""
    return (colour >> 8) * 17, (colour >> 4 & 15) * 17, (colour & 15) * 17


class Palette(Inks):
    _colours: "list[Parts]"
    _known: "Any" = None  # the nearest index to each colour of three hexadecimal digits

    def _refresh(self) -> None:
        """Bring `_colours` up to date."""

    def parts(self, raw: int) -> "Parts":
        return self._colours[raw % len(self._colours)]

    def rgb(self, r: int, g: int, b: int) -> int:
        """A wrong hue counts for more than a wrong brightness, so a white edge has only greys."""
        self._refresh()
        best = least = 1 << 29
        for at, (red, green, blue) in enumerate(self._colours):
            red, green, blue = red - r, green - g, blue - b
            hue = (red - green) ** 2 + (green - blue) ** 2 + (blue - red) ** 2
            error = (red + green + blue) ** 2 + 4 * hue
            if error < least:
                best, least = at, error
        return best

    def nearest(self, r: int, g: int, b: int, threshold: int) -> int:
        """To dither, each of four pixels makes up for the error of those before it."""
        red, green, blue = r, g, b
        for _ in range(0 if threshold == ROUND else _TURNS[threshold >> 6]):
            shown = self.parts(self._look_up(red, green, blue))
            red, green, blue = red + r - shown[0], green + g - shown[1], blue + b - shown[2]
        return self._look_up(red, green, blue)

    def _look_up(self, r: int, g: int, b: int) -> int:
        key = 0
        for part in r, g, b:
            key = key << 4 | max(0, min(part + 8, 255)) // 17
        if not self._known:
            self._known = bytearray(bytes((_UNKNOWN,)) * 4096)
        index = self._known[key]
        if index == _UNKNOWN:
            index = self.rgb(*_from_digits(key))
            self._known[key] = index
        return index

    def run(self, x: int, y: int, count: int, c: int) -> None:
        self._refresh()
        Inks.run(self, x, y, count, c)

    def _words(self, gradient: "Any", transform: "Any") -> "Any":
        self._refresh()
        return Inks._words(self, gradient, transform)


class Named(Palette):
    """The inks of colour e-paper, whose driver has a constant for each."""

    def __init__(self, driver: "Any") -> None:
        names = "Black", "White", "Green", "Blue", "Red", "Yellow", "Orange"
        self._colours = [(1024, 1024, 1024)] * 16  # too far from any colour to be chosen
        for name, colour in zip(names, (0x000, 0xFFF, 0x0F0, 0x00F, 0xF00, 0xFF0, 0xF80)):
            if hasattr(driver, name):
                self._colours[getattr(driver, name)] = _from_digits(colour)

    def parts(self, raw: int) -> "Parts":
        r, g, b = Palette.parts(self, raw)
        return min(r, 255), min(g, 255), min(b, 255)


class Table(Palette):
    """A driver's `lut`, of two bytes an entry, low first; or greys, while its `greyscale()` says so.

    The program may change either at any time.
    """

    def __init__(self, driver: "Any", entries: "Channels") -> None:
        self._driver, self._entries = driver, entries
        self._greyscale = getattr(driver, "greyscale", None)
        self._lut: Any = None
        self._grey = False

    def _refresh(self) -> None:
        lut, grey = self._driver.lut, callable(self._greyscale) and self._greyscale()
        if lut == self._lut and grey == self._grey:
            return
        count = len(lut) // 2
        if grey:
            self._colours = [(at * 255 // (count - 1),) * 3 for at in range(count)]
        else:
            if bytes(lut) == bytes(lut[:2]) * count:
                self._fill_blank(lut)
            self._colours = [self._entries.parts(lut[2 * at] | lut[2 * at + 1] << 8) for at in range(count)]
        self._lut, self._grey, self._known = bytearray(lut), grey, None
        self._blends.clear()

    def _fill_blank(self, lut: "Any") -> None:
        for at, digits in enumerate(_SIXTEEN.split()):
            r, g, b = _from_digits(int(digits, 16))
            raw = self._entries.nearest(r, g, b, ROUND)
            lut[2 * at], lut[2 * at + 1] = raw & 255, raw >> 8
