"""The demo and the examples, tested with the plugin that users get."""

import math

import numpy as np
import pytest

PROGRAMS = [
    "gauge.py",
    "watch.py",
    "chart.py",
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
        x, y, r, value = (app.variables[name] for name in ("x", "y", "r", "value"))
        angle = math.radians(135 + 2.7 * value)
        on_needle = round(x + r / 2 * math.cos(angle)), round(y + r / 2 * math.sin(angle))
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
    app.variables["display"].render(print, background=1)
    app.variables["display"].render(app.variables["draw"], background=app.variables["BACKGROUND"])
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
    for x, y in app.variables["points"][:-1]:
        red, green, blue = simulator.image().getpixel((round(x), round(y)))
        assert red < 70 and green > 190 and blue > 160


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
