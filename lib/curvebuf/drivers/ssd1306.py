"""SSD1306: 1-bit OLEDs from 0.42" to 0.96", on I2C or SPI."""

from ._paged import PagedOLED


class SSD1306(PagedOLED):
    _PANELS = (
        ("128x64", 0, 0, "DA 12"),
        ("128x32", 0, 0, "DA 02"),
        ("72x40", 28, 0, "DA 12; AD 30; D9 22"),
        ("64x48", 32, 0, "DA 12"),
    )
    _BAUDRATE = 8_000_000
    _START = (
        "AE; D5 80; 40; "  # off, clock, start line
        "8D 14; D9 F1; DB 40; "  # charge pump, precharge, VCOMH
        "20 00; 2E; A4"  # horizontal addressing, no scrolling, show RAM
    )
