"""ST7735R and ST7735S: 1.8", 1.44" and 0.96" colour panels."""

from ._tft import TFT


class ST7735(TFT):
    _RAM = (132, 162)
    _PANELS = (
        ("128x160", 0, 0, False, False, (128, 160)),  # black tab
        ("128x160-red", 0, 0, True, False, (128, 160)),
        ("128x160-green", 2, 1, True, False),
        ("128x128", 2, 3, True, False, (132, 132)),
        ("128x128-tall", 0, 32, True, False, (128, 160)),
        ("80x160", 26, 1, True, True),
        ("80x160-old", 24, 0, False, False, (128, 160)),
    )
    _UPRIGHT = 0xC0
    _BAUDRATE = 15_000_000
    _START = (
        "11; wait 120; "
        "B1 01 2C 2D; B2 01 2C 2D; B3 01 2C 2D 01 2C 2D; B4 07; "  # frame rates
        "C0 A2 02 84; C1 C5; C2 0A 00; C3 8A 2A; C4 8A EE; C5 0E; "  # voltages
        "E0 02 1C 07 12 37 32 29 2D 29 25 2B 39 00 01 03 10; "  # gamma
        "E1 03 1D 07 06 2E 2C 29 2D 2E 2E 37 3F 00 00 02 10; "
        "3A 05"
    )
