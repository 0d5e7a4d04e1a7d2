"""ILI9341: 240 x 320 colour panels."""

from ._tft import TFT


class ILI9341(TFT):
    _RAM = (240, 320)
    _PANELS = (("240x320", 0, 0, True, False),)
    _UPRIGHT = 0x40
    _START = (
        "CF 00 C1 30; ED 64 03 12 81; E8 85 00 78; CB 39 2C 00 34 02; F7 20; EA 00 00; "  # power sequence
        "C0 23; C1 10; C5 3E 28; C7 86; "  # voltages
        "B1 00 18; B6 08 82 27; "  # frame rate, scan direction
        "F2 00; 26 01; E0 0F 31 2B 0C 0E 08 4E F1 37 07 10 03 0E 09 00; "  # gamma
        "E1 00 0E 14 03 11 07 31 C1 48 08 0F 0C 31 36 0F; "
        "3A 55; 11; wait 140"
    )
