"""The state behind the stand-ins: a clock, pin levels, and whatever is wired to the pins."""

from collections import UserDict
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any, Protocol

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


class Peripheral:
    """A device that can be read too. As it stands, it is wired to nothing."""

    def pin(self, gpio: PinId, level: float) -> None:
        pass

    def level(self, gpio: PinId) -> int | None:
        return None

    def hears(self, wires: dict[str, PinId]) -> bool:
        return False

    def spi(self, data: bytes, mode: int | None = None) -> None:
        pass

    def exchange(self, data: bytes, mode: int, baudrate: int, miso: PinId | None) -> bytes | None:
        """What the program reads on `miso` while it sends `data`, or None if this is not selected."""
        return None

    def answers(self, address: int) -> bool:
        return False

    def i2c(self, address: int, data: bytes) -> bool:
        return False

    def i2c_read(self, count: int) -> bytes:
        return bytes(count)


def on_bus(settings: dict[str, Any], wires: dict[str, PinId]) -> bool:
    """Whether a bus, given by its id and any pins, is the one that a profile's keys name."""
    kind, pins = ("i2c", ("sda", "scl")) if "i2c" in settings else ("spi", ("sck", "mosi"))
    if all(name in wires and name in settings for name in pins):
        return all(wires[name] == settings[name] for name in pins)
    return wires.get(kind) == settings[kind]


class Inputs(UserDict[PinId, int]):
    """The levels that something outside holds on pins. Each change is told to `changed`."""

    def __init__(self, changed: Callable[[], None]) -> None:
        super().__init__()
        self._changed = changed

    def __setitem__(self, gpio: PinId, level: int) -> None:
        super().__setitem__(gpio, level)
        self._changed()

    def __delitem__(self, gpio: PinId) -> None:
        super().__delitem__(gpio)
        self._changed()


class Hardware:
    """A simulated microcontroller, for as long as the stand-ins are on."""

    def __init__(self, clock: Clock, heap: int, port: str | None) -> None:
        self.clock = clock
        self.heap = heap
        self.port = port
        self.devices: list[Device] = []
        self.inputs = Inputs(self.sense)
        self.edges: dict[PinId, tuple[int, Callable[[int], object]]] = {}  # the last level, and who watches
        self.latches: dict[PinId, int] = {}
        self.outputs: set[PinId] = set()
        self.pulled_up: set[PinId] = set()
        self.bytes_sent = 0
        self.date_shift = 0  # the seconds by which the program has moved the date
        self.undo = ExitStack()

    def drive(self, gpio: PinId, level: float) -> None:
        for device in self.devices:
            device.pin(gpio, level)
        self.sense()

    def sense(self) -> None:
        """Tell the watchers of any pins that have changed."""
        for gpio in list(self.edges):
            level = self.read(gpio)
            if gpio in self.edges and level != self.edges[gpio][0]:
                watcher = self.edges[gpio][1]
                self.edges[gpio] = level, watcher
                watcher(level)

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
