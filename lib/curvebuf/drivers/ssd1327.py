"""SSD1327: OLEDs with 16 greys, on I2C or SPI."""

from .._compat import const
from ._oled import OLED
from ._repack import Repacker

_GS4_HMSB = const(2)
_COLUMNS = const(0x15)  # in bytes, of two pixels each
_ROWS = const(0x75)


class SSD1327(OLED):
    _RAM = (128, 128)
    _PANELS = (("128x128", 0, 0, ""), ("96x96", 16, 32, ""))
    _NORMAL = 0xA4
    _LEVEL = 0.5
    _START = (
        "FD 12; AE; A1 00; "  # unlock, off, start line
        "A0 51; AB 01; "  # upright with the left pixel in the high nibble; regulator on
        "B1 51; B3 01; B9; BC 08; BE 07; B6 01; D5 62"  # phases, clock, linear greys, voltages
    )

    def _prepare(self, width: int, height: int, x: int, y: int, rotation: int) -> "tuple[int, str]":
        self._packer = Repacker(width, height, x, rotation, 4)
        return _GS4_HMSB, "A8 %02X; A2 %02X" % (height - 1, y)

    def _frame_size(self, width: int, height: int) -> int:
        return (width + 1) // 2 * height

    def _write(self, left: int, top: int, right: int, bottom: int) -> None:
        packer = self._packer
        packer.select(left, top, right, bottom)
        self._bus.put(0, 3, _COLUMNS, packer.first, packer.last)
        self._bus.put(0, 3, _ROWS, packer.top, packer.bottom)
        packer.pour(self._bus, self._buffer, 0)
