"""Commands and pixels over a bus, with no allocation.

Slicing a buffer allocates. So pixels are copied to a small stage, and go out through views of it that
were made beforehand, one for each power of two.
"""

import time

from .._compat import forget

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def steps(sequence: str) -> "list[bytes | int]":
    """ "3A 55; wait 10; 29" as a list: a command with its parameters is bytes, a wait is milliseconds."""
    parsed: list[bytes | int] = []
    for step in sequence.split(";"):
        words = step.split()
        try:
            if len(words) == 2 and words[0] == "wait":
                parsed.append(max(0, int(words[1])))
            elif words:
                values = [int(word, 16) for word in words]
                if min(values) < 0 or max(values) > 255:
                    raise ValueError
                parsed.append(bytes(values))
        except ValueError:
            raise ValueError("setup must be hex bytes, as in 'B7 35; wait 10; BB 1F', not %r" % step.strip())
    return parsed


def glass(driver: "Any", panel: "str | None", rotation: int, offset: "Any") -> "tuple[Any, ...]":
    from ._tables import glass

    forget("drivers._tables")
    return glass(driver, panel, rotation, offset)


def pin(which: "Any") -> "Any":
    """A `machine.Pin`, from one or from its number or name."""
    if isinstance(which, (int, str)):
        from machine import Pin

        return Pin(which)
    return which


def output(which: "Any", level: int) -> "Any":
    """`which` as an output at `level`, or None for None."""
    which = pin(which)
    if which is not None:
        which.init(which.OUT, value=level)
    return which


class Backlight:
    """A light on a pin. Fully on and off are plain levels, which need no PWM and hold in light sleep."""

    _pwm: "Any" = None

    def __init__(self, which: "Any", on: int) -> None:
        self._pin = which
        self._on = 1 if on else 0

    def dim(self, level: float) -> None:
        if self._pin is None:
            return
        if 0 < level < 1:
            if self._pwm is None:
                from machine import PWM

                self._pwm = PWM(self._pin)
                self._pwm.freq(2000)
            self._pwm.duty_u16(int(65535 * (level if self._on else 1 - level)))
            return
        if self._pwm is not None:
            self._pwm.deinit()
            self._pwm = None
        self._pin = output(self._pin, self._on if level else 1 - self._on)


class Bus:
    """What both buses share. `head` bytes precede each write, and `pieces` count in `unit` bytes."""

    wiring: object
    deep = False  # whether the panel is in a sleep that only a reset ends

    def __init__(self, reset: "Any", head: int, unit: int, largest: int) -> None:
        self.reset_pin = output(reset, 1)
        self.raw = memoryview(bytearray(head + (unit << largest)))
        self.stage = self.raw[head:]
        self.pieces = [self.raw[: head + (unit << power)] for power in range(largest + 1)]
        self.shorts = [self.raw[: head + count] for count in range(5)]
        self.torn = False  # whether the last command may have been cut short

    def write(self, data: int, message: "Any") -> None:
        """Send `message`, which begins with the head, as data (1) or as commands (0)."""
        raise NotImplementedError

    def put(self, data: int, count: int, a: int, b: int = 0, c: int = 0, d: int = 0) -> None:
        """Send one to four bytes."""
        stage = self.stage
        stage[0] = a
        stage[1] = b
        stage[2] = c
        stage[3] = d
        self.torn = True
        self.write(data, self.shorts[count])
        self.torn = False

    def run(self, sequence: str, parameters: int) -> None:
        """Send a sequence such as "3A 55; wait 10", with its parameters as data (1) or as commands (0)."""
        head = bytes(len(self.shorts[0]))
        for step in steps(sequence):
            if isinstance(step, int):
                time.sleep_ms(step)
            elif parameters and len(step) > 1:
                self.put(0, 1, step[0])
                self.write(1, step[1:])
            else:
                self.write(0, bytearray(head + step))

    def owns_reset(self) -> bool:
        """Whether there is a reset pin, and a pulse on it would blank no other panel."""
        from .._display import opened

        others: Any = [display._bus for display in opened]  # type: ignore[attr-defined]
        return self.reset_pin is not None and not any(
            bus is not self and bus.reset_pin == self.reset_pin and not bus.deep for bus in others
        )

    def reset(self, low: int, after: int) -> bool:
        """Pulse the reset pin, if that can be done. Times are in milliseconds."""
        if not self.owns_reset():
            return False
        for level, wait in ((1, 20), (0, low), (1, after)):
            self.reset_pin(level)
            time.sleep_ms(wait)
        return True


class SPIBus(Bus):
    def __init__(self, spi: "Any", dc: "Any", cs: "Any", reset: "Any", unit: int, largest: int) -> None:
        if not hasattr(spi, "write") or hasattr(spi, "writeto"):
            raise TypeError("the bus must be a machine.SPI")
        if dc is None:
            raise ValueError("a display on SPI needs dc, its data/command pin")
        self.spi = spi
        self.cs = output(cs, 1) or bool  # with no pin, a function that does nothing
        self.dc = output(dc, 0)
        self.wiring = (self.dc, self.cs)
        super().__init__(reset, 0, unit, largest)

    def write(self, data: int, message: "Any") -> None:
        self.dc(data)
        try:
            self.cs(0)
            self.spi.write(message)
        finally:
            self.cs(1)
