"""ST7789: colour IPS panels from 1.14" to 2.8"."""

from ._tft import TFT


class ST7789(TFT):
    _RAM = (240, 320)
    _PANELS = (
        ("240x320", 0, 0, False, True),
        ("240x240", 0, 0, False, True),
        ("135x240", 52, 40, False, True),
        ("170x320", 35, 0, False, True),
        ("172x320", 34, 0, False, True),
        ("240x280", 0, 20, False, True),
    )
    # C0 stays as reset leaves it: its bits toggle colour order, inversion and mirroring.
    _START = "11; wait 120; 3A 55; wait 10"
