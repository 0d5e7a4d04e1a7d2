"""The emulated RP2040, with a model of a profile's panel on its pins."""

import dataclasses
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PIL import Image

from ..boards import Board
from ..errors import UserError
from ..panels import Panel

_CLOCK = 125e6
_SPI_CLOCK = 48e6  # what MicroPython gives the peripherals. The emulator takes it for the processor's.
_PWM = 4  # a pin's function
_STACK = slice(0x40000, 0x42000)  # in the chip's RAM. The heap ends where it begins.


def check(board: Board) -> None:
    """Refuse a profile that the emulated Pico cannot serve."""
    settings = board.settings
    bus = "i2c" if "i2c" in settings else "spi"
    if board.port not in (None, "rp2"):
        reason = f"its pins are those of an {board.port} board"
    elif settings[bus] not in (0, 1):
        reason = f"{bus} is {settings[bus]!r}, and the panel model listens only on hardware buses 0 and 1"
    elif strange := [pin for pin in (*Panel(board).pins, settings.get("busy", 0)) if pin not in range(30)]:
        reason = f"pin {strange[0]!r} is not a number from 0 to 29"
    else:
        return
    raise UserError(
        f"the emulator is a Raspberry Pi Pico, and cannot run {board.name}: {reason}. "
        f"Try a Pico's profile with the {settings['driver']} driver, from `curvebuf boards`"
    )


def power_up(firmware: Path, flash: Path) -> Any:
    """rp2040py's device, not yet started."""
    from rp2040py.boards import BOARDS, resolve_layout
    from rp2040py.device import MicroPythonDevice

    pico = BOARDS["pico"]
    spec = dataclasses.replace(pico, image=firmware, layout=resolve_layout(pico, "micropython"))
    try:
        device = MicroPythonDevice(board=spec, filesystem=flash)
    except ValueError as error:
        raise UserError(f"{firmware} is not a firmware image: {error}") from None
    calm_usb(device)
    return device


def calm_usb(device: Any) -> None:
    """Send the console a packet only when there is something in it, as a computer does.

    rp2040py sends empty ones without pause. Serving those takes two thirds of the time of any bytecode,
    and keeps a sleeping chip awake.
    """
    usb, typed = device.mcu.usb_ctrl, device.cdc.tx_fifo
    serve = usb.on_endpoint_read
    waiting: dict[int, int] = {}

    def on_read(endpoint: int, size: int) -> None:
        if endpoint and typed.empty:
            waiting[endpoint] = size
        else:
            serve(endpoint, size)

    def each_millisecond() -> None:
        if waiting and not typed.empty:
            serve(*waiting.popitem())
        alarm.schedule(1e6)

    usb.on_endpoint_read = on_read
    alarm = device.mcu.clock.create_alarm(each_millisecond)
    alarm.schedule(1e6)


def stack_left(mcu: Any) -> int:
    """The bytes of the stack that have never been used, since RAM starts as zeros."""
    stack = bytes(mcu.sram[_STACK])
    return len(stack) - len(stack.lstrip(b"\0"))


class Mailbox:
    """Registers for the program's side to talk to: for each, a function to read it and one to write it."""

    def __init__(self, mcu: Any, *registers: tuple[Callable[[], int] | None, Callable[[int], None] | None]):
        self._registers = registers
        mcu.peripherals[0x30000] = self

    def read_uint32(self, offset: int) -> int:
        read = self._registers[offset // 4][0]
        return read() if read else 0

    def write_uint32_atomic(self, offset: int, value: int, kind: int) -> None:
        if write := self._registers[offset // 4][1]:
            write(value)

    def reset(self) -> None:
        """The chip's reset does not reach it."""


class Wiring:
    """Passes what the chip sends to a `panel`. The buses take no emulated time, so theirs is worked out."""

    def __init__(self, mcu: Any, board: Board) -> None:
        self._mcu = mcu
        self._pending = bytearray()
        self._address = 0
        self._bytes, self._ms = 0, 0.0
        for gpio in mcu.gpio:
            gpio.add_listener(lambda level, _, pin=gpio.index: self._on_pin(pin, level))
        self.connect(board)

    def connect(self, board: Board) -> None:
        """Put this profile's panel in the place of any other."""
        self.board, self.panel = board, Panel(board)
        self._on_i2c = "i2c" in board.settings
        for pin in self.panel.pins:
            self._on_pin(int(pin), self._mcu.gpio[pin].value)
        if "busy" in board.settings:  # a refresh takes no time
            self._mcu.gpio[board.settings["busy"]].set_input_value(False)
        touch = board.settings.get("touch", {})
        if touch.get("i2c") in (0, 1):  # its controller answers, and never feels a finger
            other = self._mcu.i2c[touch["i2c"]]
            other.on_connect = lambda *_: other.complete_connect(True)
            other.on_write_byte = lambda _: other.complete_write(True)
            other.on_read_byte = lambda _: other.complete_read(0)
        if self._on_i2c:
            self._bus = bus = self._mcu.i2c[board.settings["i2c"]]
            bus.on_connect, bus.on_write_byte, bus.on_stop = self._i2c_start, self._i2c_byte, self._i2c_stop
        else:
            self._bus = self._mcu.spi[board.settings["spi"]]
            self._bus.on_transmit = self._spi_byte

    def flush(self) -> None:
        """Hand the panel the bytes since the last change of a pin."""
        if self._pending and not self._on_i2c:
            rate = self._bus.clock_frequency / self._mcu.clk_peri * _SPI_CLOCK
            self._count(self.panel.spi, 8 / rate)

    def take_count(self) -> tuple[int, float]:
        """The bytes that the panel has had since the last call, and their milliseconds on the bus."""
        self.flush()
        count, self._bytes, self._ms = (self._bytes, self._ms), 0, 0.0
        return count

    def image(self, rotation: int | None = None) -> Image.Image:
        self.flush()
        for pin in self.panel.pins:
            if self._mcu.gpio[pin].function_select == _PWM:
                channel = self._mcu.pwm.channels[int(pin) >> 1 & 7]
                high = channel.cc >> 16 * (int(pin) & 1) & 0xFFFF
                self.panel.pin(pin, min(1, high / (channel.top + 1)))
        return self.panel.image(rotation)

    def _count(self, send: Callable[[bytes], object], seconds_each: float) -> None:
        before = self.panel.bytes_received
        send(bytes(self._pending))
        self._pending.clear()
        self._bytes += self.panel.bytes_received - before
        self._ms += (self.panel.bytes_received - before) * seconds_each * 1000

    def _on_pin(self, pin: int, level: int) -> None:
        if pin in self.panel.pins and level in (0, 1):
            self.flush()
            self.panel.pin(pin, int(level))

    def _spi_byte(self, byte: int) -> None:
        self._pending.append(byte)
        self._bus.complete_transmit(0)

    def _i2c_start(self, address: int, _: object) -> None:
        self._address = address
        self._bus.complete_connect(self.panel.answers(address) or "touch" in self.board.settings)

    def _i2c_byte(self, byte: int) -> None:
        self._pending.append(byte)
        self._bus.complete_write(True)

    def _i2c_stop(self) -> None:
        if self._pending:
            bit = (self._bus.scl_low_period + self._bus.scl_high_period) / _CLOCK
            self._count(lambda data: self.panel.i2c(self._address, data), 9 * bit)
        self._bus.complete_stop()
