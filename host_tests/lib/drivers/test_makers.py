"""What the drivers send is what the makers' own drivers do, so driver and model cannot share a mistake."""

import pytest

import curvebuf
from curvebuf_tools.simulator import Simulator
from support.panels import ROTATIONS, WHITE, Tap, board, paint, picture


def sent(profile, *frames, **overrides):
    with Simulator(profile) as sim:
        tap = Tap(sim)
        display = curvebuf.open_display(**overrides)
        for x in frames:
            display.render(lambda canvas, x=x: canvas.pixel(x, 0, 1))
    assert sim.panel.faults == []
    return tap


@pytest.mark.parametrize(
    "name, commands",
    [
        ("pico-ili9488", "E0 00 03 09 08 16 0A 3F 78 4C 09 0A 08 16 1A 0F"),
        ("pico-ili9488", "E1 00 16 19 03 0F 05 32 45 46 04 0E 0D 35 37 0F"),
        ("pico-display-2.0", "E0 D0 08 11 08 0C 15 39 33 50 36 13 14 29 2D; B7 35; BB 1F"),
        ("pico-display-2.0", "E1 D0 08 10 08 06 06 39 44 51 0B 16 14 2F 31"),
        ("pico-lcd-1.14", "E0 D0 04 0D 11 13 2B 3F 54 4C 18 0D 0B 1F 23; BB 19; C3 12"),
        ("pico-lcd-1.3", "E1 D0 04 0C 11 13 2C 3F 44 51 2F 1F 1F 20 23; BB 19; C3 12"),
        ("esp32-2432s028r-usb-c", "21; C0 10; E0 0F 2A 28 08 0E 08 54 A9 43 0A 0F 00 00 00 00"),
        ("m5stack-core", "C8 FF 93 42; 36 08; 21"),
        ("m5stack-atoms3", "36 08; 21"),
        ("t-dongle-s3", "36 A8; 21"),
        ("t-deck", "36 60; 21"),
        ("pico-epaper-4.2", "01 2B 01 00; 21 40 00; 44 00 31; 45 00 00 2B 01; 3C 05; 22 F7"),
        ("pico-epaper-2.13", "21 00 80; 3C 05; 22 F7"),
        ("pico-epaper-2.13-v3", "3F 22; 03 17; 04 41 00 32; 2C 36; 22 C7"),
    ],
)
def test_the_first_picture(name, commands):
    tap = sent(name, 0)
    for command, *parameters in map(bytes.fromhex, commands.split(";")):
        assert tap.last(command) == bytes(parameters)


@pytest.mark.parametrize("rotation, remap", list(zip(ROTATIONS, b"\x74\x77\x66\x65")))
def test_the_ssd1351s_remap_is_adafruits(rotation, remap):
    assert sent("pico-ssd1351", rotation=rotation).last(0xA0) == bytes([remap])


@pytest.mark.parametrize(
    "name, rotation, present, column",
    [
        ("pico-oled-1.3", 0, ["D3 60", "A0 C0"], 0),
        ("pico-oled-1.3", 180, ["D3 60", "A1 C8"], 0),
        ("pico-sh1107", 0, ["D3 00"], 0),
        ("pico-gfx-pack", 0, ["A0 C8", "A3", "81 1E"], 0),
        ("pico-gfx-pack", 180, ["A1 C0"], 4),
    ],
)
def test_paged_controllers_are_set_as_u8g2_sets_them(name, rotation, present, column):
    commands = bytes(command for command, _ in sent(name, rotation=rotation).commands)
    assert all(bytes.fromhex(part) in commands for part in present)
    assert bytes([0xB0, column, 0x10]) in commands


def waveform(values):
    table = bytearray(144) + b"\x22" * 6 + bytes(3)
    for value, places in values.items():
        for place in places:
            table[place] = value
    return table


FULL_V3 = {0x80: (0, 14, 24, 38), 0x4A: (1, 13, 25, 37), 0x40: (2, 12, 26, 36), 15: (60, 67, 70, 74)}
GENTLE = {0x40: (1, 24, 25), 0x80: (12, 13, 37)}


def test_the_uploaded_waveforms_are_waveshares():
    assert sent("pico-epaper-2.13-v3", 0).last(0x32) == waveform(FULL_V3 | {2: [73], 1: [81]})
    v3, v2 = (sent(name, 0, 1, partial=True) for name in ("pico-epaper-2.13-v3", "pico-epaper-2.9"))
    assert v3.last(0x32) == waveform(GENTLE | {0x14: [60], 1: (67, 74)})
    assert v2.last(0x32) == waveform(GENTLE | {0x0A: [60], 1: (66, 67, 74)})


@pytest.mark.parametrize("size", ["2.13", "2.13-v3", "2.9", "4.2"])
def test_partial_and_full_refreshes_in_turn_and_after_sleep(size):
    with Simulator(f"pico-epaper-{size}") as sim:
        display, tap, borders = curvebuf.open_display(partial=True), Tap(sim), []
        for x in range(0, 50, 10):
            square = [(x, 5, 9, 9, WHITE)]
            display.render(lambda canvas, square=square: paint(canvas, square))
            assert sim.image() == picture(sim.board.size, square)
            borders.append(sim.panel.controller.border)
            if x == 10:
                assert tap.last(0x3C) == b"\x80"
                display.show(full=True)
                assert tap.last(0x3C) == b"\x05"
            if x == 20:
                display.sleep()
    assert borders == [0x05, 0x80, 0x80, 0x80, 0x80] and sim.panel.faults == []
    assert sim.panel.controller.refreshes == ["full", "partial", "full", "partial", "partial", "partial"]


def test_a_v3_driven_as_a_v4_shows_nothing():
    with Simulator("pico-epaper-2.13-v3") as sim:
        curvebuf.open_display(panel="122x250").render(lambda canvas: None)
    assert "no waveform" in sim.panel.faults[0] and sim.panel.controller.refreshes == []


@pytest.mark.parametrize("chip, own_rails", [("axp192", {0x12: 1}), ("axp2101", {0x80: 5, 0x90: 1})])
def test_the_core2s_power_chip_feeds_and_lights_the_panel(chip, own_rails):
    with Simulator("m5stack-core2") as sim:
        supply = sim.panel.supply
        supply.fit(chip)
        display = curvebuf.open_display()
        display.render(lambda canvas: canvas.pixel(3, 4, 0xFFFF))
        assert sim.image().getbbox() == (3, 4, 4, 5) and 3250 <= supply.backlight_mv <= 3300
        display.brightness(0.5)
        assert supply.backlight_mv == 2900
        display.sleep()
        assert supply.backlight_mv == 0
        display.wake()
        assert supply.backlight_mv == 2900 and sim.image().getbbox() == (3, 4, 4, 5)
        assert all(supply.registers[register] & bits == bits for register, bits in own_rails.items())
        supply.registers[3] = 0x41
        with pytest.raises(OSError, match="is this an M5Stack Core2"):
            curvebuf.open_display()
    assert sim.panel.faults == []


def test_a_core2_stays_dark_without_its_power_chip():
    with Simulator("m5stack-core2") as sim:
        curvebuf.open_display(supply=None).render(lambda canvas: None, background=0xFFFF)
        assert sim.image().getbbox() is None


@pytest.mark.parametrize("driver, off", [("ssd1351", (0, 0, 0)), ("st7567", WHITE)])
def test_sleep_and_brightness_of_the_colour_oled_and_the_lcd(driver, off):
    square = [(30, 31, 9, 10, WHITE)]
    with Simulator(board(driver)) as sim:
        display = curvebuf.open_display()
        display.render(lambda canvas: paint(canvas, square))
        display.brightness(0.5)
        display.sleep()
        assert [colour for _, colour in sim.image().getcolors()] == [off]
        display.wake()
        assert sim.image() == picture(sim.board.size, square)
        assert sim.panel.brightness == pytest.approx(0.5, abs=0.07)
    assert sim.panel.faults == []
