"""The touch controllers, at the level of their registers: XPT2046, FT6x36, CST816S and GT911."""

from collections.abc import Callable
from typing import Any

from ..standins.clock import Clock
from ..standins.hardware import Peripheral, PinId, on_bus
from .wiring import Panel

Point = tuple[float, float]


class TouchScreen(Peripheral):
    """`finger` is the pixel of the glass, at rotation 0, that is being touched.

    The profile's `x`, `y` and `swap` are taken to be right, until a test replaces `distort`.
    """

    def __init__(self, settings: dict[str, Any], panel: Panel, clock: Clock) -> None:
        self.finger: Point | None = None
        self.distort: Callable[[float, float], Point] = lambda x, y: (x, y)  # acts on the readings
        self.reports = 0  # how often the program has been given a finger's place
        self._wiring = settings["touch"]
        self._bus = self._wiring if {"spi", "i2c"} & self._wiring.keys() else settings
        self._panel, self._clock = panel, clock

    def hears(self, wires: dict[str, PinId]) -> bool:
        return on_bus(self._bus, wires)

    def _edges(self, size: int) -> tuple[int, int]:
        return 0, size - 1

    def _reading(self) -> tuple[int, int]:
        assert self.finger
        glass = self._panel.controller.glass
        values = []
        for key, place, size in zip("xy", self.finger, (glass.width, glass.height), strict=True):
            first, last = self._wiring.get(key, self._edges(size))
            values.append(first + (last - first) * place / (size - 1))
        x, y = self.distort(*(values[::-1] if self._wiring.get("swap") else values))
        return min(max(round(x), 0), 4095), min(max(round(y), 0), 4095)


class XPT2046(TouchScreen):
    """A byte with bit 7 set starts a conversion, whose 12 bits follow one clock later."""

    _selected = False
    _armed = False  # PENIRQ works after a command that powers down
    _pending = 0

    def _edges(self, size: int) -> tuple[int, int]:
        return 200, 3900

    def pin(self, gpio: PinId, level: float) -> None:
        if gpio == self._wiring["cs"]:
            self._selected, self._pending = not level, 0

    def level(self, gpio: PinId) -> int | None:
        return int(not (self.finger and self._armed)) if gpio == self._wiring.get("irq") else None

    def exchange(self, data: bytes, mode: int, baudrate: int, miso: PinId | None) -> bytes | None:
        if not (self._selected and self._panel.powered):
            return None
        if baudrate > 2_500_000 or mode not in (0, 3):
            self._panel.controller.fault(f"the XPT2046 was clocked at {baudrate} Hz in mode {mode}")
            return bytes(len(data))
        answer = bytearray()
        for byte in data:
            answer.append(self._pending >> 8)
            self._pending = self._pending << 8 & 0xFFFF
            if byte & 0x80:
                self._armed = not byte & 1
                self._pending = (self._convert(byte >> 4 & 7) & (0xFF0 if byte & 8 else 0xFFF)) << 3
        return bytes(answer if miso == self._bus.get("miso") else len(data))

    def _convert(self, channel: int) -> int:
        """Channels 5 and 1 are X and Y, which float when nothing touches; 3 and 4 are Z1 and Z2."""
        if not self.finger:
            return {5: 1900, 1: 2300, 4: 4095}.get(channel, 0)
        x, y = self._reading()
        self.reports += 1
        z1 = x // 3
        return {5: x, 1: y, 3: z1, 4: min(4095, z1 + 2200)}.get(channel, 0)


class _Capacitive(TouchScreen):
    """A write sets the register pointer, and goes on into the registers; a read goes on from the pointer."""

    _ADDRESS: int
    _POINTER_BYTES = 1
    _STARTING_MS: int

    def __init__(self, settings: dict[str, Any], panel: Panel, clock: Clock) -> None:
        super().__init__(settings, panel, clock)
        self.address: int = self._wiring.get("address", self._ADDRESS)
        self.registers: dict[int, int] = {}
        self._pointer = 0
        self._in_reset = False
        self._started_ms = 0

    def pin(self, gpio: PinId, level: float) -> None:
        if gpio == self._wiring.get("reset"):
            if self._in_reset and level:
                self.registers.clear()
                self._started_ms = self._clock.ms + self._STARTING_MS
            self._in_reset = not level

    def level(self, gpio: PinId) -> int | None:
        return int(not self.finger) if gpio == self._wiring.get("irq") else None

    def answers(self, address: int) -> bool:
        started = not self._in_reset and self._clock.ms >= self._started_ms
        return address == self.address and started and self._panel.powered

    def i2c(self, address: int, data: bytes) -> bool:
        if self.answers(address) and data:
            self._pointer = int.from_bytes(data[: self._POINTER_BYTES], "big")
            self.registers.update(enumerate(data[self._POINTER_BYTES :], self._pointer))
        return self.answers(address)

    def i2c_read(self, count: int) -> bytes:
        self._scan()
        return bytes(self.registers.get(self._pointer + i, 0) for i in range(count))

    def _scan(self) -> None:
        """Register 2 counts the fingers. The top bits of 3 are the event: 2 for contact, 1 for a lift."""
        if self.finger:
            x, y = self._reading()
            self.reports += 1
            self.registers.update(enumerate([1, 0x80 | x >> 8, x & 255, y >> 8, y & 255], 2))
        else:
            self.registers.update({2: 0, 3: 0x40 | self.registers.get(3, 0) & 15})


class FT6x36(_Capacitive):
    _ADDRESS, _STARTING_MS = 0x38, 200


class CST816S(_Capacitive):
    """Two seconds after a reset it dozes, and answers only while it is touched, unless FE is set."""

    _ADDRESS, _STARTING_MS = 0x15, 50

    def answers(self, address: int) -> bool:
        awake = self.finger or self.registers.get(0xFE) or self._clock.ms < self._started_ms + 2000
        return super().answers(address) and bool(awake)


class GT911(_Capacitive):
    """Makes a report every 10 ms of a touch and one at its end, but only once the last has been cleared."""

    _ADDRESS, _STARTING_MS, _POINTER_BYTES = 0x5D, 50, 2
    _due_ms = 0
    _was_touched = False

    def _scan(self) -> None:
        if (
            self.registers.get(0x814E)
            or self._clock.ms < self._due_ms
            or not (self.finger or self._was_touched)
        ):
            return
        self._due_ms, self._was_touched = self._clock.ms + 10, bool(self.finger)
        self.registers[0x814E] = 0x80 | self._was_touched
        if self.finger:
            x, y = self._reading()
            self.reports += 1
            self.registers.update(enumerate([0, x & 255, x >> 8, y & 255, y >> 8], 0x814F))


MODELS: dict[str, type[TouchScreen]] = {
    "cst816s": CST816S,
    "ft6x36": FT6x36,
    "gt911": GT911,
    "xpt2046": XPT2046,
}
