"""open_input: touch and buttons, through the models of their controllers."""

import asyncio
import random
import time

import pytest

import curvebuf
from curvebuf._input import touch
from curvebuf_tools import boards
from curvebuf_tools.simulator import Simulator
from curvebuf_tools.standins.machine import SPI, Pin
from support.panels import ROTATIONS, board

TOUCH_BOARDS = [profile.name for profile in boards.shipped() if "touch" in profile.settings]
ONE_OF_EACH = ["pico-restouch-lcd-2.8", "rp2040-touch-lcd-1.28", "m5stack-core2", "t-deck"]
RESISTIVE = ONE_OF_EACH[0]


@pytest.fixture(autouse=True)
def flash(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def opened(**overrides):
    return curvebuf.open_input(curvebuf.open_display(**overrides))


def collect(inputs, ms, every=5):
    events = []
    for _ in range(ms // every):
        events += inputs
        time.sleep_ms(every)
    return events


def pressed_at(sim, inputs, x, y):
    sim.tap(x, y)
    press, release = collect(inputs, 200)
    assert (press.kind, press.button) == ("press", None) and release == ("release", *press[1:])
    return press.x, press.y


@pytest.mark.parametrize("rotation", ROTATIONS)
@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_a_finger_on_a_drawn_pixel_gives_its_coordinates(name, rotation):
    """The glass says where the pixel is, so no formula for the rotation is trusted."""
    with Simulator(boards.load(name).replace(round=False)) as sim:
        display = curvebuf.open_display(rotation=rotation)
        inputs = curvebuf.open_input(display)
        for x, y in (0, 0), (display.width - 1, display.height - 1), (31, 200):
            display.render(lambda canvas, x=x, y=y: canvas.pixel(x, y, 0xFFFF))
            sim.touchscreen.finger = sim.panel.image(rotation=0).getbbox()[:2]
            assert collect(inputs, 50) == [("press", x, y, None)]
            sim.release()
            assert collect(inputs, 70) == [("release", x, y, None)]
            assert pressed_at(sim, inputs, x, y) == (x, y)
    assert sim.panel.faults == []


@pytest.mark.parametrize("name", TOUCH_BOARDS)
def test_a_drag_on_every_touch_board(name):
    with Simulator(name) as sim:
        inputs = opened()
        assert inputs.touch and collect(inputs, 3000, 100) == []  # long enough for a CST816S to doze
        sim.drag((40, 200), (200, 60))
        press, *moves, release = collect(inputs, 400)
    assert press == ("press", 40, 200, None) and release == ("release", 200, 60, None)
    assert {move.kind for move in moves} == {"move"} and len(moves) >= 10
    assert [move.x for move in moves] == sorted({move.x for move in moves})
    assert sim.panel.faults == []


@pytest.mark.parametrize(
    "name, reading, place",
    [
        (RESISTIVE, (262, 3880), (0, 0)),  # embassy's calibration of this board
        (RESISTIVE, (3850, 340), (319, 239)),
        ("t-deck", (200, 10), (10, 39)),  # LilyGO's: swap the axes, and mirror y
        ("m5stack-core2", (300, 20), (300, 20)),
    ],
)
def test_readings_mean_what_they_do_to_other_drivers(name, reading, place):
    with Simulator(name) as sim:
        inputs = opened()
        sim.touchscreen.distort = lambda x, y: reading
        assert pressed_at(sim, inputs, 100, 100) == place


def test_swapped_axes():
    wiring = {"driver": "ft6x36", "i2c": 0, "sda": 4, "scl": 5, "reset": 3, "swap": True, "x": (239, 0)}
    with Simulator(board("st7789", touch=wiring)) as sim:
        inputs = opened()
        sim.touchscreen.distort = lambda x, y: (300, 9)
        assert pressed_at(sim, inputs, 0, 0) == (230, 300)


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_a_brief_loss_of_contact_is_no_release(name):
    with Simulator(name) as sim:
        inputs, events = opened(), []
        for _ in range(5):
            sim.touch(50, 60)
            events += collect(inputs, 40)
            sim.release()
            events += collect(inputs, 15)
        assert events + collect(inputs, 60) == [("press", 50, 60, None), ("release", 50, 60, None)]


def test_a_resistive_panels_noise_and_spikes_move_nothing():
    chance, calls = random.Random(1), iter(range(10**6))

    def noisy(x, y):
        spike = 900 * (next(calls) % 7 == 0)
        return x + chance.randint(-7, 7) + spike, y + chance.randint(-5, 5) - spike

    with Simulator(RESISTIVE) as sim:
        inputs = opened()
        sim.touchscreen.distort = noisy
        sim.tap(100, 100, 1000)
        press, release = collect(inputs, 1100)
        assert release.kind == "release" and abs(press.x - 100) <= 1 and abs(press.y - 100) <= 1


@pytest.mark.parametrize("failing", [False, True])
def test_a_shared_bus_gets_its_rate_and_mode_back(monkeypatch, failing):
    def broken(*_):
        raise OSError(5)

    seen, write = set(), SPI.write
    with Simulator(boards.load(RESISTIVE).replace(mode=2)) as sim:
        display = curvebuf.open_display()
        inputs = curvebuf.open_input(display)
        sim.touch(9, 9)
        if failing:
            monkeypatch.setattr(SPI, "write_readinto", broken)
            pytest.raises(OSError, inputs.poll)
        else:
            assert inputs.poll() == ("press", 9, 9, None)

        def noted(spi, data):
            seen.add((spi._baudrate, spi._polarity, spi._phase, Pin(16).value()))
            write(spi, data)

        monkeypatch.setattr(SPI, "write", noted)
        display.render(lambda canvas: canvas.fill_rect(1, 2, 3, 4, 0xFFFF))
        assert seen == {(62_500_000, 1, 0, 1)} and sim.image().getbbox() == (1, 2, 4, 6)
    assert sim.panel.faults == []


def test_touch_waits_while_the_display_is_selected():
    with Simulator(RESISTIVE) as sim:
        inputs = opened()
        sim.touch(9, 9)
        Pin(9).off()
        assert collect(inputs, 50) == []
        Pin(9).on()
        assert inputs.poll().kind == "press"


def test_touch_on_an_oleds_bus_and_reset_pin():
    with Simulator(board("ssd1306", "i2c", reset=3, touch={"driver": "gt911", "reset": 3})) as sim:
        display = curvebuf.open_display()
        display.render(lambda canvas: canvas.pixel(1, 2, 1))
        assert pressed_at(sim, curvebuf.open_input(display), 127, 5) == (127, 5)
        assert sim.image().getbbox() == (1, 2, 2, 3)


def test_a_gt911_is_found_at_either_address_and_a_missing_chip_is_named():
    with Simulator("t-deck") as sim:
        sim.touchscreen.address = 0x14
        assert pressed_at(sim, opened(), 3, 4) == (3, 4)
        sim.touchscreen.address = 0x22
        with pytest.raises(OSError, match=r"gt911 touch at I2C address 0x5D: no answer.*\(0x22 answered"):
            opened()


def test_a_dozing_cst816s_with_no_reset_pin_still_works():
    with Simulator(board("gc9a01", touch={"driver": "cst816s", "i2c": 0})) as sim:
        sim.clock.advance(5000)
        assert pressed_at(sim, opened(), 120, 7) == (120, 7)


def test_an_unwired_miso_touches_nothing():
    with Simulator(RESISTIVE) as sim:
        inputs = opened(miso=28)
        sim.touch(9, 9)
        assert collect(inputs, 50) == []


class TestCalibration:
    @staticmethod
    def skewed(x, y):
        return 4000 - 0.8 * y + 0.03 * x, 300 + 0.9 * x + 0.02 * y

    @staticmethod
    def follow_the_crosses(sim, misses=0):
        """Tap the middle of each cross that appears on the glass."""
        shown = []

        def tap():
            image = sim.image()
            image.paste(0, (0, image.height // 2 - 6, image.width, image.height // 2 + 6))  # the words
            if box := image.getbbox():
                shown.append(((box[0] + box[2]) // 2, (box[1] + box[3]) // 2))
                place = (5, 5) if len(shown) <= misses else shown[-1]
                sim.clock.call_at(sim.clock.us + 50_000, lambda: sim.tap(*place))

        sim.on_frame.append(tap)
        return shown

    @pytest.mark.parametrize("rotation, misses", [(90, 0), (180, 1), (0, 4)])
    def test_it_corrects_a_skewed_panel_and_is_kept_for_every_rotation(self, rotation, misses):
        with Simulator(RESISTIVE) as sim:
            sim.touchscreen.distort = self.skewed
            inputs = opened(rotation=rotation)
            assert not inputs.calibrated and pressed_at(sim, inputs, 20, 30)[0] > 100
            shown = self.follow_the_crosses(sim, misses)
            inputs.calibrate()
            assert inputs.calibrated and len(shown) == (8 if misses else 4)
            assert collect(inputs, 100) == [] and pressed_at(sim, inputs, 20, 30) == (20, 30)
        with Simulator(RESISTIVE) as sim:
            sim.touchscreen.distort = self.skewed
            inputs = opened(rotation=270)
            assert inputs.calibrated and pressed_at(sim, inputs, 310, 7) == (310, 7)

    @pytest.mark.parametrize(
        "content",
        [
            b"",
            b"\xff\0",
            b"xpt2046 240x320\n1 2 3 4 5 6",
            b"xpt2046 240x320\n1 2\n",
            b"gt911 9x9\n1 2 3 4 5 6\n",
        ],
    )
    def test_a_damaged_file_or_another_panels_is_ignored(self, flash, content):
        (flash / touch.FILE).write_bytes(content)
        with Simulator(RESISTIVE) as sim:
            inputs = opened()
            assert not inputs.calibrated and pressed_at(sim, inputs, 20, 30) == (20, 30)


class TestButtons:
    @pytest.mark.parametrize(
        "profile", [p for p in boards.shipped() if "buttons" in p.settings], ids=lambda p: p.name
    )
    def test_every_button_of_every_board(self, profile):
        with Simulator(profile) as sim:
            inputs = opened()
            assert set(inputs.buttons) == set(profile.settings["buttons"])
            for name in inputs.buttons:
                sim.press(name)
                assert collect(inputs, 200) == [("press", -1, -1, name), ("release", -1, -1, name)]

    @pytest.mark.parametrize("on", [0, 1])
    def test_chatter_gives_one_press_and_one_release(self, on):
        with Simulator(board("ssd1306", buttons={"ok": 2}, buttons_on=on)) as sim:
            inputs, events = opened(), []
            for final in on, 1 - on:
                for level in (final, 1 - final) * 4 + (final,):
                    sim.hardware.inputs[2] = level
                    events += collect(inputs, 1, 1)
                events += collect(inputs, 60)
        assert [event.kind for event in events] == ["press", "release"]

    def test_presses_wait_for_a_busy_program_but_do_not_fill_its_heap(self):
        with Simulator("pico-lcd-1.14") as sim:
            inputs = opened()
            for name in "ab" * 50:
                sim.press(name)
            time.sleep_ms(30_000)
            events = [(event.kind, event.button) for event in inputs]
        assert events == [("press", "a"), ("release", "a"), ("press", "b"), ("release", "b")] * 8

    def test_a_finger_that_slides_off_a_touch_button_still_releases_it(self):
        with Simulator("m5stack-core2") as sim:
            inputs = opened(rotation=180)
            sim.hold("c")
            events = collect(inputs, 30)
            sim.touch(50, 50)
            events += collect(inputs, 30)
            sim.release()
            assert events + collect(inputs, 60) == [("press", -1, -1, "c"), ("release", -1, -1, "c")]


def test_waiting_lets_other_tasks_run():
    async def main():
        waiter = asyncio.create_task(inputs.wait())
        await asyncio.sleep(1)
        assert not waiter.done()
        sim.tap(7, 8)
        return await waiter, await inputs.wait()

    with Simulator("rp2040-touch-lcd-1.28") as sim:
        inputs = opened()
        assert asyncio.run(main()) == (("press", 7, 8, None), ("release", 7, 8, None))


def test_a_board_with_neither_gives_no_events():
    with Simulator("pico-ssd1306"):
        inputs = opened()
        assert (inputs.touch, inputs.buttons, inputs.poll()) == (False, (), None)
        with pytest.raises(ValueError, match="no touch screen"):
            inputs.calibrate()
        with pytest.raises(TypeError, match="must come from open_display"):
            curvebuf.open_input(curvebuf.Canvas(bytearray(2), 1, 1, 1))


@pytest.mark.parametrize(
    "overrides, message",
    [
        ({"touch": "xpt2046"}, "touch must be a dict"),
        ({"touch": {"cs": 3}}, "touch's driver must be one of: .*gt911"),
        ({"touch": {"driver": "xpt2046"}}, "touch's cs must be set"),
        ({"touch": {"driver": "xpt2046", "cs": 3}}, "display needs miso and cs"),
        ({"touch": {"driver": "xpt2046", "cs": 3, "spi": 0}}, "touch's miso must be set"),
        ({"touch": {"driver": "xpt2046", "cs": 3, "spi": 1, "miso": 28}}, "must leave out spi"),
        ({"touch": {"driver": "gt911", "sda": 4, "scl": 5}}, "touch's i2c must be set to a bus"),
        ({"touch": {"driver": "gt911", "i2c": 0, "int": 4}}, "int is no key for gt911 on i2c; .*irq"),
        ({"touch": {"driver": "gt911", "i2c": 0, "swap": 1}}, "touch's swap must be True or False"),
        ({"touch": {"driver": "gt911", "i2c": 0, "y": (5, 5)}}, "touch's y must be two different ints"),
        ({"buttons": {15: "a"}}, "buttons must give each name a pin"),
        ({"buttons": {"a": (0, 0, 9, 9)}}, "buttons must give each name a pin"),
        ({"buttons": {"a": 8}}, "button 'a' is on pin 8, which is already in use"),
        ({"buttons": {"a": 2, "b": 2}}, "button 'b' is on pin 2"),
        ({"buttons_on": 2}, "buttons_on must be 0 or 1"),
        ({"supply": {"driver": "axp"}}, "supply's driver must be one of: core2"),
    ],
)
def test_a_wrong_key_is_named(overrides, message):
    with Simulator("pico-lcd-1.14"), pytest.raises((TypeError, ValueError), match=message):
        opened(**overrides)
