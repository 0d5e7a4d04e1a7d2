"""SSD1683: 4.2" black and white e-paper, on SPI. It takes the SSD1680's commands."""

from .ssd1680 import SSD1680


class SSD1683(SSD1680):
    _RAM = (400, 300)
    _PANELS = (("400x300", 0, 0),)
    _CONTROLS = (0x0040, 0x0000)  # a full refresh must read the old plane as 0
