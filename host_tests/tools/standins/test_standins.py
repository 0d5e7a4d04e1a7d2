"""Switching the stand-ins on and off, the clock, and `machine`."""

import asyncio
import gc
import importlib.util
import sys
import time

import pytest

from curvebuf_tools import standins
from curvebuf_tools.standins import Clock, machine, utime
from support import interpreters


def test_they_are_absent_until_enabled_and_after():
    def state():
        names = [name in sys.modules for name in ("framebuf", "machine", "micropython", "utime")]
        return names, *(dict(vars(module)) for module in (time, gc, asyncio.events)), sys.modules["time"]

    before = state()
    with standins.enable(replace_time=True):
        assert __import__("machine") is machine and __import__("time") is utime
        assert __import__("micropython").const(3) == 3 and __import__("framebuf").RGB565 == 1
    assert state() == before


def test_installing_the_package_adds_no_top_level_stand_in(monkeypatch):
    for name in ("framebuf", "machine", "micropython"):
        monkeypatch.delitem(sys.modules, name, raising=False)
        assert importlib.util.find_spec(name) is None


def test_another_package_of_the_same_name_comes_back(monkeypatch):
    monkeypatch.setitem(sys.modules, "machine", theirs := object())
    standins.enable().disable()
    assert sys.modules["machine"] is theirs


def test_they_nest_and_the_outer_one_closes_the_inner():
    with standins.enable(heap=1000) as outer:
        with standins.enable(heap=2000):
            time.sleep_ms(5)
            assert (gc.mem_free(), time.ticks_ms()) == (2000, 5)
        assert (gc.mem_free(), time.ticks_ms()) == (1000, 0)
        inner = standins.enable()
        outer.disable()
        inner.disable()
        assert inner not in standins.hardware.stack and outer not in standins.hardware.stack


def test_the_clock_moves_only_when_told():
    with standins.enable() as hardware:
        assert [time.ticks_us() for _ in range(5)] == [0] * 5
        hardware.clock.advance(1.5)
        time.sleep_ms(3_600_000)
        time.sleep_us(7)
        assert time.ticks_us() == 3_600_001_507 % 2**30
        with pytest.raises(TypeError):
            time.sleep_ms(0.5)
        with pytest.raises(ValueError, match="cannot move"):
            hardware.clock.advance(-1)


def test_waiting_in_a_loop_on_the_ticks_ends():
    with standins.enable():
        while time.ticks_ms() < 250:
            pass
        assert time.ticks_ms() == 250


def test_a_realtime_clock_really_sleeps():
    with standins.enable(Clock(realtime=True)):
        start = time.monotonic()
        time.sleep_ms(20)
        assert time.monotonic() - start >= 0.019 and time.ticks_ms() >= 19


@pytest.mark.pico
def test_ticks_and_dates_agree_with_a_board():
    calls = """(
        time.ticks_add(0, -1), time.ticks_add(2**30 - 2, 5), time.ticks_diff(3, 2**30 - 2),
        time.ticks_diff(0, 2**29), time.ticks_diff(2**29 - 1, 0),
        time.gmtime(1709251199), time.mktime((2024, 2, 29, 23, 59, 59, 0, 0)),
    )"""
    assert interpreters.run("pico", f"import time\nprint({calls})").strip() == str(
        eval(calls, {"time": utime})
    )


def test_the_date_follows_the_clock_and_the_rtc():
    with standins.enable():
        machine.RTC().datetime((2030, 12, 31, 0, 23, 59, 58, 0))
        utime.sleep(3)
        assert utime.localtime() == (2031, 1, 1, 0, 0, 1, 2, 1)


def test_asyncio_tasks_interleave_on_the_clock():
    async def ticker(ms):
        for _ in range(2):
            await asyncio.sleep_ms(ms)
            log.append(time.ticks_ms())

    async def main():
        await asyncio.gather(ticker(200_000), ticker(300_000), asyncio.sleep(700))

    log = []
    with standins.enable() as hardware:
        asyncio.run(main())
    assert log == [200_000, 300_000, 400_000, 600_000] and hardware.clock.ms == 700_000


def test_timers_ring_as_the_clock_passes_them():
    log = []
    with standins.enable() as hardware:
        periodic = machine.Timer(freq=10, callback=lambda timer: log.append(time.ticks_ms()))
        machine.Timer(mode=machine.Timer.ONE_SHOT, period=150, callback=lambda timer: log.append("once"))
        hardware.clock.advance(350)
        periodic.deinit()
        hardware.clock.advance(350)
    assert log == [100, "once", 200, 300]


def test_inputs_follow_their_pull_until_something_holds_them():
    with standins.enable() as hardware:
        button, led = (
            machine.Pin(15, machine.Pin.IN, machine.Pin.PULL_UP),
            machine.Pin("LED", machine.Pin.OUT),
        )
        led.toggle()
        assert (button(), led(), machine.Pin(14, machine.Pin.IN)()) == (1, 1, 0)
        hardware.inputs.update({15: 0, 26: 1234})
        assert (button(), machine.ADC(26).read_u16()) == (0, 1234)


def test_each_port_has_its_own_traps():
    with standins.enable(port="rp2"):
        with pytest.raises(ValueError, match="bad SCK pin"):
            machine.SPI(0, sck=machine.Pin(10))
        with pytest.raises(ValueError, match="bad SDA pin"):
            machine.I2C(0, sda=machine.Pin(6))
        dc = machine.Pin(8, machine.Pin.OUT, value=1)
        machine.SPI(1)
        assert dc() == 0  # the bus has taken it as MISO
    with standins.enable(port="esp32"), pytest.raises(ValueError):
        machine.SPI(1).write(b"")
