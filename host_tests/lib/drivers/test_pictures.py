"""What each driver draws arrives right on the model of its controller."""

import importlib
import random

import pytest
from PIL import ImageOps

import curvebuf
from curvebuf._profile import DRIVERS
from curvebuf_tools.simulator import Simulator
from support.panels import (
    BLACK,
    OLEDS,
    PANELS,
    ROTATIONS,
    SIZES,
    TFTS,
    Tap,
    board,
    card,
    paint,
    palette,
    picture,
    wrong_pixels,
)

BUSES = [(*panel, "spi") for panel in PANELS] + [(*panel, "i2c") for panel in PANELS if panel[0] in OLEDS]


def show_card(driver, **overrides):
    """Show the card on the running simulator, and return the picture that it should give."""
    display = curvebuf.open_display(**overrides)
    rectangles = card(driver, display.width, display.height)
    display.render(lambda canvas: paint(canvas, rectangles))
    return picture((display.width, display.height), rectangles)


@pytest.mark.parametrize("rotation", ROTATIONS)
@pytest.mark.parametrize("driver, panel, bus", BUSES)
def test_every_panel_in_every_rotation(driver, panel, bus, rotation):
    with Simulator(board(driver, bus, panel=panel, **({"round": False} if driver in TFTS else {}))) as sim:
        expected = show_card(driver, rotation=rotation)
        glass = sim.panel.image(rotation=0)
    assert "{}x{}".format(*glass.size) == panel.split("-")[0]
    assert wrong_pixels(glass, expected.rotate(-rotation, expand=True)) == 0
    assert sim.panel.faults == []


def test_the_tests_cover_every_listed_panel():
    assert sorted(SIZES) == DRIVERS.split()
    for driver, sizes in SIZES.items():
        table = getattr(importlib.import_module(f"curvebuf.drivers.{driver}"), driver.upper())._PANELS
        assert [row[0] for row in table] == sizes.split()


@pytest.mark.parametrize("rotation", ROTATIONS)
@pytest.mark.parametrize(
    "driver, bus, settings",
    [
        ("ssd1306", "i2c", {"panel": "72x40"}),
        ("ssd1306", "spi", {"panel": "96x16", "offset": (3, 5), "setup": "DA 12"}),
        ("sh1106", "i2c", {"offset": (0, 0)}),
        ("ssd1327", "i2c", {"panel": "96x96"}),
        ("ssd1327", "spi", {"panel": "61x90", "offset": (7, 3)}),
        ("ssd1680", "spi", {}),
        ("ssd1680", "spi", {"partial": True, "offset": (11, 4)}),
        ("st7735", "spi", {"offset": (3, 1), "bgr": True, "invert": True}),
        ("st7789", "spi", {"panel": "76x284", "offset": (82, 18), "mirror": True}),
        ("ili9488", "spi", {"panel": "101x90", "offset": (5, 30)}),
    ],
)
def test_piecemeal_updates_with_checked_kernels(checked, driver, bus, settings, rotation):
    """Odd sizes and offsets too. The checked library fails on any stray index in a copying kernel."""
    chance = random.Random(rotation)
    with Simulator(board(driver, bus, rotation=rotation, **settings)) as sim:
        display = checked.open_display()
        size, drawn = (display.width, display.height), []
        for _ in range(8):
            for _ in range(chance.randint(1, 3)):
                x, y = (chance.randint(-5, side - 1) for side in size)
                colour = chance.choice([*palette(driver), BLACK])
                drawn.append((x, y, chance.randint(6, 40), chance.randint(6, 40), colour))
                paint(display, drawn[-1:])
            display.show()
            assert wrong_pixels(sim.image(), picture(size, drawn)) == 0
    assert sim.panel.faults == []


@pytest.mark.parametrize(
    "driver, mistake",
    [
        ("st7789", {"panel": "135x240", "offset": (53, 40)}),
        ("st7789", {"bgr": True}),
        ("st7789", {"invert": False}),
        ("st7789", {"mirror": True}),
        ("st7789", {"setup": "C0 0C"}),
        ("st7789", {"setup": "3A 66"}),
        ("gc9a01", {"setup": "B6 00 00"}),
        ("ili9488", {"setup": "B6 02 22 3B"}),
        ("sh1106", {"offset": (0, 0)}),
        ("ssd1306", {"setup": "DA 02"}),
        ("ssd1306", {"setup": "8D 10"}),
        ("ssd1306", {"setup": "20 02"}),
        ("ssd1327", {"setup": "A0 53"}),
        ("ssd1680", {"offset": (8, 0)}),
    ],
)
def test_a_wrong_setting_gives_a_wrong_picture(driver, mistake):
    with Simulator(board(driver, panel=mistake.get("panel"))) as sim:
        right = show_card(driver)
        errors = wrong_pixels(sim.image(), right)  # the corners of a round panel
        show_card(driver, **mistake)
        assert wrong_pixels(sim.image(), right) > errors + 10


@pytest.mark.parametrize("driver", [*OLEDS, "ssd1680"])
def test_invert_gives_the_negative(driver):
    with Simulator(board(driver, invert=True)) as sim:
        expected = ImageOps.invert(show_card(driver))
        assert wrong_pixels(sim.image(), expected) == 0


@pytest.mark.parametrize(
    "driver, panel, turns",
    [
        ("st7789", "240x240", {0x00: (0, 0), 0x60: (0, 0), 0xC0: (0, 80), 0xA0: (80, 0)}),
        ("st7789", "135x240", {0x00: (52, 40), 0x60: (40, 53), 0xC0: (53, 40), 0xA0: (40, 52)}),
        ("st7789", "170x320", {0x00: (35, 0), 0x60: (0, 35), 0xC0: (35, 0), 0xA0: (0, 35)}),
        ("st7789", "240x280", {0x00: (0, 20), 0x60: (20, 0), 0xC0: (0, 20), 0xA0: (20, 0)}),
        ("st7735", "128x128", {0xC8: (2, 3), 0xA8: (3, 2), 0x08: (2, 1), 0x68: (1, 2)}),
        ("st7735", "128x128-tall", {0xC8: (0, 32), 0xA8: (32, 0), 0x08: (0, 0), 0x68: (0, 0)}),
        ("st7735", "80x160", {0xC8: (26, 1), 0xA8: (1, 26), 0x08: (26, 1), 0x68: (1, 26)}),
        ("ili9341", "240x320", dict.fromkeys((0x48, 0x28, 0x88, 0xE8), (0, 0))),
        ("st7796", "320x480", dict.fromkeys((0x48, 0x28, 0x88, 0xE8), (0, 0))),
        ("gc9a01", "240x240", dict.fromkeys((0x08, 0x68, 0xC8, 0xA8), (0, 0))),
    ],
)
def test_madctl_and_offsets_are_those_of_other_drivers(driver, panel, turns):
    """A mistake that the driver and the model shared would show here."""
    for rotation, (madctl, offset) in zip(ROTATIONS, turns.items()):
        with Simulator(board(driver, panel=panel, rotation=rotation)) as sim:
            tap = Tap(sim)
            curvebuf.open_display().render(lambda canvas: canvas.pixel(0, 0, 1))
        assert tap.last(0x36) == bytes([madctl])
        assert tuple(int.from_bytes(tap.last(command)[:2], "big") for command in (0x2A, 0x2B)) == offset


@pytest.mark.parametrize("driver, red", [("st7789", "F800"), ("ili9488", "FC0000")])
def test_red_on_the_wire(driver, red):
    with Simulator(board(driver), heap=1 << 20) as sim:
        display, tap = curvebuf.open_display(), Tap(sim)
        display.fill(display.rgb(255, 0, 0))
        display.show()
    assert tap.last(0x2C) == bytes.fromhex(red) * display.width * display.height


@pytest.mark.parametrize("offset, column", [(None, 2), ((0, 0), 0), ((4, 0), 4)])
def test_the_first_column_of_an_sh1106(offset, column):
    with Simulator(board("sh1106")) as sim:
        display, tap = curvebuf.open_display(offset=offset), Tap(sim)
        display.pixel(0, 0, 1)
        display.show()
    assert tap.commands == [[0xB0, b""], [column, b""], [0x10, b"\x01"]]
