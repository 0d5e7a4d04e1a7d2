"""ILI9488: 320 x 480 colour panels. On SPI it takes only three bytes a pixel."""

from ._tft import TFT


class ILI9488(TFT):
    _RAM = (320, 480)
    _PANELS = (("320x480", 0, 0, True, False),)
    _UPRIGHT = 0x40
    _BAUDRATE = 24_000_000
    _PIXEL_BYTES = 3
    _START = (
        "C0 17 15; C1 41; C5 00 12 80; "  # voltages
        "B0 00; B1 A0; B4 02; B6 02 02 3B; B7 C6; F7 A9 51 2C 82; "
        "E0 00 03 09 08 16 0A 3F 78 4C 09 0A 08 16 1A 0F; "  # gamma
        "E1 00 16 19 03 0F 05 32 45 46 04 0E 0D 35 37 0F; "
        "3A 66; 11; wait 120"
    )
