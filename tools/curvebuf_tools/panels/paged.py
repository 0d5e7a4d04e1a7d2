"""Two 1-bit controllers that take pages as the SH1106 does: the SH1107 OLED and the ST7567 LCD."""

from collections.abc import Callable

import numpy as np

from .controller import Pixels, grey, noise
from .glass import Glass
from .oled import PagedOLED


class ColumnOLED(PagedOLED):
    """The SH1107. Its 16 pages drive the segments, and its columns are scanned. Upright is A0 with C0."""

    def __init__(self, chip: str, glass: Glass, now: Callable[[], float] | None) -> None:
        super().__init__(chip, glass, now)
        self.lengths = dict.fromkeys((0x81, 0xA8, 0xAD, 0xD3, 0xD5, 0xD9, 0xDB, 0xDC), 1)
        self.ram = noise(16, 128)

    def reset(self) -> None:
        super().reset()
        self.downwards = False

    def _execute(self, command: int, parameters: list[int]) -> None:
        match command, parameters:
            case 0x20 | 0x21, _:
                self.downwards = command == 0x21
            case 0xD3, [offset]:
                self.row_offset = offset & 127
            case 0xDC, [line]:
                self.start_line = line & 127
            case _ if 0xB0 <= command < 0xC0:
                self.row = command & 15
            case _ if 0x40 <= command < 0x80:
                self.fault(f"{command:02X} is no command of the {self.chip}")
            case _:
                super()._execute(command, parameters)

    def _store(self, byte: int) -> None:
        self.ram[self.row, self.column & 127] = byte
        if self.downwards:
            self.row = (self.row + 1) % 16
        else:
            self.column = (self.column + 1) % 128

    def pixels(self) -> Pixels:
        if not self.on:
            return self._dark()
        lit = np.unpackbits(self.ram, axis=0, bitorder="little") ^ self.inverted | self.all_lit
        commons = self.glass.x + np.arange(self.glass.width)
        lines = ((127 - commons if self.rows_remapped else commons) + self.row_offset) % 128
        seen = lit[:: -1 if self.columns_remapped else 1, (lines + self.start_line) % 128]
        return grey(seen * (lines < self.scanned) * 255)


class LCD(PagedOLED):
    """The ST7567. A driven pixel is dark, and glass that is off is clear. Upright is A0 with C8."""

    brightness = 1.0

    def __init__(self, chip: str, glass: Glass, now: Callable[[], float] | None) -> None:
        super().__init__(chip, glass, now)
        self.lengths = {0x81: 1, 0xF8: 1}

    def reset(self) -> None:
        super().reset()
        self.supplies, self.contrast, self.ratio = 0, 0x20, 4

    def _execute(self, command: int, parameters: list[int]) -> None:
        if command == 0xE2:
            self.reset()
        elif 0x20 <= command < 0x28:
            self.ratio = command & 7
        elif 0x28 <= command < 0x30:
            self.supplies = command & 7
        elif command == 0x81 and parameters[0] > 63 or command in (0x8D, 0xA8, 0xD3, 0xDA):
            self.fault(f"{bytes([command, *parameters]).hex(' ').upper()} is no command of the {self.chip}")
        elif command not in (0xA2, 0xA3):  # the bias
            super()._execute(command, parameters)

    def _store(self, byte: int) -> None:
        if self.column < 132:
            self.ram[self.row, self.column] = byte
            self.column += 1

    def pixels(self) -> Pixels:
        if not self.on or self.supplies != 7:
            return 255 - self._dark()
        driven = np.unpackbits(self.ram, axis=0, bitorder="little") ^ self.inverted | self.all_lit
        driven = np.roll(driven, -self.start_line, 0)
        driven = driven[:: 1 if self.rows_remapped else -1, :: -1 if self.columns_remapped else 1]
        return grey((1 - driven[:, self.glass.x : self.glass.x + self.glass.width]) * 255)
