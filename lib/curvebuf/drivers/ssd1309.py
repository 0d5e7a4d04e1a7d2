"""SSD1309: 1.54" and 2.42" 1-bit OLEDs, on I2C or SPI. They need their reset pin on either."""

from ._paged import PagedOLED


class SSD1309(PagedOLED):
    _PANELS = (("128x64", 0, 0, "DA 12"),)
    _START = (
        "AE; D5 A0; 40; "  # off, clock, start line
        "D9 D3; DB 20; "  # precharge, VCOMH; there is no charge pump
        "20 00; 2E; A4"  # horizontal addressing, no scrolling, show RAM
    )
