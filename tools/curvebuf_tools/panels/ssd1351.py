"""The SSD1351 colour OLED controller."""

from collections.abc import Callable

import numpy as np

from .controller import Controller, Pixels, noise
from .glass import Glass

_GUARDED = (0xA2, 0xB1, 0xB3, 0xBB, 0xBE, 0xC1)  # these need FD B1 first
_TUNING = (0xAB, 0xB2, 0xB4, 0xB5, 0xB6, 0xB8, 0xB9, 0xE3)


class ColourOLED(Controller):
    """Parameters come as data. RAM holds 16-bit pixels, by common and by segment."""

    def __init__(self, chip: str, glass: Glass, now: Callable[[], float] | None) -> None:
        super().__init__(chip, glass, now)
        self.ram = noise(128, 128, 2)
        self.reset()

    def reset(self) -> None:
        self.on, self.mode = False, 0xA6
        self.remap, self.start_line, self.offset, self.scanned, self.master = 0x40, 0, 0x60, 128, 15
        self.spans = {0x15: (0, 127), 0x75: (0, 127)}
        self._locked, self._guarded = False, True
        self._command, self._pending, self._written = 0, b"", 0

    @property
    def brightness(self) -> float:  # type: ignore[override]
        return (self.master + 1) / 16

    def write(self, dc: int, data: bytes) -> None:
        if not dc:
            for command in data:
                self._begin(command)
        elif self._command == 0x5C:
            self._store(self._pending + data)
        else:
            self._pending += data
            self._apply(list(self._pending))

    def _begin(self, command: int) -> None:
        ignored = self._locked and command != 0xFD or self._guarded and command in _GUARDED
        self._command, self._pending = 0 if ignored else command, b""
        if self._command in (0xAE, 0xAF):
            self.on = command == 0xAF
        elif 0xA4 <= self._command <= 0xA7:
            self.mode = command
        elif command not in (0x15, 0x5C, 0x75, 0xA0, 0xA1, 0xC7, 0xCA, 0xFD, *_GUARDED, *_TUNING):
            self.fault(f"{command:02X} is no command of the {self.chip}")

    def _apply(self, parameters: list[int]) -> None:
        match self._command, parameters:
            case 0x15 | 0x75, [first, last] if first <= last < 128:
                self.spans[self._command], self._written = (first, last), 0
            case 0x15 | 0x75, [_, _]:
                self.fault("pixels were written outside RAM")
            case 0xA0, [remap]:
                self.remap = remap
            case 0xA1, [line]:
                self.start_line = line & 127
            case 0xA2, [offset]:
                self.offset = offset & 127
            case 0xC7, [master]:
                self.master = master & 15
            case 0xCA, [last]:
                self.scanned = (last & 127) + 1
            case 0xFD, [0x12 | 0x16 as key]:
                self._locked = key == 0x16
            case 0xFD, [0xB0 | 0xB1 as key]:
                self._guarded = key == 0xB0

    def _store(self, data: bytes) -> None:
        count = len(data) // 2
        self._pending = data[2 * count :]
        (left, right), (top, bottom) = self.spans[0x15], self.spans[0x75]
        width, height = right - left + 1, bottom - top + 1
        index = np.arange(self._written, self._written + count) % (width * height)
        y, x = np.divmod(index, height)[::-1] if self.remap & 1 else np.divmod(index, width)
        self._written += count
        segments = 127 - left - x if self.remap & 2 else left + x
        self.ram[top + y, segments] = np.frombuffer(data, np.uint8, 2 * count).reshape(count, 2)

    def pixels(self) -> Pixels:
        glass = self.glass
        if not self.on or self.mode == 0xA4 or self.remap >> 7:
            return self._dark()
        commons = glass.y + np.arange(glass.height)[::-1]  # the first is at the bottom
        if not self.remap & 0x20:  # the glass has its odd and even rows on opposite sides
            commons = commons // 2 + commons % 2 * 64
        lines = self.scanned - 1 - commons if self.remap & 0x10 else commons
        cells = self.ram[(lines + self.start_line + self.offset) % 128, glass.x : glass.x + glass.width]
        if self.mode != 0xA6:
            cells = ~cells if self.mode == 0xA7 else np.full_like(cells, 255)
        high, low = cells[:, :: -1 if glass.reversed_x else 1].transpose(2, 0, 1)
        first, green, last = high >> 3, (high & 7) << 3 | low >> 5, low & 31
        colours = [first << 3 | first >> 2, green << 2 | green >> 4, last << 3 | last >> 2]
        seen = np.stack(colours if bool(self.remap & 4) == glass.bgr else colours[::-1], axis=2)
        return (seen * ((lines >= 0) & (lines < self.scanned))[:, None, None]).astype(np.uint8)
