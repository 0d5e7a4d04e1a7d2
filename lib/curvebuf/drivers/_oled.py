"""What the OLED controllers share: either bus, parameters sent as commands, contrast and sleep."""

from .._display import Display
from ._bus import SPIBus, glass, steps
from ._i2c import I2CBus

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class OLED(Display):
    """A controller is a subclass that fills in these tables, `_prepare` and `_write`."""

    _RAM: "tuple[int, int]"
    _PANELS: "Any"  # rows of (name, first RAM column, row offset, commands for this size)
    _START: str
    _NORMAL, _INVERSE = 0xA6, 0xA7  # the commands for the picture and its negative
    _LEVEL = 0.8
    _BAUDRATE = 4_000_000
    _KEYS = "dc:IT cs:IT reset:IT address:I panel:T rotation:I offset:P invert:B setup:T buffer_size:I"

    def __init__(
        self,
        bus: "Any",
        *,
        address: int = 0x3C,
        dc: "Any" = None,
        cs: "Any" = None,
        reset: "Any" = None,
        panel: "str | None" = None,
        rotation: int = 0,
        offset: "tuple[int, int] | None" = None,
        invert: bool = False,
        setup: str = "",
        buffer_size: "int | None" = None,
    ) -> None:
        width, height, x, y, tuning = glass(self, panel, rotation, offset)
        steps(setup)
        format, geometry = self._prepare(width, height, x, y, rotation)
        link = I2CBus(bus, address, reset) if hasattr(bus, "writeto") else SPIBus(bus, dc, cs, reset, 1, 8)
        if rotation % 180:
            width, height = height, width
        super().__init__(link.wiring, width, height, format, rotation, buffer_size)
        self._bus = link
        self._mode = self._INVERSE if invert else self._NORMAL
        self._level = self._LEVEL
        link.reset(100, 100)
        link.run("%s; %s; %s; %02X; %s" % (self._START, geometry, tuning, self._mode, setup), 0)
        self._blank()
        self._light()

    def _prepare(self, width: int, height: int, x: int, y: int, rotation: int) -> "tuple[int, str]":
        """Note where the glass lies, and return the canvas's format and the commands that say so."""
        raise NotImplementedError

    def _write(self, left: int, top: int, right: int, bottom: int) -> None:
        raise NotImplementedError

    def _send(self, left: int, top: int, right: int, bottom: int) -> None:
        self._mend()
        self._write(left, top, right, bottom)

    def _mend(self) -> None:
        """After a bus error, give a command that was cut short harmless bytes for its parameters."""
        if self._bus.torn:
            self._bus.put(0, 2, self._mode, self._mode)

    def _power(self, on: bool) -> None:
        if on:
            self._light()
        else:
            self._mend()
            self._bus.put(0, 1, 0xAE)

    def _light(self) -> None:
        # A contrast of 0 is dim rather than dark.
        self._mend()
        self._bus.put(0, 3, 0x81, int(self._level * 255 + 0.5), 0xAF if self._level else 0xAE)
