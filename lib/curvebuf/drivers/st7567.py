"""ST7567: 128 x 64 monochrome LCDs, on SPI or I2C. It is addressed as the SH1106 is."""

from ._bus import Backlight
from .sh1106 import SH1106

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class ST7567(SH1106):
    """1 is light, as on every other panel, and `brightness` is the backlight's."""

    _PANELS = (("128x64", 0, 0, ""),)
    _NORMAL, _INVERSE = 0xA7, 0xA6  # the chip darkens the pixels that it takes as set
    _LEVEL = 1.0
    _KEYS = SH1106._KEYS + " backlight:IT backlight_on:I"
    _START = (
        "E2; wait 5; AE; 40; A3; "  # reset, off, start line, bias of 1/7
        "2C; wait 50; 2E; wait 50; 2F; wait 50; "  # booster, regulator and follower, in turn
        "24; 81 1E; A4"  # the regulator's ratio, contrast, show RAM
    )

    def __init__(
        self, bus: "Any", *, backlight: "Any" = None, backlight_on: int = 1, **options: "Any"
    ) -> None:
        if hasattr(self, "_backlight"):
            self._backlight.dim(0)  # opened again: this frees its PWM
        self._backlight: Any = backlight if hasattr(backlight, "dim") else Backlight(backlight, backlight_on)
        super().__init__(bus, **options)

    def _geometry(self, width: int, height: int, x: int, y: int, flipped: bool) -> str:
        if height != 64:
            raise ValueError("panel must be 64 pixels high")
        return "A1; C0" if flipped else "A0; C8"

    def _power(self, on: bool) -> None:
        self._mend()
        self._bus.put(0, 2, 0xA4 if on else 0xAE, 0xAF if on else 0xA5)  # off with all set saves power
        self._backlight.dim(self._level if on else 0)

    def _light(self) -> None:
        self._power(True)
