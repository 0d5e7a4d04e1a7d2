"""GC9107: 0.85" 128 x 128 colour panels."""

from ._tft import TFT


class GC9107(TFT):
    _RAM = (132, 130)  # as it is addressed while its vendor registers are left alone
    _PANELS = (("128x128", 2, 1, True, True),)
    _START = "11; wait 120; 3A 55; wait 10"
