"""The `machine` module: pins and buses that lead to the simulated devices, timers, and idle inputs."""

import errno
from collections.abc import Callable, Iterable
from typing import Any

from . import utime
from .hardware import Peripheral, PinId, current


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = 0, 1, 2, 3
    PULL_UP, PULL_DOWN = 1, 2
    IRQ_FALLING, IRQ_RISING = 4, 8

    def __init__(self, id: "PinId | Pin", mode: int = -1, pull: int | None = -1, **options: Any) -> None:
        self.id: PinId = id.id if isinstance(id, Pin) else id
        if not isinstance(self.id, (int, str)) or isinstance(self.id, int) and self.id < 0:
            raise ValueError("invalid pin")
        self.init(mode, pull, **options)

    def init(self, mode: int = -1, pull: int | None = -1, *, value: object = None, **_: object) -> None:
        hardware = current()
        if pull == Pin.PULL_UP:
            hardware.pulled_up.add(self.id)
        elif pull != -1:
            hardware.pulled_up.discard(self.id)
        if mode in (Pin.OUT, Pin.OPEN_DRAIN):
            hardware.outputs.add(self.id)
        elif mode != -1:
            hardware.outputs.discard(self.id)
        if value is not None or mode != -1:
            self.value(hardware.latches.get(self.id, 0) if value is None else value)

    def value(self, level: object = None) -> Any:
        hardware = current()
        if level is None:
            return hardware.read(self.id)
        hardware.latches[self.id] = int(bool(level))
        if self.id in hardware.outputs:
            hardware.drive(self.id, int(bool(level)))
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not self.value())

    def irq(
        self,
        handler: Callable[["Pin"], object] | None = None,
        trigger: int = IRQ_FALLING | IRQ_RISING,
        **_: object,
    ) -> None:
        """The handler runs at once, when a test or a device changes the pin."""

        def edge(level: int) -> None:
            if handler and trigger & (Pin.IRQ_RISING if level else Pin.IRQ_FALLING):
                handler(self)

        if handler:
            current().edges[self.id] = self.value(), edge
        else:
            current().edges.pop(self.id, None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pin) and other.id == self.id

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return f"Pin({self.id!r})"


def _wires(kind: str, id: PinId | None, **pins: "Pin | PinId | None") -> dict[str, PinId]:
    wires = {name: Pin(pin).id for name, pin in pins.items() if pin is not None}
    return wires if id is None else wires | {kind: id}


class SPI:
    MSB, LSB = 0, 1

    def __init__(
        self,
        id: PinId | None,
        baudrate: int = 1_000_000,
        *,
        sck: Any = None,
        mosi: Any = None,
        **options: Any,
    ) -> None:
        self._wires = _wires("spi", id, sck=sck, mosi=mosi, miso=options.pop("miso", None))
        self._polarity = self._phase = self._baudrate = 0
        if current().port == "rp2" and id is not None:
            self._claim_rp2_pins(id)
        self.init(baudrate, **options)

    def _claim_rp2_pins(self, id: PinId) -> None:
        if id not in (0, 1):
            raise ValueError(f"SPI({id}) doesn't exist")
        for name, place in (("miso", 0), ("sck", 2), ("mosi", 3)):
            gpio = self._wires.get(name)
            if isinstance(gpio, int) and (gpio % 4 != place or gpio >> 3 & 1 != id):
                raise ValueError(f"bad {name.upper()} pin")
        # As firmware before 1.25 does, take the default MISO from whatever had it.
        current().outputs.discard(self._wires.get("miso", 8 if id else 16))

    def init(
        self, baudrate: int = 0, *, polarity: int | None = None, phase: int | None = None, **_: Any
    ) -> None:
        self._baudrate = baudrate or self._baudrate
        self._polarity = self._polarity if polarity is None else polarity
        self._phase = self._phase if phase is None else phase

    def deinit(self) -> None:
        pass

    def _transfer(self, buffer: Any) -> bytes:
        hardware, data, mode = current(), bytes(memoryview(buffer)), 2 * self._polarity + self._phase
        if not data and hardware.port == "esp32":
            raise ValueError("buffer too short")
        answer = None
        for device in hardware.on(self._wires):
            device.spi(data, mode)
            if isinstance(device, Peripheral):
                answer = device.exchange(data, mode, self._baudrate, self._wires.get("miso")) or answer
        hardware.bytes_sent += 0 if answer else len(data)
        return answer or bytes(len(data))

    def write(self, buffer: Any) -> None:
        self._transfer(buffer)

    def read(self, count: int, write: int = 0) -> bytes:
        return self._transfer(bytes([write]) * count)

    def readinto(self, buffer: Any, write: int = 0) -> None:
        buffer[:] = self.read(len(buffer), write)

    def write_readinto(self, source: Any, buffer: Any) -> None:
        buffer[:] = self._transfer(source)


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500_000, *, sck: Any, mosi: Any, miso: Any, **options: Any) -> None:
        super().__init__(None, baudrate, sck=sck, mosi=mosi, miso=miso, **options)


class I2C:
    """Reading from a device that only takes writes gives zeros, and an empty address gives ENODEV."""

    def __init__(self, id: PinId | None = 0, *, scl: Any = None, sda: Any = None, **_: object) -> None:
        self._wires = _wires("i2c", id, scl=scl, sda=sda)
        if current().port == "rp2" and id is not None:
            if id not in (0, 1):
                raise ValueError(f"I2C({id}) doesn't exist")
            for name, place in (("sda", 0), ("scl", 1)):
                gpio = self._wires.get(name)
                if isinstance(gpio, int) and (gpio % 2 != place or gpio >> 1 & 1 != id):
                    raise ValueError(f"bad {name.upper()} pin")

    def scan(self) -> list[int]:
        devices = current().on(self._wires)
        return [address for address in range(8, 0x78) if any(device.answers(address) for device in devices)]

    def writeto(self, address: int, buffer: Any, stop: bool = True) -> int:
        hardware, data = current(), bytes(memoryview(buffer))
        if not any([device.i2c(address, data) for device in hardware.on(self._wires)]):  # noqa: C419
            raise OSError(errno.ENODEV, "ENODEV")
        hardware.bytes_sent += 0 if self._peripheral(address) else len(data)
        return len(data)

    def _peripheral(self, address: int) -> Peripheral | None:
        devices = current().on(self._wires)
        return next((d for d in devices if isinstance(d, Peripheral) and d.answers(address)), None)

    def writevto(self, address: int, buffers: Iterable[Any], stop: bool = True) -> int:
        return self.writeto(address, b"".join(buffers))

    def writeto_mem(self, address: int, register: int, buffer: Any, *, addrsize: int = 8) -> None:
        self.writevto(address, (register.to_bytes(addrsize // 8, "big"), buffer))

    def readfrom(self, address: int, count: int, stop: bool = True) -> bytes:
        self.writeto(address, b"")
        device = self._peripheral(address)
        return device.i2c_read(count) if device else bytes(count)

    def readfrom_mem(self, address: int, register: int, count: int, *, addrsize: int = 8) -> bytes:
        if self._peripheral(address):
            self.writeto_mem(address, register, b"", addrsize=addrsize)
        return self.readfrom(address, count)

    def readfrom_into(self, address: int, buffer: Any, stop: bool = True) -> None:
        buffer[:] = self.readfrom(address, len(buffer))

    def readfrom_mem_into(self, address: int, register: int, buffer: Any, *, addrsize: int = 8) -> None:
        buffer[:] = self.readfrom_mem(address, register, len(buffer), addrsize=addrsize)


class SoftI2C(I2C):
    def __init__(self, scl: Any, sda: Any, **_: object) -> None:
        super().__init__(None, scl=scl, sda=sda)


class PWM:
    def __init__(self, pin: Pin | PinId, **options: Any) -> None:
        self._pin = Pin(pin, Pin.ALT)
        self._freq, self._duty = 1000, 0
        self.init(**options)

    def init(self, *, freq: int | None = None, duty_u16: int | None = None, duty: int | None = None) -> None:
        self.freq(freq)
        self.duty_u16(duty_u16)
        self.duty(duty)

    def freq(self, hertz: int | None = None) -> int:
        self._freq = hertz or self._freq
        return self._freq

    def duty_u16(self, duty: int | None = None) -> int:
        if duty is not None:
            self._duty = duty
            current().drive(self._pin.id, duty / 65535)
        return self._duty

    def duty(self, duty: int | None = None) -> int:
        return self.duty_u16(None if duty is None else duty * 65535 // 1023) >> 6

    def deinit(self) -> None:
        self.duty_u16(0)


class ADC:
    """Reads half of its range, or the 16-bit value in `hardware.inputs` for its pin."""

    CORE_TEMP = 4
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)

    def __init__(self, pin: Pin | PinId, **_: object) -> None:
        self._id = Pin(pin).id

    def read_u16(self) -> int:
        return current().inputs.get(self._id, 32768)

    def read(self) -> int:
        return self.read_u16() >> 4

    def atten(self, attenuation: int) -> None:
        pass


class Timer:
    """Its callback runs while the clock moves."""

    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **options: Any) -> None:
        self._clock = current().clock
        if options:
            self.init(**options)

    def init(
        self,
        *,
        mode: int = PERIODIC,
        period: int = 1000,
        freq: float | None = None,
        callback: Callable[["Timer"], object] | None = None,
        hard: bool = False,
    ) -> None:
        self.deinit()
        self._mode, self._callback = mode, callback
        self._period = max(1, round(1e6 / freq) if freq else period * 1000)
        self._clock.call_at(self._clock.us + self._period, self._ring)

    def deinit(self) -> None:
        self._clock.cancel(self._ring)

    def _ring(self) -> None:
        if self._mode == Timer.PERIODIC:
            self._clock.call_at(self._clock.us + self._period, self._ring)
        if self._callback:
            self._callback(self)


class RTC:
    def datetime(self, moment: tuple[int, ...] | None = None) -> tuple[int, ...] | None:
        if moment:
            current().date_shift += utime.mktime(moment[:3] + moment[4:7]) - utime.time()
            return None
        year, month, day, hour, minute, second, weekday, _ = utime.localtime()
        return (year, month, day, weekday, hour, minute, second, 0)


def freq(*hertz: int) -> int | None:
    return None if hertz else 125_000_000


def unique_id() -> bytes:
    return b"curvebuf"


def idle() -> None:
    utime.sleep_ms(1)


def lightsleep(ms: int = 1000) -> None:
    utime.sleep_ms(ms)


def reset() -> None:
    """The program ends, where a board would start it again."""
    raise SystemExit


soft_reset = reset


def deepsleep(ms: int = 0) -> None:
    reset()


def disable_irq() -> int:
    return 0


def enable_irq(state: int = 0) -> None:
    pass
