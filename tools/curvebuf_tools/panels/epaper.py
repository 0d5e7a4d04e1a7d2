"""The e-paper controllers: SSD1680 and SSD1683."""

from collections.abc import Callable

import numpy as np

from .controller import Controller, Pixels, grey, noise
from .glass import Glass

_NEW, _OLD = 0x24, 0x26
_FULL_MS, _PARTIAL_MS, _RESET_MS = 3400, 500, 5


class EPaper(Controller):
    """The glass changes only in a refresh, and keeps its picture through sleep and reset."""

    def __init__(self, chip: str, glass: Glass, now: Callable[[], float] | None) -> None:
        super().__init__(chip, glass, now)
        self.white = np.ones((glass.height, glass.width), np.uint8)
        self._size = glass.ram[0] // 8, glass.ram[1]  # in bytes and rows
        self._lose_ram()
        self.refreshes: list[str] = []  # "full" or "partial", for each so far
        self.reset()
        self._ready_at = 0

    def _lose_ram(self) -> None:
        self.planes = {_NEW: noise(*self._size[::-1]), _OLD: ~noise(*self._size[::-1])}

    def reset(self) -> None:
        self.asleep = False
        self.gates, self.entry, self.sequence = self._size[1], 3, 0xFF
        self.border, self.old_as_zero = 0xC0, False
        self.waveform: str | None = None  # the kind of refresh that the loaded one is for
        self.windows = [(0, size - 1) for size in self._size]  # x in bytes, y in rows
        self.pointer = [0, 0]
        self._command, self._parameters = 0, b""
        self._occupy(_RESET_MS)

    @property
    def busy(self) -> bool:
        return self.asleep or super().busy

    def write(self, dc: int, data: bytes) -> None:
        if self.busy:
            self.fault("bytes arrived in deep sleep" if self.asleep else "bytes arrived while BUSY was high")
            return
        for byte in data:
            if not dc:
                self._command, self._parameters = byte, b""
            elif self._command in self.planes:
                self._store(byte)
                continue
            else:
                self._parameters += bytes([byte])
            self._execute()

    def _execute(self) -> None:
        match self._command, list(self._parameters):
            case 0x01, [low, high]:
                self.gates = (low | high << 8) + 1
            case 0x10, [mode] if mode & 3:
                self.asleep = True
                self._lose_ram()  # the deepest mode loses RAM
            case 0x11, [entry]:
                self.entry = entry
            case 0x12, []:
                self.reset()
            case 0x20, [] if self.sequence & 4:
                self._refresh(partial=bool(self.sequence & 8))
            case 0x21, [options, _]:
                self.old_as_zero = options >> 4 == 4
            case 0x32, table if len(table) == 153:
                # A waveform that drives a pixel which is to stay as it is makes the glass flash.
                self.waveform = "full" if table[0] else "partial"
            case 0x3C, [border]:
                self.border = border
            case 0x22, [sequence]:
                self.sequence = sequence
            case 0x44, [first, last]:
                self.windows[0] = (first, last)
            case 0x45, [first, first_high, last, last_high]:
                self.windows[1] = (first | first_high << 8, last | last_high << 8)
            case 0x4E, [x]:
                self.pointer[0] = x
            case 0x4F, [low, high]:
                self.pointer[1] = low | high << 8

    def _store(self, byte: int) -> None:
        x, y = self.pointer
        if 0 <= x < self._size[0] and 0 <= y < self._size[1]:
            self.planes[self._command][y, x] = byte
        else:
            self.fault("pixels were written outside RAM")
        for axis in (1, 0) if self.entry & 4 else (0, 1):
            if self.pointer[axis] != self.windows[axis][1]:
                self.pointer[axis] += 1 if self.entry >> axis & 1 else -1
                break
            self.pointer[axis] = self.windows[axis][0]

    def _refresh(self, partial: bool) -> None:
        glass, kind = self.glass, "partial" if partial else "full"
        if self.sequence & 0x10:
            self.waveform = kind if kind in glass.stored else None
        if self.waveform != kind:
            self.fault(f"a {kind} refresh had no waveform: this panel needs one uploaded")
            return
        if partial and self.border >> 6 < 2:
            self.fault("a partial refresh drove the border, which greys it")
        new, old = (
            np.unpackbits(self.planes[plane], axis=1)[glass.y :, glass.x :][: glass.height, : glass.width]
            for plane in (_NEW, _OLD)
        )
        driven = (new != old * (not self.old_as_zero)) if partial else np.ones(new.shape, bool)
        driven[max(0, self.gates - glass.y) :] = False
        self.white[driven] = new[driven]
        self.refreshes.append(kind)
        self._occupy(_PARTIAL_MS if partial else _FULL_MS)

    def pixels(self) -> Pixels:
        return grey(self.white * 255)
