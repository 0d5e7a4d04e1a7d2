"""The SSD1680 e-paper controller."""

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
        self.planes = {_NEW: noise(296, 22), _OLD: ~noise(296, 22)}
        self.refreshes: list[str] = []  # "full" or "partial", for each so far
        self.reset()
        self._ready_at = 0

    def reset(self) -> None:
        self.asleep = False
        self.gates, self.entry, self.sequence = 296, 3, 0xFF
        self.windows = [(0, 21), (0, 295)]  # x in bytes, y in rows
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
                self.planes = {_NEW: noise(296, 22), _OLD: ~noise(296, 22)}  # the deepest mode loses RAM
            case 0x11, [entry]:
                self.entry = entry
            case 0x12, []:
                self.reset()
            case 0x20, [] if self.sequence & 4:
                self._refresh(partial=bool(self.sequence & 8))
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
        if 0 <= x < 22 and 0 <= y < 296:
            self.planes[self._command][y, x] = byte
        else:
            self.fault("pixels were written outside RAM")
        for axis in (1, 0) if self.entry & 4 else (0, 1):
            if self.pointer[axis] != self.windows[axis][1]:
                self.pointer[axis] += 1 if self.entry >> axis & 1 else -1
                break
            self.pointer[axis] = self.windows[axis][0]

    def _refresh(self, partial: bool) -> None:
        glass = self.glass
        new, old = (
            np.unpackbits(self.planes[plane], axis=1)[glass.y :, glass.x :][: glass.height, : glass.width]
            for plane in (_NEW, _OLD)
        )
        driven = (new != old) if partial else np.ones(new.shape, bool)
        driven[max(0, self.gates - glass.y) :] = False
        self.white[driven] = new[driven]
        self.refreshes.append("partial" if partial else "full")
        self._occupy(_PARTIAL_MS if partial else _FULL_MS)

    def pixels(self) -> Pixels:
        return grey(self.white * 255)
