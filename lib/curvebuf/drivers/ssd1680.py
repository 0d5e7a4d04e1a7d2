"""SSD1680: 2.13" and 2.9" black and white e-paper, on SPI."""

import struct
import time
from array import array

from .._compat import const
from .._display import Display
from ._bus import SPIBus, glass, pin, steps
from ._repack import Repacker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MONO_HLSB = const(3)
_ETIMEDOUT = const(110)
_PATIENCE = const(10_000)  # ms

_ACTIVATE = const(0x20)
_CONTROL = const(0x21)
_SEQUENCE = const(0x22)
_NEW = const(0x24)  # the two planes of RAM
_OLD = const(0x26)
_BORDER = const(0x3C)
_COLUMNS = const(0x44)
_ROWS = const(0x45)
_COLUMN = const(0x4E)
_ROW = const(0x4F)
_FULL = const(0xF7)  # sequences, which both power the panel down afterwards
_PARTIAL = const(0xFF)
_STORED = const(0x30)  # their steps that load the panel's own waveform


class SSD1680(Display):
    """1 is white. The glass keeps its old picture until the first `show()` or `render()`.

    With `partial`, only that first refresh and `show(full=True)` flash the panel. A partial refresh drives
    the pixels in which the two planes of RAM differ, so it needs the last picture, which `_shown` keeps.

    A `render` of a region, before any whole picture, patches the one that the glass has kept.
    """

    _RAM = (176, 296)
    _PANELS: "Any" = (("122x250", 0, 0), ("122x250-v3", 0, 0), ("128x296", 0, 0), ("128x296-v2", 0, 0))
    _CONTROLS = (0x8000, 0x8000)  # for full and partial refreshes: neither plane inverted; sources from S8
    _BAUDRATE = 4_000_000
    _KEYS = (
        "dc:IT cs:IT reset:IT busy:IT panel:T rotation:I offset:P invert:B partial:B setup:T buffer_size:I"
    )

    def __init__(
        self,
        spi: "Any",
        *,
        dc: "Any",
        reset: "Any",
        busy: "Any",
        cs: "Any" = None,
        panel: "str | None" = None,
        rotation: int = 0,
        offset: "tuple[int, int] | None" = None,
        invert: bool = False,
        partial: bool = False,
        setup: str = "",
        buffer_size: "int | None" = None,
    ) -> None:
        width, height, x, y = glass(self, panel, rotation, offset)
        steps(setup)
        if reset is None or busy is None:
            raise ValueError("e-paper needs its reset and busy pins")
        bus = SPIBus(spi, dc, cs, reset, 1, 8)
        size = (height, width) if rotation % 180 else (width, height)
        super().__init__(bus.wiring, size[0], size[1], _MONO_HLSB, rotation, buffer_size)
        self._bus = bus
        self._busy = pin(busy)
        self._busy.init(self._busy.IN, self._busy.PULL_UP)
        self._packer = Repacker(width, height, x, rotation, 1)
        self._row = y
        self._flip = 255 if invert else 0
        self._shown = bytearray(len(self._store)) if partial else None
        self._frame_layout = "%ds" % len(self._store)
        self._flash = True  # whether the next refresh is a full one
        self._fresh = True  # whether there has been none
        self._patching = False  # whether the glass shows an unknown picture, which must stay
        last = y + height - 1
        gates = "01 %02X %02X 00" % (last & 255, last >> 8)
        self._start = gates + "; 11 03; 18 80; "  # x and y count up; the internal thermometer
        self._setup = setup
        self._waveforms = ("", "")  # for full and partial refreshes, where the panel stores none
        if panel and "-" in panel:
            from ._waveforms import WAVEFORMS

            self._waveforms = WAVEFORMS[panel]
        self._last_changes = array("i", self._screen)
        bus.deep = True  # it may be, and then BUSY stays high
        self._power(True)
        self.fill(0)
        self._changed[0] = 0

    def _power(self, on: bool) -> None:
        if on and self._bus.deep:
            self._bus.reset(2, 20)  # Waveshare's reset circuit needs it short
            self._loaded = False  # whether the panel's RAM can be trusted
            self._wait()
            self._bus.run("12; wait 10", 1)
            self._wait()
            self._bus.run(self._start, 1)
            self._choose(False)
            self._bus.deep = False
        elif not on and not self._bus.deep and self._bus.owns_reset():
            self._wait()
            self._bus.run("10 01", 1)
            self._bus.deep = True

    def _choose(self, partial: bool) -> None:
        """Set the chip up for one kind of refresh."""
        self._command(_BORDER, 1, 0x80 if partial else 0x05)  # left as it is, or white
        self._command(_CONTROL, 2, self._CONTROLS[partial])
        if self._waveforms[partial] or self._setup:
            self._bus.run(self._waveforms[partial] + ";" + self._setup, 1)
        self._partial = partial

    def _compose(self, draw: "Any", region: "Any", background: int) -> None:
        if region is not None and self._fresh and not self._patching and isinstance(background, int):
            self._patching = True
            if not self._changed[0]:
                self.fill(background)  # the best guess at the rest
                self._changed[0] = 0
        super()._compose(draw, region, background)
        if region is None and self._patching:
            self._account(True)

    def _account(self, full: bool) -> None:
        super()._account(full)
        if full:
            self._flash = True

    def _flush(self) -> None:
        self._first()
        if self._changed[0]:
            self._refresh()
            self._wait()
            self._power(not self._asleep)

    async def _flush_async(self) -> None:
        await self._wait_async()  # for another task's refresh
        self._account(False)  # and others may have drawn meanwhile
        self._first()
        if self._changed[0]:
            self._refresh()
            await self._wait_async()
            self._power(not self._asleep)

    def _first(self) -> None:
        """The first whole picture is sent even if nothing has been drawn."""
        if self._fresh and not self._patching:
            self._account(True)

    def _refresh(self) -> None:
        """Write what has changed and start the refresh, waking the chip if need be."""
        self._power(True)
        self._wait()
        self._select()
        self._loaded = False
        self._plane(_NEW, self._store)
        shown = self._shown
        if self._patching:
            self._plane(_OLD, self._opposite())
        elif shown:
            self._plane(_OLD, self._store if self._flash else shown)
        partial = self._patching or shown is not None and not self._flash
        if partial != self._partial:
            self._choose(partial)
        sequence = _PARTIAL if partial else _FULL
        self._command(_SEQUENCE, 1, sequence ^ _STORED if self._waveforms[partial] else sequence)
        self._bus.put(0, 1, _ACTIVATE)
        if shown:
            struct.pack_into(self._frame_layout, shown, 0, self._store)  # copying by a slice would allocate
        self._changed[0] = 0
        self._loaded = not self._patching
        self._flash = self._patching
        self._fresh = False
        time.sleep_ms(1)  # for BUSY to rise

    def _opposite(self) -> bytearray:
        """An old plane that has every pixel of the changed rectangles driven, and no other."""
        old, stride, changed = bytearray(self._store), (self.width + 7) // 8, self._changed
        for y in range(self.height):
            mask = 0
            for i in range(1, 4 * changed[0], 4):
                if changed[i + 1] <= y <= changed[i + 3]:
                    mask |= (1 << 8 * stride - changed[i]) - (1 << 8 * stride - 1 - changed[i + 2])
            if mask:
                start, end = y * stride, (y + 1) * stride
                old[start:end] = (int.from_bytes(old[start:end], "big") ^ mask).to_bytes(stride, "big")
        return old

    def _select(self) -> None:
        """Choose the rectangle to write: the changes, and the last ones, which the old plane lacks."""
        changed, box = self._changed, self._last_changes
        left, top = self.width, self.height
        right = bottom = 0
        for i in range(changed[0]):
            left, top = min(left, changed[4 * i + 1]), min(top, changed[4 * i + 2])
            right, bottom = max(right, changed[4 * i + 3]), max(bottom, changed[4 * i + 4])
        if right - left + 1 == self.width and bottom - top + 1 == self.height and changed[0] == 1:
            self._patching = False
        if not self._loaded:
            self._packer.select(0, 0, self.width - 1, self.height - 1)
        elif self._shown:
            self._packer.select(min(left, box[0]), min(top, box[1]), max(right, box[2]), max(bottom, box[3]))
        else:
            self._packer.select(left, top, right, bottom)
        box[0] = left
        box[1] = top
        box[2] = right
        box[3] = bottom

    def _plane(self, plane: int, source: object) -> None:
        packer = self._packer
        top, bottom = packer.top + self._row, packer.bottom + self._row
        self._command(_COLUMNS, 2, packer.first | packer.last << 8)
        self._command(_ROWS, 4, top | bottom << 16)
        self._command(_COLUMN, 1, packer.first)
        self._command(_ROW, 2, top)
        self._bus.put(0, 1, plane)
        packer.pour(self._bus, source, self._flip)

    def _command(self, code: int, count: int, value: int) -> None:
        """A command with `count` parameters, which are the bytes of `value`, lowest first."""
        self._bus.put(0, 1, code)
        self._bus.put(1, count, value & 255, value >> 8 & 255, value >> 16 & 255, value >> 24)

    def _wait(self) -> None:
        start = time.ticks_ms()
        while self._still_busy(start):
            time.sleep_ms(10)

    async def _wait_async(self) -> None:
        import asyncio

        start = time.ticks_ms()
        while not self._bus.deep and self._still_busy(start):
            await asyncio.sleep(0.01)

    def _still_busy(self, start: "Any") -> bool:
        if not self._busy():
            return False
        if time.ticks_diff(time.ticks_ms(), start) < _PATIENCE:
            return True
        self._bus.deep = self._flash = True  # the next show() starts over, from a reset
        self._touch(0, 0, self.width - 1, self.height - 1)
        raise OSError(
            _ETIMEDOUT,
            "the e-paper's BUSY line stayed high for 10 s: check its power and the busy and reset pins",
        )
