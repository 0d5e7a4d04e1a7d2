"""SH1106: 1.3" 1-bit OLEDs, on I2C or SPI. It has 132 columns of RAM, and no window."""

from ._paged import PagedOLED


class SH1106(PagedOLED):
    _RAM = (132, 64)
    _PANELS: "tuple[tuple[str, int, int, str], ...]" = (("128x64", 2, 0, "DA 12"),)
    _START = (
        "AE; D5 50; 40; "  # off, clock, start line
        "AD 8B; 32; D9 22; DB 35; "  # DC-DC converter and its voltage, precharge, VCOMH
        "A4"  # show RAM
    )

    def _pages(self, first: int, last: int, page: int, last_page: int) -> None:
        column = first + self._column
        while page <= last_page:
            self._bus.put(0, 3, 0xB0 | page, column & 15, 0x10 | column >> 4)
            self._page(first, last, page)
            page += 1
