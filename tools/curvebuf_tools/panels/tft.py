"""The colour controllers: ST7735, ST7789, ST7796, ILI9341, ILI9488 and GC9A01."""

from collections.abc import Callable

import numpy as np

from .controller import Controller, Pixels, noise
from .glass import Glass

_MY, _MX, _MV, _BGR = 0x80, 0x40, 0x20, 0x08
_SETTLING_MS = 5  # after a reset or a change of sleep, before the chip takes another command


class TFT(Controller):
    """RAM holds six bits for each colour. Every command restarts the parameters, which come as data."""

    def __init__(self, chip: str, glass: Glass, now: Callable[[], float] | None) -> None:
        super().__init__(chip, glass, now)
        self.ram = noise(glass.ram[1], glass.ram[0], 3) >> 2
        self.reset()
        self._ready_at = 0

    def reset(self) -> None:
        self.asleep, self.on, self.inverted = True, False, False
        self.madctl = 0
        self.pixel_bytes = 3
        self.columns, self.rows = (0, self.glass.ram[0] - 1), (0, self.glass.ram[1] - 1)
        self.registers: dict[int, bytes] = {}  # the parameters last given to each command
        self._command = 0
        self._pending = b""
        self._written = 0
        self._unlocked = self.chip != "gc9a01"
        self._occupy(_SETTLING_MS)

    def write(self, dc: int, data: bytes) -> None:
        if self.busy:
            self.fault("bytes arrived within 5 ms of a reset, a sleep or a wake")
            self._command = 0
        elif not dc:
            for command in data:
                self._begin(command)
        elif self._command in (0x2C, 0x3C):
            self._store(self._pending + data)
        elif self._command:
            self._pending += data
            self._apply(self._command, self._pending)

    def _begin(self, command: int) -> None:
        if (self._command, command) == (0xFE, 0xEF):
            self._unlocked = True
        self._command, self._pending = command, b""
        match command:
            case 0x01:
                self.reset()
            case 0x10 | 0x11:
                self.asleep = command == 0x10
                self._occupy(_SETTLING_MS)
            case 0x20 | 0x21:
                self.inverted = command == 0x21
            case 0x28 | 0x29:
                self.on = command == 0x29
            case 0x2C:
                self._written = 0
            case 0x3C if self.chip == "st7735":
                self._command = 0

    def _apply(self, command: int, parameters: bytes) -> None:
        if command < 0x60 or self._unlocked:
            self.registers[command] = parameters
        if command in (0x2A, 0x2B) and len(parameters) >= 4:
            span = (int.from_bytes(parameters[:2], "big"), int.from_bytes(parameters[2:4], "big"))
            if span[0] > span[1]:
                self.fault(f"command {command:02X} gave a window that ends before it starts")
            elif command == 0x2A:
                self.columns = span
            else:
                self.rows = span
        elif command == 0x36:
            self.madctl = parameters[0]
        elif command == 0x3A:
            if parameters[0] & 7 == 6 or parameters[0] & 7 == 5 and self.chip != "ili9488":
                self.pixel_bytes = (parameters[0] & 7) - 3
            else:
                self.fault(f"pixel format {parameters[0]:02X} does not work on the {self.chip}'s SPI")

    @property
    def _toggles(self) -> int:
        """The ST7789's C0 flips other settings, where it differs from 2C."""
        return self.registers.get(0xC0, b"\x2c")[0] ^ 0x2C if self.chip == "st7789" else 0

    def _store(self, data: bytes) -> None:
        count = len(data) // self.pixel_bytes
        self._pending = data[count * self.pixel_bytes :]
        raw = np.frombuffer(data, np.uint8, count * self.pixel_bytes).reshape(count, self.pixel_bytes)
        if self.pixel_bytes == 3:
            colours = raw >> 2
        else:
            red, blue = raw[:, 0] >> 3, raw[:, 1] & 31
            green = (raw[:, 0] & 7) << 3 | raw[:, 1] >> 5
            colours = np.stack([red << 1 | red >> 4, green, blue << 1 | blue >> 4], axis=1)

        width, height = self.columns[1] - self.columns[0] + 1, self.rows[1] - self.rows[0] + 1
        y, x = np.divmod(np.arange(self._written, self._written + count) % (width * height), width)
        x, y = x + self.columns[0], y + self.rows[0]
        self._written += count
        toggles = self._toggles
        if bool(self.madctl & _MV) != bool(toggles & 0x02):
            x, y = y, x
        if bool(self.madctl & _MX) != bool(toggles & 0x08):
            x = self.glass.ram[0] - 1 - x
        if bool(self.madctl & _MY) != bool(toggles & 0x40):
            y = self.glass.ram[1] - 1 - y
        inside = (x >= 0) & (x < self.glass.ram[0]) & (y >= 0) & (y < self.glass.ram[1])
        if not inside.all():
            self.fault("pixels were written outside RAM")
        self.ram[y[inside], x[inside]] = colours[inside]

    def pixels(self) -> Pixels:
        glass = self.glass
        # The GC9A01 drives nothing until its vendor registers are unlocked and set.
        untuned = self.chip == "gc9a01" and not {0x66, 0x67} <= self.registers.keys()
        if self.asleep or not self.on or untuned:
            return self._dark()
        driven = self.ram
        scan = self.registers.get(0xB6, b"")
        if self.chip not in ("st7735", "st7789") and len(scan) > 1:
            driven = driven[:: -1 if scan[1] & 0x40 else 1, :: -1 if scan[1] & 0x20 else 1]
        seen = driven[glass.y : glass.y + glass.height, glass.x : glass.x + glass.width]
        swapped = bool(self.madctl & _BGR) ^ bool(self._toggles & 0x20) ^ glass.bgr
        seen = seen[
            :: -1 if glass.reversed_y else 1, :: -1 if glass.reversed_x else 1, :: -1 if swapped else 1
        ]
        if self.inverted ^ bool(self._toggles & 0x10) ^ glass.negative:
            seen = 63 - seen
        return self._eight_bits(seen.astype(np.uint8))

    @staticmethod
    def _eight_bits(seen: Pixels) -> Pixels:
        """Repeat the top bits. Red and blue count as five, so a colour is the same on every controller."""
        five, six = seen >> 1, seen[:, :, 1]
        wide = five << 3 | five >> 2
        wide[:, :, 1] = six << 2 | six >> 4
        return wide.astype(np.uint8)
