"""The 1-bit OLEDs, whose RAM is pages of 8 rows: one byte for each column, with bit 0 on top.

The controller can turn the picture by 180 degrees. For 90 and 270 the canvas is MONO_HMSB, whose bytes
are already the panel's, so a quarter turn is only another order of reading them.
"""

from .._compat import const
from .._kernels.repack import pour
from ._oled import OLED

_MONO_VLSB = const(0)
_MONO_HMSB = const(4)


class PagedOLED(OLED):
    _RAM = (128, 64)

    def _prepare(self, width: int, height: int, x: int, y: int, rotation: int) -> "tuple[int, str]":
        if height % 8:
            raise ValueError("panel must be a multiple of 8 pixels high")
        flipped = rotation >= 180
        self._column = self._RAM[0] - width - x if flipped else x
        self._turned = rotation % 180 != 0
        return _MONO_HMSB if self._turned else _MONO_VLSB, self._geometry(width, height, x, y, flipped)

    def _geometry(self, width: int, height: int, x: int, y: int, flipped: bool) -> str:
        rows = "A8 %02X; D3 %02X; " % (height - 1, -y % 64 if flipped else y)
        return rows + ("A0; C0" if flipped else "A1; C8")

    def _frame_size(self, width: int, height: int) -> int:
        return width * height // 8

    def _write(self, left: int, top: int, right: int, bottom: int) -> None:
        if self._turned:
            self._pages(self.height - 1 - bottom, self.height - 1 - top, left >> 3, right >> 3)
        else:
            self._pages(left, right, top >> 3, bottom >> 3)

    def _pages(self, first: int, last: int, page: int, last_page: int) -> None:
        self._window(first + self._column, last + self._column, page, last_page)
        while page <= last_page:
            self._page(first, last, page)
            page += 1

    def _window(self, first: int, last: int, page: int, last_page: int) -> None:
        self._bus.put(0, 3, 0x21, first, last)
        self._bus.put(0, 3, 0x22, page, last_page)

    def _page(self, first: int, last: int, page: int) -> None:
        """A column's byte is one cell of 8 bits."""
        if self._turned:
            start, step = (self.height - 1) * self.width + 8 * page, -self.width
        else:
            start, step = 8 * page * self.width, 8
        pour(self._bus, self._buffer, start, step, 0, first, last, last - first + 1, last + 1, 8, 0)
