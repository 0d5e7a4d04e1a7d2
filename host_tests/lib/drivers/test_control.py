"""Sleep, brightness, building drivers by hand, and what happens when the hardware fails."""

import asyncio
import errno

import pytest

import curvebuf
from curvebuf.drivers.ssd1306 import SSD1306
from curvebuf.drivers.ssd1680 import SSD1680
from curvebuf.drivers.st7789 import ST7789
from curvebuf_tools.simulator import Simulator
from curvebuf_tools.standins.machine import I2C, SPI, Pin, SoftI2C
from support.panels import BACKLIGHT, CS, OLEDS, SIZES, TFTS, WHITE, board, card, paint, picture, wrong_pixels

SQUARE = [(30, 31, 9, 10, WHITE)]


def show_square(display):
    display.render(lambda canvas: paint(canvas, SQUARE))
    return picture((display.width, display.height), SQUARE)


@pytest.mark.parametrize("driver", TFTS + OLEDS)
def test_sleep_darkens_and_wake_brings_back_what_was_drawn_meanwhile(driver):
    with Simulator(board(driver)) as sim:
        display = curvebuf.open_display()
        display.render(lambda canvas: None, background=display.rgb(*WHITE))
        display.brightness(0.4)
        display.sleep()
        display.sleep()
        assert sim.image().getbbox() is None
        if driver in TFTS:
            assert sim.panel.controller.asleep and sim.panel.brightness == 0
        expected = show_square(display)
        display.brightness(0.6)
        assert sim.image().getbbox() is None
        display.wake()
        assert sim.image().crop((36, 36, 60, 60)) == expected.crop((36, 36, 60, 60))
        assert sim.panel.brightness == pytest.approx(0.6, abs=0.005)
    assert sim.panel.faults == []


@pytest.mark.parametrize(
    "driver, settings", [("st7789", {}), ("st7789", {"backlight_on": 0}), ("ssd1306", {})]
)
def test_brightness(driver, settings):
    with Simulator(board(driver, **settings)) as sim:
        display = curvebuf.open_display()
        expected = show_square(display)
        for level in (0.25, 1, 0.5):
            assert display.brightness(level) == display.brightness() == level
            assert sim.panel.brightness == pytest.approx(level, abs=0.005)
            assert sim.image() == expected
        display.brightness(0)
        assert sim.image().getbbox() is None
        for wrong in (-0.1, 128, float("nan"), "dim"):
            with pytest.raises((ValueError, TypeError), match="level"):
                display.brightness(wrong)
        assert display.brightness() == 0


@pytest.mark.parametrize("driver", TFTS + OLEDS)
def test_the_glass_never_shows_the_noise_in_ram(driver):
    with Simulator(board(driver, reset=None)) as sim:
        sim.clock.on_sleep.append(lambda us: lit.append(sim.image().getbbox()))
        lit = []
        curvebuf.open_display()
        assert not any([*lit, sim.image().getbbox()])
    assert sim.panel.faults == []


def test_a_tft_built_by_hand_from_pins_or_numbers():
    with Simulator("pico-lcd-1.14") as sim:
        spi = SPI(1, 24_000_000, sck=Pin(10), mosi=Pin(11))
        for kind in (Pin, int):
            pins = {"dc": kind(8), "cs": kind(CS), "reset": kind(12), "backlight": kind(BACKLIGHT)}
            expected = show_square(ST7789(spi, **pins, panel="135x240", rotation=90))
            assert sim.image() == expected


@pytest.mark.parametrize("bus", [I2C, SoftI2C])
def test_an_oled_built_by_hand(bus):
    with Simulator("pico-ssd1306") as sim:
        expected = show_square(SSD1306(bus(sda=Pin(4), scl=Pin(5))))
        assert sim.image() == expected


@pytest.mark.parametrize(
    "build, message",
    [
        (lambda spi: SSD1306(spi), "needs dc"),
        (lambda spi: ST7789(I2C(0), dc=8), "machine.SPI"),
        (lambda spi: ST7789(None, dc=8), "machine.SPI"),
        (lambda spi: ST7789(spi, dc=8, rotation=1), "rotation must be 0, 90"),
        (lambda spi: ST7789(spi, dc=8, panel="240x135"), "panel must be .*'135x240'"),
        (lambda spi: ST7789(spi, dc=8, panel="0x10", offset=(0, 0)), "panel must be"),
        (lambda spi: ST7789(spi, dc=8, offset=(1, 0)), "outside the controller's 240x320 RAM"),
        (lambda spi: ST7789(spi, dc=8, offset=(0.5, 0)), "offset must be"),
        (lambda spi: ST7789(spi, dc=8, setup="B7 135"), "setup must be hex bytes.*B7 135"),
        (lambda spi: ST7789(spi, dc=8, buffer_size=479), "buffer_size must hold one row: at least 480"),
        (lambda spi: ST7789(spi, dc=8, buffer_size="16k"), "buffer_size"),
        (lambda spi: SSD1306(spi, dc=8, panel="64x20", offset=(0, 0)), "multiple of 8"),
        (lambda spi: SSD1306(I2C(0), address=0x78), "7-bit"),
        (lambda spi: SSD1680(spi, dc=8, reset=None, busy=13), "reset and busy"),
    ],
)
def test_bad_arguments_are_named_before_anything_is_sent(build, message):
    with Simulator() as sim:
        with pytest.raises((TypeError, ValueError), match=message):
            build(SPI(1))
        assert sim.bytes_sent == 0


def test_a_missing_i2c_device_says_what_to_check():
    with Simulator("pico-ssd1306"):
        with pytest.raises(OSError, match="0x3C: no answer: check its power, that SDA and SCL") as caught:
            curvebuf.open_display(sda=8, scl=9)
        assert caught.value.errno == errno.ENODEV
        with pytest.raises(OSError, match="0x3D: no answer.*0x3C answered"):
            curvebuf.open_display(address=0x3D)


def test_i2c_writes_are_short_enough_for_a_slow_bus(monkeypatch):
    lengths, write = [], I2C.writeto
    monkeypatch.setattr(I2C, "writeto", lambda *args: lengths.append(len(args[2])) or write(*args))
    with Simulator("pico-ssd1327"):
        curvebuf.open_display()
    assert sum(lengths) > 8192 and 9 * (max(lengths) + 1) / 100_000 < 0.05


def break_write(monkeypatch, bus, count):
    """Make the write after the next `count` fail, with all but its last byte sent."""
    name = "write" if bus is SPI else "writeto"
    write, left = getattr(bus, name), [count]

    def flaky(self, *args):
        left[0] -= 1
        if left[0] == -1:
            write(self, *args[:-1], args[-1][:-1])
            raise OSError(errno.EIO, "EIO")
        return write(self, *args)

    monkeypatch.setattr(bus, name, flaky)
    return left


@pytest.mark.parametrize("asynchronous", [False, True])
@pytest.mark.parametrize(
    "driver, bus, settings",
    [
        ("st7735", SPI, {}),
        ("st7735", SPI, {"buffer_size": 16384}),
        ("ssd1306", I2C, {}),
        ("sh1106", SPI, {}),
        ("ssd1327", I2C, {}),
        ("ssd1680", SPI, {"partial": True}),
    ],
)
def test_a_bus_error_releases_cs_and_leaves_the_area_to_be_sent(driver, bus, settings, asynchronous):
    for count in (*range(9), 13, 16):
        with (
            Simulator(board(driver, bus.__name__.lower(), **settings)) as sim,
            pytest.MonkeyPatch.context() as patch,
        ):
            display = curvebuf.open_display()
            show_square(display)
            rectangles = card(driver, display.width, display.height)
            break_write(patch, bus, count)
            with pytest.raises(OSError):
                if asynchronous:
                    asyncio.run(display.render_async(lambda canvas, card=rectangles: paint(canvas, card)))
                else:
                    display.render(lambda canvas, card=rectangles: paint(canvas, card))
            assert bus is I2C or Pin(CS).value() == 1
            display.show()
            assert wrong_pixels(sim.image(), picture((display.width, display.height), rectangles)) == 0


@pytest.mark.parametrize("driver", SIZES)
def test_only_round_panels_say_so(driver):
    with Simulator(board(driver)):
        assert curvebuf.open_display().round is (driver == "gc9a01")


class TestEPaper:
    def test_it_keeps_its_picture_until_the_first_show(self):
        with Simulator("pico-epaper-2.13") as sim:
            display = curvebuf.open_display()
            assert sim.panel.controller.refreshes == []
            expected = show_square(display)
            display.show()
            assert sim.panel.controller.refreshes == ["full"]
            assert sim.image() == expected and not sim.panel.controller.busy

    def test_partial_refreshes(self):
        with Simulator("pico-epaper-2.13") as sim:
            display = curvebuf.open_display(partial=True)
            for x in (0, 50, 100):
                display.render(lambda canvas, x=x: canvas.fill_rect(x, 5, 9, 9, 1))
            display.show(full=True)
            assert sim.panel.controller.refreshes == ["full", "partial", "partial", "full"]
            assert sim.image().getbbox() == (100, 5, 109, 14)

    @pytest.mark.parametrize("partial", [False, True])
    def test_showing_in_deep_sleep_wakes_it_for_the_refresh(self, partial):
        with Simulator("pico-epaper-2.13") as sim:
            display = curvebuf.open_display(partial=partial)
            display.fill(1)
            display.show()
            display.sleep()
            assert sim.panel.controller.asleep and sim.image().getcolors() == [(250 * 122, WHITE)]
            expected = show_square(display)
            assert sim.image() == expected and sim.panel.controller.asleep
            display.wake()
            display.fill_rect(30, 31, 9, 10, 0)
            display.show()
            assert sim.image().getbbox() is None and not sim.panel.controller.asleep
        assert sim.panel.faults == []

    def test_other_tasks_run_during_a_refresh(self):
        async def main():
            tasks = [asyncio.create_task(display.show_async())]
            await asyncio.sleep(1)
            assert not tasks[0].done()
            paint(display, SQUARE)
            await asyncio.gather(display.show_async(), display.show_async(), *tasks)

        with Simulator("pico-epaper-2.13") as sim:
            display = curvebuf.open_display(partial=True)
            asyncio.run(main())
            assert sim.image() == picture((250, 122), SQUARE)
        assert sim.panel.faults == []

    def test_a_busy_line_that_never_falls(self):
        with Simulator("pico-epaper-2.13") as sim:
            with pytest.raises(OSError, match="BUSY line stayed high for 10 s: check its power and the busy"):
                curvebuf.open_display(busy=14)
            assert 10_000 <= sim.clock.ms < 10_200
            display = curvebuf.open_display()
            sim.hardware.inputs[13] = 1
            with pytest.raises(OSError, match="BUSY"):
                show_square(display)
            del sim.hardware.inputs[13]
            display.show()
            assert sim.image() == picture((250, 122), SQUARE)
