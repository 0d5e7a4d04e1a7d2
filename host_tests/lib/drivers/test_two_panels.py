"""Two panels on one bus and one reset pin."""

import itertools

import pytest

import curvebuf
from curvebuf import _boards, _profile
from curvebuf_tools.panels import Panel
from curvebuf_tools.simulator import Simulator
from support.panels import board, card, paint, picture, wrong_pixels

KINDS = ["st7735", "ssd1306", "ssd1680"]


def show_card(display, driver, shift=0):
    rectangles = [(x + shift, *rest) for x, *rest in card(driver, display.width, display.height)]
    display.render(lambda canvas: paint(canvas, rectangles))
    return picture((display.width, display.height), rectangles)


@pytest.mark.parametrize("sleeping", [False, True])
@pytest.mark.parametrize("one, other", [*itertools.product(KINDS, KINDS), ("ssd1351", "st7567")])
def test_neither_blanks_the_other(one, other, sleeping):
    second = board(other, cs=5, dc=6)
    second = second.replace(**{key: 7 for key in ("backlight", "busy") if key in second.settings})
    with Simulator(board(one)) as sim:
        panels = [sim.panel, Panel(second, sim.clock)]
        sim.hardware.devices.append(panels[1])

        def errors():
            return [wrong_pixels(panel.image(), right) for panel, right in zip(panels, expected)]

        first = curvebuf.open_display()
        expected = [show_card(first, one)]
        if sleeping:
            first.sleep()
        driver = _profile.check(second.settings)
        bus, options = _boards.connect(second.settings, driver)
        displays = [first, driver(bus, **options)]
        expected.append(show_card(displays[1], other))
        first.wake()
        assert errors() == [0, 0]
        for index, name in enumerate((one, other)):
            displays[index].sleep()
            displays[index].wake()
            expected[index] = show_card(displays[index], name, 1)
            assert errors() == [0, 0]
        expected[0] = show_card(curvebuf.open_display(), one)
        assert errors() == [0, 0]
    assert panels[0].faults == panels[1].faults == []
