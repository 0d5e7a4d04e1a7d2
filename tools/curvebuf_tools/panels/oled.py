"""The OLED controllers: SSD1306, SSD1309 and SH1106 with 1-bit pages, and the SSD1327 with 16 greys."""

from abc import abstractmethod
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .controller import Controller, Pixels, grey, noise
from .glass import Glass


class OLED(Controller):
    """Parameters come as commands, in any number of writes, so a command's length must be known."""

    lengths: dict[int, int]

    def reset(self) -> None:
        self.on = False
        self.contrast = 0x7F
        self.start_line = self.row_offset = 0
        self.scanned = self.glass.ram[1]
        self.columns_remapped = self.rows_remapped = False
        self.column = self.row = 0
        self._pending = bytearray()

    @property
    def brightness(self) -> float:  # type: ignore[override]
        return self.contrast / 255

    def write(self, dc: int, data: bytes) -> None:
        for byte in data:
            if dc:
                self._store(byte)
                continue
            self._pending.append(byte)
            if len(self._pending) > self.lengths.get(self._pending[0], 0):
                command, *parameters = self._pending
                self._pending = bytearray()
                self._execute(command, parameters)

    @abstractmethod
    def _store(self, byte: int) -> None: ...

    def _execute(self, command: int, parameters: list[int]) -> None:
        match command:
            case 0xAE | 0xAF:
                self.on = command == 0xAF
            case 0x81:
                self.contrast = parameters[0]
            case 0xA8:
                self.scanned = parameters[0] % self.glass.ram[1] + 1
            case _:
                self.fault(f"{command:02X} is no command of the {self.chip}")

    def _advance(self, columns: tuple[int, int], rows: tuple[int, int], downwards: bool) -> None:
        """Move the pointer on within a window, wrapping to its start."""
        if downwards:
            self.row += 1
            if self.row > rows[1]:
                self.row, self.column = rows[0], self.column + 1 if self.column < columns[1] else columns[0]
        else:
            self.column += 1
            if self.column > columns[1]:
                self.column, self.row = columns[0], self.row + 1 if self.row < rows[1] else rows[0]

    def _view(self, cells: NDArray[np.uint8], interlaced: bool) -> Pixels:
        """`cells` is RAM with its columns as the segments get them. The glass is bonded upside down, so
        it is upright when both the columns and the rows are remapped."""
        glass = self.glass
        lines = np.arange(glass.height)
        if interlaced != glass.interlaced:
            lines = lines * 2 % 64 + lines // 32 if interlaced else lines // 2 + lines % 2 * 32
        if self.rows_remapped:
            lines = lines + self.scanned - glass.height
            rows = lines + self.row_offset - glass.y
        else:
            lines = glass.height - 1 - lines
            rows = lines + self.row_offset + glass.y
        seen = cells[(rows + self.start_line) % len(cells), ::-1][:, glass.x : glass.x + glass.width]
        return grey(seen * ((lines >= 0) & (lines < self.scanned))[:, None])


class PagedOLED(OLED):
    def __init__(self, chip: str, glass: Glass, now: Callable[[], float] | None) -> None:
        super().__init__(chip, glass, now)
        self.lengths = dict.fromkeys((0x81, 0xA8, 0xAD, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB), 1)
        if chip != "sh1106":
            self.lengths |= {0x20: 1, 0x21: 2, 0x22: 2, 0x26: 6, 0x27: 6, 0x29: 5, 0x2A: 5, 0xA3: 2}
            self.lengths |= {0x8D: 1, 0xFD: 1}
        self.ram = noise(8, glass.ram[0])
        self.reset()

    def reset(self) -> None:
        super().reset()
        self.addressing = 2
        self.columns, self.pages = (0, 127), (0, 7)
        self.inverted = self.all_lit = self.pump = False
        self.interlaced = True

    def _execute(self, command: int, parameters: list[int]) -> None:
        match command, parameters:
            case 0x20, [mode]:
                self.addressing = mode & 3
            case 0x21, [first, last]:
                self.columns, self.column = (first & 127, last & 127), first & 127
            case 0x22, [first, last]:
                self.pages, self.row = (first & 7, last & 7), first & 7
            case 0x8D, [pump]:
                self.pump = bool(pump & 4)
            case 0xA0 | 0xA1, _:
                self.columns_remapped = command == 0xA1
            case 0xA4 | 0xA5, _:
                self.all_lit = command == 0xA5
            case 0xA6 | 0xA7, _:
                self.inverted = command == 0xA7
            case 0xC0 | 0xC8, _:
                self.rows_remapped = command == 0xC8
            case 0xD3, [offset]:
                self.row_offset = offset & 63
            case 0xDA, [wiring]:
                self.interlaced = bool(wiring & 0x10)
            case _ if command < 0x10:
                self.column = self.column & 0xF0 | command
            case _ if command < 0x20:
                self.column = self.column & 0x0F | (command & 15) << 4
            case _ if 0x40 <= command < 0x80:
                self.start_line = command & 63
            case _ if 0xB0 <= command < 0xB8:
                self.row = command & 7
            case _ if command in (0x81, 0xA8) or not (
                parameters or 0x2E <= command <= 0x33 or command == 0xE3
            ):
                super()._execute(command, parameters)

    def _store(self, byte: int) -> None:
        # The remap acts as a byte is written, not on what RAM already holds.
        if self.column < self.glass.ram[0]:
            self.ram[self.row, -1 - self.column if self.columns_remapped else self.column] = byte
        if self.addressing < 2:
            self._advance(self.columns, self.pages, self.addressing == 1)
        else:
            self.column = self.column + 1 if self.chip == "sh1106" else (self.column + 1) % 128

    def pixels(self) -> Pixels:
        if not self.on or not (self.pump or self.glass.own_supply):
            return self._dark()
        lit = np.unpackbits(self.ram, axis=0, bitorder="little") ^ self.inverted | self.all_lit
        return self._view(lit * 255, self.interlaced)


class GreyOLED(OLED):
    """The SSD1327. A column address is a byte, which holds two pixels."""

    _TUNING = (0xB1, 0xB3, 0xB5, 0xB6, 0xBC, 0xBE, 0xD5)
    lengths = {0x15: 2, 0x75: 2, 0xB8: 15} | dict.fromkeys(
        (0x81, 0xA0, 0xA1, 0xA2, 0xA8, 0xAB, 0xFD, *_TUNING), 1
    )

    def __init__(self, chip: str, glass: Glass, now: Callable[[], float] | None) -> None:
        super().__init__(chip, glass, now)
        self.ram = noise(128, 128) >> 4
        self.reset()

    def reset(self) -> None:
        super().reset()
        self.columns, self.rows = (0, 63), (0, 127)
        self.remap = 0
        self.mode = 0xA4
        self.regulator, self.locked = True, False

    def _execute(self, command: int, parameters: list[int]) -> None:
        match command, parameters:
            case 0xFD, [key]:
                self.locked = bool(key & 4)
            case _ if self.locked or command in (*self._TUNING, 0xB8, 0xB9, 0x2E):
                pass
            case 0x15, [first, last]:
                self.columns, self.column = (first & 63, last & 63), first & 63
            case 0x75, [first, last]:
                self.rows, self.row = (first & 127, last & 127), first & 127
            case 0xA0, [remap]:
                self.remap = remap
                self.columns_remapped, self.rows_remapped = bool(remap & 1), bool(remap & 0x10)
            case 0xA1, [line]:
                self.start_line = line & 127
            case 0xA2, [offset]:
                self.row_offset = offset & 127
            case 0xA4 | 0xA5 | 0xA6 | 0xA7, _:
                self.mode = command
            case 0xAB, [regulator]:
                self.regulator = bool(regulator & 1)
            case _:
                super()._execute(command, parameters)

    def _store(self, byte: int) -> None:
        segment = 2 * (63 - self.column if self.columns_remapped else self.column)
        nibbles = (byte >> 4, byte & 15) if self.remap & 2 else (byte & 15, byte >> 4)
        self.ram[self.row, segment : segment + 2] = nibbles
        self._advance(self.columns, self.rows, bool(self.remap & 4))

    def pixels(self) -> Pixels:
        if not (self.on and self.regulator):
            return self._dark()
        levels = {0xA4: self.ram, 0xA5: self.ram | 15, 0xA6: self.ram & 0, 0xA7: 15 - self.ram}[self.mode]
        return self._view(levels * 17, bool(self.remap & 0x40))
