"""open_display: profiles, overrides, and the choice of buffer."""

import asyncio
import os
import subprocess
import sys

import pytest

import curvebuf
from curvebuf import _display, _heap
from curvebuf.drivers.st7789 import ST7789
from curvebuf_tools import boards
from curvebuf_tools.simulator import Simulator
from curvebuf_tools.standins.machine import SPI
from support.panels import board, card, paint, picture, wrong_pixels


@pytest.mark.parametrize("profile", boards.shipped(), ids=lambda profile: profile.name)
def test_every_shipped_profile_shows_the_card(profile):
    driver = profile.settings["driver"]
    with Simulator(profile.replace(round=False) if driver == "gc9a01" else profile) as sim:
        display = curvebuf.open_display()
        rectangles = card(driver, *profile.size)
        display.render(lambda canvas: paint(canvas, rectangles))
        assert wrong_pixels(sim.image(), picture(profile.size, rectangles)) == 0
    assert isinstance(display, curvebuf.Display) and isinstance(display, curvebuf.Canvas)
    assert sim.panel.faults == []


@pytest.mark.parametrize("wrong", [{"dc": 7}, {"cs": 7}, {"backlight": 7}, {"spi": 0, "sck": 2, "mosi": 3}])
def test_a_wrong_pin_leaves_the_glass_dark(wrong):
    with Simulator("pico-lcd-1.14") as sim:
        curvebuf.open_display(**wrong).render(lambda canvas: None, background=0xFFFF)
        assert sim.image().getbbox() is None


def test_power_pins_are_set_before_the_bus_is_used():
    with Simulator("heltec-wifi-kit-32-v3"):
        with pytest.raises(OSError, match="check its power"):
            curvebuf.open_display(power=None)


def test_a_profile_as_a_dict_is_simulated_as_the_hardware():
    profile = {"driver": "ssd1306", "panel": "128x32", "i2c": "soft", "sda": 2, "scl": 7}
    with Simulator() as sim:
        display = curvebuf.open_display(profile, rotation=90)
        display.pixel(31, 100, 1)
        display.show()
        assert sim.image().size == (32, 128) and sim.image().getbbox() == (31, 100, 32, 101)


@pytest.mark.parametrize(
    "overrides, message",
    [
        ({"version": 2}, "version 1, not 2"),
        ({"driver": "st7788"}, "driver must be one of: .*st7789"),
        ({"rotate": 90}, "rotate is no key for st7789 on spi; those are: .*rotation"),
        ({"address": 0x3C}, "address is no key"),
        ({"rotation": "90"}, "rotation must be an int"),
        ({"bgr": 1}, "bgr must be True or False"),
        ({"dc": 8.0}, "dc must be an int or a string"),
        ({"dc": None}, "dc must be set"),
        ({"spi": None}, "st7789 needs spi"),
        ({"spi": None, "i2c": 0}, "st7789 needs spi, and not i2c"),
        ({"spi": "soft"}, "miso must be set"),
        ({"mode": 4}, "mode must be"),
        ({"baudrate": 0}, "baudrate must be"),
        ({"power": {21: "high"}}, "power must"),
        ({"profile": "pico-ssd1306"}, "profile must be a dict"),
    ],
)
def test_a_wrong_key_is_named(overrides, message):
    with Simulator() as sim:
        with pytest.raises((TypeError, ValueError), match=message):
            curvebuf.open_display(**overrides)
        assert sim.bytes_sent == 0


def test_opening_again_restarts_the_same_display_on_the_same_buffer():
    with Simulator("pico-lcd-1.14") as sim:
        first = curvebuf.open_display()
        buffer = first._store
        first.fill(0xFFFF)
        first.show()
        first.brightness(0.5)
        first.sleep()
        second = curvebuf.open_display(rotation=0)
        assert second is first and second._store is buffer and _display.opened == [first]
        second.pixel(134, 239, 0xFFFF)
        second.show()
        assert sim.image().getbbox() == (134, 239, 135, 240) and sim.panel.brightness == 1


def test_a_driver_on_the_same_pins_takes_the_buffer_and_one_on_others_does_not():
    with Simulator():
        first, other = (ST7789(SPI(1), dc=8, cs=cs, panel="135x240") for cs in (9, 5))
        buffer = first._store
        again = ST7789(SPI(1), dc=8, cs=9, panel="135x240")
        assert again._store is buffer and other._store is not buffer
        other.fill(1)
        for use in (lambda: first.fill(1), lambda: first.render(print), first.show):
            with pytest.raises(RuntimeError, match="opened again"):
                use()


@pytest.mark.parametrize(
    "name, heap, banded",
    [
        ("pico-lcd-1.14", None, False),
        ("t-display", None, False),
        ("pico-lcd-1.3", None, False),
        ("pico-lcd-1.3", 180_000, True),
        ("pico-display-2.0", None, True),
        ("pico-display-2.0", 20_000, True),
        ("pico-display-2.0", 480_000, False),
        ("pico-ssd1327", 20_000, False),
    ],
)
def test_the_buffer_leaves_room_on_the_heap(name, heap, banded):
    with Simulator(name, heap=heap):
        display = curvebuf.open_display()
    assert display.banded is banded
    assert not banded or len(display._store) <= (heap or 246_000) // 4


def test_a_heap_in_fragments_falls_back_to_bands(monkeypatch):
    def scarce(size):
        if size > 9000:
            raise MemoryError
        return bytearray(size)

    monkeypatch.setattr(_heap, "bytearray", scarce, raising=False)
    with Simulator(board("st7789", panel="135x240")) as sim:
        curvebuf.open_display().render(lambda canvas: canvas.fill(0xFFFF))
        assert sim.image().getcolors() == [(135 * 240, (255, 255, 255))]


@pytest.mark.parametrize("asynchronous", [False, True])
def test_a_draw_that_runs_out_of_display_gets_the_frames_room(asynchronous):
    def hungry(canvas):
        canvas.fill_rect(3, 4, 200, 210, 0xFFFF)
        if not canvas.banded:
            raise MemoryError

    with Simulator("pico-lcd-1.3") as sim:
        display = curvebuf.open_display()
        display.render(lambda canvas: None, background=0x1234)
        asyncio.run(display.render_async(hungry)) if asynchronous else display.render(hungry)
        assert display.banded and sim.image() == picture((240, 240), [(3, 4, 200, 210, (255, 255, 255))])
        with pytest.raises(MemoryError):
            curvebuf.open_display(buffer_size=1 << 20).render(hungry)


def test_no_driver_hides_a_part_of_the_canvas():
    canvas = curvebuf.Canvas(bytearray(2), 1, 1, 1)
    for profile in boards.shipped():
        with Simulator(profile):
            display = curvebuf.open_display()
        own = type(display).__mro__[: type(display).__mro__.index(curvebuf.Canvas)]
        assert {name for kind in own for name in vars(kind) if name[:2] != "__"} & set(dir(canvas)) == set()
        assert [name for name in vars(display) if callable(getattr(curvebuf.Canvas, name, None))] == []


def test_plain_python_gets_a_simulated_display(tmp_path):
    source = """
import curvebuf
from curvebuf_tools import simulator
for _ in range(2):
    display = curvebuf.open_display()
    display.line(0, 0, 9, 4, 1)
    display.show()
    print(simulator.current().image().size, simulator.current().image().getbbox())
"""
    environment = {**os.environ, "CURVEBUF_BOARD": "pico-ssd1306"}
    output = subprocess.check_output([sys.executable, "-c", source], cwd=tmp_path, env=environment, text=True)
    assert output == "(128, 64) (0, 0, 10, 5)\n" * 2
