"""ILI9342C: the 320 x 240 colour panels of M5Stack's cores."""

from ._tft import TFT


class ILI9342(TFT):
    _RAM = (320, 240)
    _PANELS = (("320x240", 0, 0, True, True),)
    _START = (
        "C8 FF 93 42; "  # unlock
        "C0 12 12; C1 03; C5 F2; "  # voltages
        "B0 E0; F6 01 00 00; B6 08 82 1D 04; "  # interface, scan direction
        "E0 00 0C 11 04 11 08 37 89 4C 06 0C 0A 2E 34 0F; "  # gamma
        "E1 00 0B 11 05 13 09 33 67 48 07 0E 0B 2E 33 0F; "
        "3A 55; 11; wait 120"
    )
