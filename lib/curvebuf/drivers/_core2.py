"""The M5Stack Core2's power chip, which supplies, resets and lights the panel: an AXP192 or an AXP2101."""

import time

from .._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ADDRESS = const(0x34)
_CHIP = const(0x03)

# For each chip's id: (register, bits to keep, bits to set) that switch the panel on; the (register, bit) of
# its reset line and of its backlight; and the backlight's voltage register, at its dimmest and brightest.
_CHIPS = {
    # AXP192: GPIO4 as an output; LDO2 at 3.3 V and on. The backlight is DCDC3, from 2.5 to 3.275 V.
    0x03: (
        ((0x95, 0x72, 0x84), (0x28, 0x0F, 0xF0), (0x12, 0xFF, 0x04)),
        (0x96, 2),
        (0x12, 2),
        (0x27, 72, 103),
    ),
    # AXP2101: ALDO2 and ALDO4 at 3.3 V; ALDO4 on. The backlight is BLDO1, from 2.5 to 3.3 V.
    0x4A: (((0x93, 0, 0x1C), (0x95, 0, 0x1C), (0x90, 0xFF, 0x08)), (0x90, 2), (0x90, 0x10), (0x96, 20, 28)),
}


class Core2:
    """Other bits of these registers feed the processor itself, so each is read before it is written."""

    def __init__(self, i2c: "Any") -> None:
        self._i2c = i2c
        try:
            supply, reset, self._light, self._voltage = _CHIPS[i2c.readfrom_mem(_ADDRESS, _CHIP, 1)[0]]
        except (OSError, KeyError):
            raise OSError(19, "no AXP192 or AXP2101 at I2C address 0x34: is this an M5Stack Core2?")
        self.dim(0)
        for step in supply:
            self._change(*step)
        for released in False, True:
            self._switch(reset, released)
            time.sleep_ms(150 if released else 20)

    def dim(self, level: float) -> None:
        register, dimmest, brightest = self._voltage
        self._change(register, 0, dimmest + int(level * (brightest - dimmest) + 0.5))
        self._switch(self._light, level > 0)

    def _switch(self, line: "tuple[int, int]", on: bool) -> None:
        self._change(line[0], ~line[1], line[1] * on)

    def _change(self, register: int, keep: int, bits: int) -> None:
        old = self._i2c.readfrom_mem(_ADDRESS, register, 1)[0]
        self._i2c.writeto_mem(_ADDRESS, register, bytes([old & keep | bits]))
