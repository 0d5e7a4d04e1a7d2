"""The state behind the stand-ins: a clock, pin levels, and whatever is wired to the pins."""

from contextlib import ExitStack
from typing import Protocol

from .clock import Clock

PICO_HEAP = 240 * 1024

PinId = int | str


class Device(Protocol):
    """Something on the pins. `wires` are a bus's id and the pins that the program gave it."""

    def pin(self, gpio: PinId, level: float) -> None: ...
    def level(self, gpio: PinId) -> int | None: ...
    def hears(self, wires: dict[str, PinId]) -> bool: ...
    def spi(self, data: bytes, mode: int | None = None) -> None: ...
    def answers(self, address: int) -> bool: ...
    def i2c(self, address: int, data: bytes) -> bool: ...


class Hardware:
    """A simulated microcontroller, for as long as the stand-ins are on."""

    def __init__(self, clock: Clock, heap: int, port: str | None) -> None:
        self.clock = clock
        self.heap = heap
        self.port = port
        self.devices: list[Device] = []
        self.inputs: dict[PinId, int] = {}  # levels that something outside holds on pins
        self.latches: dict[PinId, int] = {}
        self.outputs: set[PinId] = set()
        self.pulled_up: set[PinId] = set()
        self.bytes_sent = 0
        self.date_shift = 0  # the seconds by which the program has moved the date
        self.undo = ExitStack()

    def drive(self, gpio: PinId, level: float) -> None:
        for device in self.devices:
            device.pin(gpio, level)

    def read(self, gpio: PinId) -> int:
        if gpio in self.outputs:
            return self.latches.get(gpio, 0)
        if gpio in self.inputs:
            return self.inputs[gpio]
        levels = (device.level(gpio) for device in self.devices)
        return next((level for level in levels if level is not None), int(gpio in self.pulled_up))

    def on(self, wires: dict[str, PinId]) -> list[Device]:
        return [device for device in self.devices if device.hears(wires)]

    def disable(self) -> None:
        """Switch the stand-ins off, and put back what they replaced."""
        if self in stack:
            while stack[-1] is not self:
                stack[-1].disable()
        self.undo.close()

    def __enter__(self) -> "Hardware":
        return self

    def __exit__(self, *_: object) -> None:
        self.disable()


stack: list[Hardware] = []


def current() -> Hardware:
    if not stack:
        raise RuntimeError("the stand-ins are off: use them inside `with Simulator(board):`")
    return stack[-1]
