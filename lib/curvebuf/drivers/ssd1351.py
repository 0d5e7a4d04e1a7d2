"""SSD1351: 1.5" and 1.27" colour OLEDs, on SPI. It works as a TFT does, under other command numbers."""

from ._tft import TFT


class SSD1351(TFT):
    _RAM = (128, 128)
    _PANELS = (("128x128", 0, 0, True, False), ("128x96", 0, 32, True, False))
    _BAUDRATE = 16_000_000
    _KEYS = TFT._KEYS.replace("backlight:IT backlight_on:I ", "")
    _RESTART = ""
    _SHOW = "wait 25"
    _START = (
        "FD 12; FD B1; AE; "  # unlock, off
        "B3 F1; CA 7F; A1 00; A2 00; "  # clock, 128 rows from the first
        "B5 00; AB 01; B1 32; BE 05; B4 A0 B5 55; B6 01; "  # GPIO, regulator, precharge and voltages
        "C1 C8 80 C8"  # the balance of the three colours
    )

    def _orient(self, madctl: int, invert: bool) -> str:
        """A0 has MADCTL's bits in other places, beside 16-bit pixels and interlaced rows."""
        self._window = b"\x75\x15\x5c\x02" if madctl & 0x20 else b"\x15\x75\x5c\x02"
        remap = 0x70 ^ madctl >> 3 & 0x10 | madctl >> 5 & 3 | madctl >> 1 & 4
        return "A0 %02X; %02X" % (remap, 0xA7 if invert else 0xA6)

    def _power(self, on: bool) -> None:
        self._bus.run("C7 %02X; %s" % (int(self._level * 15 + 0.5), "AF" if on and self._level else "AE"), 1)

    def _light(self) -> None:
        self._power(True)
