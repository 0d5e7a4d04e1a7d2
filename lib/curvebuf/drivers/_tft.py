"""The core of the colour panels, which all speak MIPI's display command set over 4-wire SPI."""

import sys

from .._compat import const
from .._display import Display
from .._kernels.redraw import send_rectangle
from ._bus import Backlight, SPIBus, glass, steps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_RGB565 = const(1)

_MY = const(0x80)  # bits of MADCTL
_MX = const(0x40)
_MV = const(0x20)
_BGR = const(0x08)
_TURNS = b"\x00\x60\xc0\xa0"  # the bits that each rotation toggles


class TFT(Display):
    """A controller is a subclass that fills in these tables."""

    _RAM: "tuple[int, int]"
    _PANELS: "Any"  # rows of (name, x and y offset at rotation 0, bgr, invert[, RAM as strapped])
    _START: str  # from reset to awake, with the pixel format set
    _RESTART = "01; wait 150"  # in place of a pulse on the reset pin
    _SHOW = "29; wait 25"
    _UPRIGHT = 0  # MADCTL at rotation 0
    _BAUDRATE = 26_000_000
    _PIXEL_BYTES = 2
    _window = b"\x2a\x2b\x2c\x04"  # the commands for columns, rows and pixels; the bytes of a range
    _KEYS = (
        "dc:IT cs:IT reset:IT backlight:IT backlight_on:I panel:T rotation:I offset:P "
        "invert:B bgr:B mirror:B round:B setup:T buffer_size:I"
    )

    def __init__(
        self,
        spi: "Any",
        *,
        dc: "Any",
        cs: "Any" = None,
        reset: "Any" = None,
        backlight: "Any" = None,
        backlight_on: int = 1,
        panel: "str | None" = None,
        rotation: int = 0,
        offset: "tuple[int, int] | None" = None,
        invert: "bool | None" = None,
        bgr: "bool | None" = None,
        mirror: bool = False,
        round: "bool | None" = None,
        setup: str = "",
        buffer_size: "int | None" = None,
    ) -> None:
        row = glass(self, panel, rotation, offset)
        steps(setup)
        width, height, x, y = row[:4]
        ram = row[6] if len(row) > 6 and x + width <= row[6][0] and y + height <= row[6][1] else self._RAM
        turn = _TURNS[int(rotation) // 90]
        if turn & _MX:
            x = ram[0] - width - x
        if turn & _MY:
            y = ram[1] - height - y
        if turn & _MV:
            width, height, x, y = height, width, y, x
        madctl = self._UPRIGHT ^ turn ^ (_MX if mirror else 0)
        if row[4] if bgr is None else bgr:
            madctl |= _BGR
        orientation = self._orient(madctl, row[5] if invert is None else invert)

        bus = SPIBus(spi, dc, cs, reset, self._PIXEL_BYTES, 9)
        self._bus = bus
        super().__init__(bus.wiring, width, height, _RGB565, rotation, buffer_size)
        self._column, self._row = x, y
        self.round = type(self).round if round is None else round
        if hasattr(self, "_backlight"):
            self._backlight.dim(0)  # opened again: this frees its PWM
        self._backlight: Any = backlight if hasattr(backlight, "dim") else Backlight(backlight, backlight_on)
        self._backlight.dim(0)
        if not bus.reset(50, 150):
            bus.run(self._RESTART, 1)
        bus.run("%s; %s; %s" % (self._START, setup, orientation), 1)
        self._blank()
        bus.run(self._SHOW, 1)
        self._light()

    def _orient(self, madctl: int, invert: bool) -> str:
        return "36 %02X; %02X; 13; wait 10" % (madctl, 0x21 if invert else 0x20)

    def _send(self, left: int, top: int, right: int, bottom: int) -> None:
        try:
            send_rectangle(self, left, top, right, bottom)
        finally:
            self._bus.cs(1)

    def _relay(self) -> "Any":
        if sys.platform != "rp2" or self._PIXEL_BYTES != 2:
            return None
        from ._dma import relay

        return relay(self)

    def _power(self, on: bool) -> None:
        if on:
            self._bus.run("11; wait 120; 29", 1)
            self._light()
        else:
            self._backlight.dim(0)
            self._bus.run("28; 10; wait 120", 1)

    def _light(self) -> None:
        self._backlight.dim(self._level)
