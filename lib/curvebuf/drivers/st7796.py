"""ST7796: 320 x 480 colour panels."""

from ._tft import TFT


class ST7796(TFT):
    _RAM = (320, 480)
    _PANELS = (("320x480", 0, 0, True, False),)
    _UPRIGHT = 0x40
    _START = (
        "11; wait 120; F0 C3; F0 96; "  # unlock
        "3A 55; B4 01; B6 80 02 3B; E8 40 8A 00 00 29 19 A5 33; C1 06; C2 A7; C5 18; "
        "E0 F0 09 0B 06 04 15 2F 54 42 3C 17 14 18 1B; "  # gamma
        "E1 E0 09 0B 06 04 03 2B 43 42 3B 16 14 17 1B; "
        "F0 3C; F0 69; wait 120"  # lock
    )
