"""The power chips of the M5Stack Core2, and what their outputs feed there."""

from collections.abc import Callable
from typing import Any

from ..standins.hardware import Peripheral, PinId, on_bus

# As they start: the chip's id, and the processor's own rails on.
_DEFAULTS = {"axp192": {0x03: 0x03, 0x12: 0x01, 0x28: 0x0C}, "axp2101": {0x03: 0x4A, 0x80: 0x05, 0x90: 0x01}}


class Supply(Peripheral):
    """`changed` is called after each write. `fit("axp2101")` makes it a Core2 v1.1."""

    def __init__(self, wiring: dict[str, Any], changed: Callable[[], None]) -> None:
        self._wiring, self._changed = wiring, changed
        self._pointer = 0
        self.fit("axp192")

    def fit(self, chip: str) -> None:
        self.chip = chip
        self.registers = bytearray(_DEFAULTS[chip].get(register, 0) for register in range(256))

    def hears(self, wires: dict[str, PinId]) -> bool:
        return on_bus(self._wiring, wires)

    def answers(self, address: int) -> bool:
        return address == 0x34

    def i2c(self, address: int, data: bytes) -> bool:
        if self.answers(address) and data:
            self._pointer = data[0]
            self.registers[data[0] : data[0] + len(data) - 1] = data[1:]
            self._changed()
        return self.answers(address)

    def i2c_read(self, count: int) -> bytes:
        return bytes(self.registers[self._pointer : self._pointer + count])

    def _ldo(self, bit: int) -> int:
        """The millivolts of one of the AXP2101's linear regulators."""
        return (500 + 100 * (self.registers[0x92 + bit] & 31)) * (self.registers[0x90] >> bit & 1)

    @property
    def running(self) -> bool:
        """Whether the panel has its 3.3 V, and is out of reset."""
        registers = self.registers
        if self.chip == "axp2101":
            return self._ldo(3) == self._ldo(1) == 3300
        released = registers[0x95] & 0x8C == 0x84 and registers[0x96] & 2
        return bool(registers[0x12] & 4 and registers[0x28] >> 4 == 15 and released)

    @property
    def backlight_mv(self) -> int:
        if self.chip == "axp2101":
            return self._ldo(4)
        return (700 + 25 * (self.registers[0x27] & 127)) * (self.registers[0x12] >> 1 & 1)
