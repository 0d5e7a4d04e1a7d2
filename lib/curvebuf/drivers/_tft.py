"""The core of the colour panels, which all speak MIPI's display command set over 4-wire SPI."""

from .._compat import const
from .._display import Display
from .._kernels.repack import aim, copy_pixels
from ._bus import Backlight, SPIBus
from ._tables import glass, steps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_RGB565 = const(1)

_COLUMNS = const(0x2A)
_ROWS = const(0x2B)
_WRITE = const(0x2C)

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
        super().__init__(bus.wiring, width, height, _RGB565, rotation, buffer_size)
        self._bus = bus
        self._column, self._row = x, y
        self._copy = self._copier()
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

    def _copier(self) -> "Any":
        return copy_pixels

    def _send(self, left: int, top: int, right: int, bottom: int) -> None:
        count = (right - left + 1) * (bottom - top + 1)
        direct = self._PIXEL_BYTES == 2
        if self.banded:
            aim(self._bus.walk, 0, 0, count, 1, 0)
        elif direct and 3 * count > len(self._buffer):  # copying so much takes longer than sending the rest
            left, top, right, bottom = self._screen
        else:
            aim(self._bus.walk, top * self.width, left, right, 1, self.width)
            direct = False
        self._window(left, top, right, bottom)
        if direct:
            self._bus.write(1, self._buffer)
        else:
            self._bus.pour(self._copy, self._buffer, count)

    def _window(self, left: int, top: int, right: int, bottom: int) -> None:
        """Make the pixels that follow fill this rectangle."""
        self._span(_COLUMNS, left + self._column, right + self._column)
        self._span(_ROWS, top + self._row, bottom + self._row)
        self._bus.put(0, 1, _WRITE)

    def _span(self, command: int, first: int, last: int) -> None:
        self._bus.put(0, 1, command)
        self._bus.put(1, 4, first >> 8, first & 255, last >> 8, last & 255)

    def _power(self, on: bool) -> None:
        if on:
            self._bus.run("11; wait 120; 29", 1)
            self._light()
        else:
            self._backlight.dim(0)
            self._bus.run("28; 10; wait 120", 1)

    def _light(self) -> None:
        self._backlight.dim(self._level)
