"""The demo and the examples, tested with the plugin that users get."""

import math

import numpy as np
import pytest

PROGRAMS = [
    "gauge.py",
    "watch.py",
    "chart.py",
    "thermostat.py",
    "examples/hello.py",
    "examples/bounce.py",
    "examples/comet.py",
]
EVERY_KIND = ("esp32-c3-oled-0.42", "pico-ssd1306-128x32", "pico-ssd1327", "pico-epaper-2.13", "pico-st7735")


def colours(simulator):
    return len(np.unique(np.asarray(simulator.image()).reshape(-1, 3), axis=0))


@pytest.mark.curvebuf_board(*EVERY_KIND)
@pytest.mark.parametrize("program", PROGRAMS)
def test_each_program_suits_any_display(simulator, program):
    simulator.launch(program).run(frames=1, timeout=60)
    assert colours(simulator) > 1
    assert not simulator.panel.faults


@pytest.mark.curvebuf_board(*EVERY_KIND, "rp2040-lcd-1.28")
def test_the_demo_shows_each_page_and_starts_again(simulator):
    app, pages = simulator.launch(), []
    while (page := app.run(frames=1, timeout=120) and simulator.image().tobytes()) not in pages:
        assert colours(simulator) > 1
        pages.append(page)
    assert page == pages[0]
    assert 2 <= len(pages) <= 7


@pytest.mark.curvebuf_board("pico-lcd-1.3")
def test_the_gauges_needle_points_at_its_value(simulator):
    app = simulator.launch("gauge.py")
    values = []
    for _ in range(3):
        app.run(frames=1, timeout=60)
        value = app.variables["value"]
        angle = math.radians(135 + 2.7 * value)
        on_needle = round(119 + 45 * math.cos(angle)), round(124 + 45 * math.sin(angle))
        assert simulator.image().getpixel(on_needle) == (255, 255, 255)
        values.append(value)
        simulator.clock.advance(900)
    assert max(values) - min(values) > 5


@pytest.mark.curvebuf_board("pico-lcd-1.14", "pico-ssd1306")
def test_the_gauge_redraws_all_that_changes(simulator):
    app = simulator.launch("gauge.py")
    for pause in (0, 1700, 40, 3500, 3500, 900):
        simulator.clock.advance(pause)
        app.run(frames=1, timeout=60)
    in_parts = simulator.image()
    app.variables["display"].render(id, background=1)
    app.variables["display"].render(app.variables["draw"], background=app.variables["theme"].background)
    assert in_parts == simulator.image()


@pytest.mark.curvebuf_board("pico-ssd1306")
def test_the_watch_draws_once_a_second(simulator):
    app = simulator.launch("watch.py").run(frames=1, timeout=60)
    first = simulator.image()
    assert app.run(ms=2500, timeout=60).frames == 3
    assert simulator.image() != first


@pytest.mark.curvebuf_board("pico-lcd-1.14")
def test_the_charts_curve_goes_through_its_readings(simulator):
    app = simulator.launch("chart.py").run(frames=2, timeout=60)
    red, green, blue = np.moveaxis(np.asarray(simulator.image()), 2, 0)
    on_curve = (red < 70) & (green > 190) & (blue > 160)
    columns, readings = np.nonzero(on_curve.any(0))[0], app.variables["readings"]
    rows = [np.nonzero(on_curve[:, x])[0].mean() for x in columns]
    wanted = np.interp(columns, np.linspace(columns[0], columns[-1] + 3, len(readings)), readings)
    assert len(columns) > 180 and np.corrcoef(rows, wanted)[0, 1] < -0.995


def middle(box):
    return box[0] + box[2] // 2, box[1] + box[3] // 2


@pytest.mark.curvebuf_board("pico-restouch-lcd-2.8", "rp2040-touch-lcd-1.28")
def test_the_thermostat_follows_a_finger(simulator):
    app = simulator.launch("thermostat.py").run(frames=1)
    state, first = app.variables, simulator.image()
    for key, target in (("PLUS", 21.5), ("MINUS", 21)):
        simulator.tap(*middle(state[key]))
        assert state["target"] == target
    assert simulator.image() == first

    x, y = middle(state["SLIDER"])
    simulator.drag((x, y), middle(state["SWITCH"]), ms=100)
    assert (state["target"], state["heating"]) == (30, True)
    simulator.drag((x + 20, y), (x, y - 40), ms=100)
    assert state["target"] == 20

    simulator.tap(*middle(state["SWITCH"]))
    frames = app.run(ms=200).frames
    assert not state["heating"] and state["thrown"] == 0
    assert app.run(ms=500).frames == frames


@pytest.mark.curvebuf_board("pico-lcd-1.14")
def test_the_thermostat_follows_buttons(simulator):
    app = simulator.launch("thermostat.py").run(frames=1)
    for name in ("up", "a", "down", "select"):
        simulator.press(name)
    assert (app.variables["target"], app.variables["heating"]) == (21.5, False)


@pytest.mark.curvebuf_board("esp32-c3-oled-0.42")
def test_one_button_reaches_every_temperature(simulator):
    app = simulator.launch("thermostat.py").run(frames=1)
    app.variables["target"] = 30
    simulator.press("a")
    assert app.variables["target"] == 10


@pytest.mark.curvebuf_board("pico-lcd-1.3")
def test_a_bouncing_ball_sends_little(simulator):
    app = simulator.launch("examples/bounce.py").run(frames=2)
    simulator.bytes_sent = 0
    app.run(frames=1)
    assert 0 < simulator.bytes_sent <= 0.03 * 2 * 240 * 240


@pytest.mark.curvebuf_board("pico-ssd1306")
def test_the_ball_starts_in_the_corner(simulator):
    simulator.launch("examples/bounce.py").run(frames=1)
    simulator.assert_rows(
        """
        .......#####.......
        .....#########.....
        ...#############...
        """
    )
