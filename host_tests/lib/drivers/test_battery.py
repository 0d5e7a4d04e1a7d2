"""E-paper that is opened again after deep sleep, and updated in parts."""

import asyncio

import pytest

import curvebuf
from curvebuf_tools.simulator import Simulator
from support.panels import BLACK, ROTATIONS, WHITE, paint, picture, wrong_pixels

OLD = [(x, 3, 3, 110, BLACK) for x in range(0, 120, 5)]
REGION, OTHER = (13, 21, 37, 29), (61, 70, 11, 9)  # no edge is on a whole byte
MARK = [(20, 30, 22, 9, BLACK)]


def woken(**overrides):
    display = curvebuf.open_display(**overrides)
    display.render(lambda canvas: paint(canvas, OLD), background=1)
    display.sleep()
    return curvebuf.open_display(**overrides)


def assert_shows(sim, rectangles):
    assert wrong_pixels(sim.image(), picture(sim.image().size, rectangles, WHITE)) == 0
    assert sim.panel.faults == []


@pytest.mark.parametrize(
    "size, rotation, partial",
    [("2.13", rotation, False) for rotation in ROTATIONS]
    + [("2.13", 90, True), ("2.13-v3", 90, False), ("2.9", 270, True), ("4.2", 0, False)],
)
def test_only_the_regions_change(size, rotation, partial):
    with Simulator(f"pico-epaper-{size}") as sim:
        display = woken(rotation=rotation, partial=partial)
        display.render(lambda canvas: paint(canvas, MARK), REGION, 1)
        assert_shows(sim, [*OLD, (*REGION, WHITE), *MARK])
        display.sleep()
        asyncio.run(display.render_async(lambda canvas: None, OTHER, 1))
        assert_shows(sim, [*OLD, (*REGION, WHITE), *MARK, (*OTHER, WHITE)])
        display.render(lambda canvas: None, REGION, 0)
        assert_shows(sim, [*OLD, (*REGION, BLACK), (*OTHER, WHITE)])
        display.render(lambda canvas: paint(canvas, MARK), background=1)
        assert_shows(sim, MARK)
    assert sim.panel.controller.refreshes == ["full", "partial", "partial", "partial", "full"]


def test_a_full_refresh_after_a_region_blackens_nothing():
    with Simulator("pico-epaper-2.13") as sim:
        display = woken()
        display.render(lambda canvas: paint(canvas, MARK), REGION, 1)
        display.show(full=True)
        assert_shows(sim, MARK)


@pytest.mark.parametrize("region", [(300, 0, 9, 9), (5, 5, 0, 0)])
def test_a_region_that_misses_the_glass_changes_nothing(region):
    with Simulator("pico-epaper-2.13") as sim:
        woken().render(lambda canvas: None, region, 1)
        assert_shows(sim, OLD)


def test_what_was_drawn_before_the_region_is_shown_too():
    with Simulator("pico-epaper-2.13") as sim:
        display = woken()
        display.fill(1)
        display.render(lambda canvas: paint(canvas, MARK), REGION, 1)
        assert_shows(sim, MARK)
    assert sim.panel.controller.refreshes == ["full", "full"]
